"""Starting a notebook: the plots' look, warnings as readable notes, and the one-off compilation."""

import html
import warnings
from typing import Any

from ..errors import ValidityWarning

NOTICE = "bearinglib_warning"  # marks a warning in a notebook's saved outputs


def note_html(text: str, colour: str = "#E69F00") -> str:
    style = f"border-left:4px solid {colour};padding:2px 8px;line-height:1.4;margin:2px 0"
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{html.escape(text)}</div>'


def setup(oil_films: bool = True, fed_films: bool = False, pad_films: bool = False) -> None:
    """Start a notebook: set the plots' look, and show each `ValidityWarning` as a readable note.

    It changes Matplotlib's `rcParams` and `warnings.showwarning` for the whole process.

    Parameters
    ----------
    oil_films : bool, default True
        Whether also to load the compiled oil-film solvers. Compiling them happens once and takes about 20
        seconds; a printed line says so.
    fed_films : bool, default False
        The same for the solver of `FedBearing`, which takes about 40 seconds.
    pad_films : bool, default False
        The same for lobes and tilting pads, which take about 10 seconds.
    """
    import matplotlib as mpl
    from IPython.display import display

    from .charts import STYLE

    mpl.rcParams.update(STYLE)  # type: ignore[arg-type]
    standard = getattr(warnings.showwarning, "standard", warnings.showwarning)

    def show(message: Any, category: Any, *where: Any, **more: Any) -> None:
        if not issubclass(category, ValidityWarning):
            standard(message, category, *where, **more)
            return
        text = f"Validity: {message}"
        display({"text/plain": text, "text/html": note_html(text)}, raw=True, metadata={NOTICE: str(message)})

    show.standard = standard  # type: ignore[attr-defined]
    warnings.showwarning = show
    if oil_films:
        _warm_up()
    if fed_films:
        _warm_up_fed()
    if pad_films:
        _warm_up_pads()


def _warm_up() -> None:
    from ..journal.bearing import JournalBearing
    from ..journal.duty import Duty
    from ..numerics.compiler import CACHE_FOLDER

    if not any(CACHE_FOLDER.glob("*/readings.film_history*")):
        print("Compiling the solvers. This happens once, and takes about 20 seconds.", flush=True)
    bearing = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    bearing.orbit(Duty.steady(load=5000, speed=300)).results()


def _warm_up_fed() -> None:
    from ..fed import FedBearing, Feed
    from ..journal.duty import Duty
    from ..numerics.compiler import CACHE_FOLDER

    if not any(CACHE_FOLDER.glob("*/march.march*")):
        print("Compiling the fed film. This happens once, and takes about 40 seconds.", flush=True)
    sizes: dict[str, Any] = {"diameter": 0.1, "length": 0.05, "radial_clearance": 1e-4, "viscosity": 0.02}
    bearing = FedBearing(**sizes, supply_pressure=2e5, feeds=[Feed(width=0.005)])
    bearing.orbit(Duty.steady(load=500, speed=300), cells=(24, 8), progress=False)


def _warm_up_pads() -> None:
    from ..numerics.compiler import CACHE_FOLDER
    from ..pads.comparisons import rig

    if not any(CACHE_FOLDER.glob("*/energy.march*")):
        print("Compiling the pads' film. This happens once, and takes about 10 seconds.", flush=True)
    rig("Ferron").equilibrium(load=4000, speed=200)
