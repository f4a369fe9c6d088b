"""Run in a notebook's kernel: moves every control to both ends, and to random combinations."""

import random

from bearinglib.views.live.explorer import LIVE


def choices(widget):
    if hasattr(widget, "options"):
        return [value for _, value in widget.options]
    along = [widget.min + part * (widget.max - widget.min) for part in (0, 0.23, 0.5, 0.81, 1)]
    return [10**value for value in along] if hasattr(widget, "base") else along


def drive(explorer, names):
    """The controls in `names` go to their ends, one at a time."""
    chance, first = random.Random(0), explorer.picture
    starts = {name: widget.value for name, widget in explorer.widgets.items()}

    def check():
        where = {name: widget.value for name, widget in explorer.widgets.items()}
        assert not explorer.refusal.startswith("Unexpected"), (explorer.refusal, where)
        # A refusal blanks the plot and says why.
        assert explorer.canvas.figure.axes[0].get_visible() != bool(explorer.refusal), where
        assert explorer.message.value or not explorer.refusal, where
        return explorer.picture

    for name in names:
        widget = explorer.widgets[name]
        ends = choices(widget) if hasattr(widget, "options") else choices(widget)[::4]
        pictures = {first}
        for value in ends:
            if explorer.on_click:
                explorer.set(starts | {name: value})
            else:
                widget.value = value
            pictures.add(check())
        assert len(pictures) > 1, f"{name} changes nothing"
        explorer.reset_button.click()
        assert check() == first, f"after {name}, Reset leaves something behind"
    for _ in range(1 if explorer.on_click else 4):
        explorer.set({name: chance.choice(choices(widget)) for name, widget in explorer.widgets.items()})
        check()


def drive_all():
    for explorer in list(LIVE):
        drive(explorer, explorer.widgets)
    print(f"drove {len(LIVE)} figures")
