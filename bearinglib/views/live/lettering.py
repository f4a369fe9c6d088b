"""Setting type is a third of a redraw, and most of a figure's words do not change. So they are kept as pixels."""

import functools
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg

_MARGIN = 3  # pixels, for letters that overhang their box


@functools.lru_cache(maxsize=2000)
def _stamp(
    text: str, font: Any, colour: tuple[float, ...], dpi: float, upright: bool
) -> tuple[Any, int, int]:
    """The words on a clear ground, bottom row first; and where on it they start, from its lower left."""
    width, height, _ = RendererAgg(1, 1, dpi).get_text_width_height_descent(text, font, False)
    length, half = int(width) + 2 * _MARGIN, int(height) + _MARGIN
    size, (x, y) = ((length, 2 * half), (_MARGIN, half)) if upright else ((2 * half, length), (half, _MARGIN))
    scratch: Any = RendererAgg(*size, dpi)
    pen = scratch.new_gc()
    pen.set_foreground(colour)
    scratch.draw_text(pen, x, size[1] - y, text, font, 0 if upright else 90)
    return np.asarray(scratch.buffer_rgba())[::-1].copy(), x, y


def keep_lettering(renderer: Any) -> None:
    """From now on, `renderer` stamps plain horizontal and vertical text at the nearest whole pixel."""
    set_type = renderer.draw_text

    def draw_text(
        gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: bool = False, mtext: Any = None
    ) -> None:
        if ismath or angle not in (0, 90):
            set_type(gc, x, y, s, prop, angle, ismath, mtext)
            return
        pixels, left, below = _stamp(s, prop.copy(), (*gc.get_rgb()[:3], 1.0), renderer.dpi, angle == 0)
        renderer.draw_image(gc, round(x) - left, round(renderer.height - y) - below, pixels)

    renderer.draw_text = draw_text
