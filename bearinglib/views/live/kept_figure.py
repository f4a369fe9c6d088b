"""A figure that is drawn again and again, and so keeps whatever has not changed."""

import struct
import zlib
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..charts import GREY, figure_size
from .lettering import keep_lettering


def png(picture: Image.Image) -> bytes:
    """Pillow tries every PNG filter on every row, which takes three times as long and makes a plot no smaller."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = np.asarray(picture).reshape(picture.height, -1)
    unfiltered = np.hstack([np.zeros((picture.height, 1), np.uint8), rows])
    header = struct.pack(">IIBBBBB", *picture.size, 8, 2, 0, 0, 0)  # 8 bits each of red, green and blue
    body = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(unfiltered.data, 1)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body


class KeptFigure:
    def __init__(self, columns: int, height: float) -> None:
        self.figure = Figure(figsize=figure_size(columns, height), layout="constrained")
        self._canvas: Any = FigureCanvasAgg(self.figure)
        keep_lettering(self._canvas.get_renderer())
        self._axes = self.figure.subplots(1, columns)
        self._notice = self.figure.text(
            0.5, 0.5, "No answer for these values", ha="center", color=GREY, size=14
        )
        self._last: dict[Any, Any] = {}
        self._backdrop: tuple[Any, Any] = None, None

    def redraw(self, draw: Any, result: Any) -> None:
        if self.figure.get_layout_engine():  # the first time, a trial drawing settles the layout
            for ax in self.figure.axes:
                ax.set_visible(True)
            draw(result, ax=self._wiped())
            self._freeze_layout()
        draw(result, ax=self._wiped())

    def _wiped(self) -> Any:
        """The axes, without what was drawn on them. Their ticks are slow to make, and stay."""
        for ax in self.figure.axes:
            for group in (ax.collections, ax.lines, ax.patches, ax.texts, ax.images):
                for artist in list(group):  # one group at a time: a contour takes its labels with it
                    artist.remove()
            if ax.legend_:
                ax.legend_.remove()
            ax.set_prop_cycle(None)
            ax.relim()
            ax.autoscale(True)
        return self._axes

    def png(self, drawn: bool) -> bytes:
        return png(self.pixels(drawn))

    def pixels(self, drawn: bool = True) -> Image.Image:
        """The picture; or, if nothing was drawn, a notice in its place."""
        self._notice.set_visible(not drawn)
        for ax in self.figure.axes:
            ax.set_visible(drawn)
        if drawn:
            self._draw_over_backdrop()
        else:
            self._canvas.draw()
        return Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")

    def _freeze_layout(self) -> None:
        """Lay out once, with room to spare for longer tick labels. Doing it again would double a redraw."""
        self.figure.get_layout_engine().set(w_pad=0.16)  # type: ignore[union-attr, call-arg]
        self.figure.draw_without_rendering()
        self.figure.set_layout_engine(None)
        for ax in self.figure.axes:
            ax.patch.set_visible(False)  # it would paint over the backdrop
            for axis, margin in ((ax.xaxis, (0, 0)), (ax.yaxis, (-12, 0))):
                pixels = axis.label.get_transform().transform(axis.label.get_position()) + margin
                axis.set_label_coords(*ax.transAxes.inverted().transform(pixels))

    def _draw_over_backdrop(self) -> None:
        """Scales are most of a redraw, so those that stay the same are kept as pixels."""
        renderer, scales = self._canvas.get_renderer(), {}
        for ax in self.figure.axes:
            ax.apply_aspect()
            for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
                ticks = tuple(axis.get_view_interval()), tuple(axis.get_majorticklocs())
                scales[axis] = ticks, axis.get_label_text(), ax.bbox.bounds
        steady = {axis: look for axis, look in scales.items() if self._last.get(axis, look) == look}
        self._last = scales
        if self._backdrop[0] == steady:
            self._canvas.restore_region(self._backdrop[1])
        else:
            renderer.clear()
            for artist in (self.figure.patch, *steady):
                artist.draw(renderer)
            self._backdrop = steady, self._canvas.copy_from_bbox(self.figure.bbox)
        for axis in steady:
            axis.set_visible(False)
        try:
            for ax in self.figure.axes:
                ax.draw(renderer)
        finally:
            for axis in steady:
                axis.set_visible(True)
