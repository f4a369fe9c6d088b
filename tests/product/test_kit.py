import io

import numpy as np
import pytest
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from PIL import Image

import bearinglib as bl
from bearinglib import views
from bearinglib.views import animation
from bearinglib.views.charts import clearance_circle, plot
from bearinglib.views.live.explorer import LIVE, Explorer
from bearinglib.views.live.kept_figure import png
from bearinglib.views.live.lettering import keep_lettering


@plot()
def dot(value, *, ax):
    ax.plot([value], "o")


def test_a_slider_shows_its_unit_hands_back_si_and_reports_every_kind_of_trouble():
    def solve(gap):
        if gap > 30e-6:
            raise bl.FilmCollapse("<b>touch</b>")
        return 1 / round(gap * 1e6 - 5)

    explorer = Explorer(solve, dot, {"gap": views.Slider.around("gap", 20e-6, "µm")})
    widget, first = explorer.widgets["gap"], explorer.picture
    assert (widget.description, widget.value) == ("gap [µm]", pytest.approx(20))
    widget.value = 40
    assert "&lt;b&gt;touch" in explorer.message.value
    assert explorer.picture != first
    widget.value = 5
    assert "ZeroDivisionError" in explorer.message.value
    explorer.reset_button.click()
    assert (explorer.message.value, explorer.picture) == ("", first)


@pytest.fixture
def shown(monkeypatch):
    displayed = []
    monkeypatch.setattr(animation, "display", lambda thing, **_: displayed.append(thing))
    return displayed


@pytest.mark.parametrize(("switch", "expected"), [("1", [3, 1, 2]), ("0", [3]), ("", [3])])
def test_only_a_watched_animation_solves_more_than_its_first_frame(switch, expected, shown, monkeypatch):
    monkeypatch.setenv(animation.SWITCH, switch)
    solved = []
    views.animate(lambda moment: solved.append(moment) or moment, dot, [3, 1, 2])
    assert solved == expected
    assert Image.open(io.BytesIO(shown[0].data)).n_frames == len(expected)


def test_an_animation_that_cannot_be_solved_says_why(shown):
    def solve(_):
        raise bl.FilmCollapse("<b>touch</b>")

    views.animate(solve, dot, [1])
    assert "&lt;b&gt;touch" in shown[0]["text/html"]
    with pytest.raises(bl.InputError, match="moments"):
        views.animate(solve, dot, [])


def test_a_drag_moves_the_journal_once_and_stops_at_the_wall():
    @plot()
    def circle(position, *, ax):
        ax.plot(*position, "o")
        clearance_circle(ax)

    seen, before = [], set(LIVE)
    views.drag(lambda position: seen.append(position.tolist()) or position, circle, start=(0.5, 0))
    (explorer,) = set(LIVE) - before
    explorer.drag.point = [0.0, -0.3, 1.0]
    explorer.drag.point = [-4.0, 0.0, 2.0]
    assert seen == [pytest.approx(place, abs=1e-9) for place in ([0.5, 0], [0, -0.3], [-0.95, 0])]


@pytest.mark.parametrize("angle", [0, 90])
def test_kept_lettering_is_matplotlibs_own_and_the_png_holds_every_pixel(angle):
    def lettered(keep):
        renderer = RendererAgg(200, 200, 100)
        if keep:
            keep_lettering(renderer)
        pen = renderer.new_gc()
        pen.set_foreground("#D55E00")
        renderer.draw_text(pen, 40, 150, "jump Λ₀ (Åg)", FontProperties(size=11), angle)
        ink = Image.fromarray(np.asarray(renderer.buffer_rgba()))
        return Image.alpha_composite(Image.new("RGBA", ink.size, "white"), ink).convert("RGB")

    own, kept = lettered(False), lettered(True)
    assert np.asarray(own).min() < 20
    assert np.abs(np.asarray(own, int) - np.asarray(kept, int)).max() <= 2
    assert np.array_equal(Image.open(io.BytesIO(png(kept))), kept)


@pytest.mark.parametrize(
    ("kind", "shape", "lobes"),
    [
        (bl.LobedBearing, {"preload": 0}, 0),
        (bl.LobedBearing, {"preload": 0.5}, 4),
        (bl.TiltingPadBearing, {"preload": 0}, 0),
        (bl.TiltingPadBearing, {"preload": 0, "offset": 0.6}, 4),
    ],
)
def test_an_unloaded_bore_is_drawn_with_pressure_only_where_it_has_a_wedge(kind, shape, lobes):
    sizes = dict(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02, pads=4, arc="70 deg")
    with bl.quietly():
        state = kind(**sizes, **shape).equilibrium(load=0, speed=300)
    views.pads.bore(ax := Figure().subplots(), state)
    assert sum(patch.get_facecolor()[3] < 1 for patch in ax.patches) == lobes  # only pressure is see-through
