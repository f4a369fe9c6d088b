"""Moving pictures. They are animated PNGs, which play in an untrusted notebook and survive every export."""

import contextlib
import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from IPython.display import Image, display
from PIL import Image as Pillow

from ...errors import BearingError, InputError, quietly
from ...progress import has_front_end
from ..charts import RED
from .kept_figure import KeptFigure
from .notices import note_html

SWITCH = "BEARINGLIB_ANIMATE"  # "1" draws every frame and "0" only the first, whoever runs the notebook


def someone_is_watching() -> bool:
    if os.environ.get(SWITCH) in ("0", "1"):
        return os.environ[SWITCH] == "1"
    return has_front_end()


@contextlib.contextmanager
def every_frame() -> Iterator[None]:
    """Kernels started within this draw whole animations, unless the user has set the switch."""
    unset = SWITCH not in os.environ
    os.environ.setdefault(SWITCH, "1")
    try:
        yield
    finally:
        if unset:
            del os.environ[SWITCH]


def animated_png(frames: Sequence[Pillow.Image], seconds: float) -> bytes:
    """Frames share one small palette, so that only what moves is stored again."""
    sample = np.vstack([np.asarray(frame) for frame in frames[:: max(len(frames) // 4, 1)]])
    palette = Pillow.fromarray(sample).quantize(96, Pillow.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Pillow.Dither.NONE) for frame in frames)
    file = io.BytesIO()
    first.save(file, "png", save_all=True, append_images=rest, duration=1000 * seconds / len(frames), loop=0)
    return file.getvalue()


def animate(solve: Callable[[Any], Any], draw: Any, moments: Iterable[Any], seconds: float = 5.0) -> None:
    """Show `draw(solve(moment))` for each of `moments` in turn, as a looping picture.

    The first moment is also the still picture, and a batch run solves and draws no other. Set the environment
    variable BEARINGLIB_ANIMATE to 1 for every frame, or to 0 for the first alone.

    Validity warnings are left to the cell that solves the case. A `BearingError` in any frame is shown as a
    note in place of the picture.

    Parameters
    ----------
    solve : callable
        Takes one moment.
    draw : callable
        A plot function of `views`, or one made with `views.charts.plot`. It takes what `solve` returns.
    moments : iterable
        One value for each frame, such as a time or an angle. At least one.
    seconds : float, default 5
        How long one loop lasts [s], above 0.

    Raises
    ------
    InputError
        If there are no moments, or `seconds` is not above 0.
    """
    moments = list(moments)
    if not moments or not seconds > 0:
        raise InputError(
            f"An animation needs moments and seconds above 0; got {len(moments)} and {seconds!r}."
        )
    canvas, frames = KeptFigure(*draw.layout), []
    try:
        with quietly():
            for moment in moments if someone_is_watching() else moments[:1]:
                canvas.redraw(draw, solve(moment))
                frames.append(canvas.pixels())
    except BearingError as error:  # a picture that cannot be drawn must not cost the reader their results
        text = f"No animation: {error}"
        display({"text/plain": text, "text/html": note_html(text, RED)}, raw=True)
        return
    display(Image(animated_png(frames, seconds), format="png"))
