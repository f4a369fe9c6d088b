import math

import pytest

import bearinglib as bl
from bearinglib import views
from bearinglib.views.charts import plot
from bearinglib.views.explorer import Explorer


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


def test_verdicts_follow_from_the_numbers():
    card = views.Scorecard()
    card.number("near", 1.0, 1.04, 0.05, "not shown")
    card.number("far", 1.0, 0.0, 0.05)
    card.number("far", 90, 100, 2, degrees=True)
    card.unchecked("lost", "7", "no data")
    assert [(c.verdict, c.reason) for c in card] == [
        ("agrees", ""),
        ("differs", "unexplained"),
        ("cannot be checked", "no data"),
    ]
    assert list(card)[1].paper == pytest.approx(math.pi / 2)
