"""Bearing coefficients for the rotordynamics package ROSS."""

import json
import math
import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...contract.state import BearingState
from ...doubts import first_of_each
from ...errors import InputError, warn_validity
from ...plain_numbers import Assumed
from ...summary import coefficient_entries, shown
from ...units import check_choice, to_count, to_si
from ..atomic import PathLike, to_path, write_atomically

_SYNCHRONOUS = Assumed(1.0)
_IN_ROSS_3 = "ROSS 3 would take its speeds for whirl frequencies, and get the coefficients of a whirl wrong."


def _whirl_ratios(states: list[BearingState], whirl_ratio: float | str | None) -> tuple[list[float], str]:
    """The ratio at which to take each state's coefficients, and what the file is then good for."""
    if isinstance(whirl_ratio, str) and whirl_ratio == "threshold":
        # Where no mass whirls there is no threshold, and half speed is the least damped motion.
        found = (state.whirl_threshold() for state in states)
        ratios = [ratio if math.isfinite(mass) and ratio else 0.5 for mass, ratio in found]
        return ratios, "each speed's threshold of whirl. Use them for stability, not for unbalance response"
    ratio = 1.0 if whirl_ratio is None else to_si(whirl_ratio, "number", "whirl_ratio")
    use = (
        "Use them for unbalance response, not for stability"
        if ratio == 1
        else "They hold for that motion only"
    )
    return [ratio] * len(states), f"a whirl ratio of {ratio:g}. {use}"


def write_ross(
    states: Iterable[BearingState] | BearingState,
    path: PathLike,
    *,
    node: int = 0,
    tag: str = "bearing",
    ross_version: int | None = None,
    whirl_ratio: float | str | None = _SYNCHRONOUS,
    overwrite: bool = False,
) -> Path:
    """Write equilibria over a range of speeds as a file for `ross.BearingElement.load`.

    The file holds the speeds [rad/s], four stiffnesses [N/m] and four dampings [N s/m]. Outside the speeds
    given, ROSS extrapolates.

    The coefficients of a gas film or of tilting pads depend on the motion's frequency, and the file holds one set
    for each speed, so choose a `whirl_ratio`. Those of an oil film in a rigid bore do not depend on it.

    Parameters
    ----------
    states : BearingState or iterable of BearingState
        One or more equilibria, in any order, each at a different speed above 0.
    path : str or path-like
        The file: JSON if its name ends in ".json", and otherwise TOML. Missing folders are made.
    node : int, default 0
        The rotor's node at which the bearing sits, at least 0.
    tag : str, default "bearing"
        The element's name, of ASCII letters, digits, "_" and "-".
    ross_version : {2, 3}, optional
        ROSS 2 calls the speed axis `frequency`, and ROSS 3 `speed`. No file suits both. If it is not given, the file is
        for ROSS 2, with a warning.
    whirl_ratio : float or "threshold", optional
        The motion's frequency over the journal's speed [-]. Give 1 for unbalance response, or "threshold" to
        find the onset of whirl. That takes each speed's own threshold ratio, or 0.5 where no rotor whirls.
        By default the coefficients are synchronous.
    overwrite : bool, default False
        Whether to replace a file that holds something different.

    Returns
    -------
    pathlib.Path
        The file written.

    Raises
    ------
    InputError
        If an argument is not as above; a different file exists and `overwrite` is False; or `path` cannot be
        written.

    Warns
    -----
    ValidityWarning
        If a gas film is written with no `whirl_ratio`. ROSS may then show a whirling rotor as stable. If
        several speeds are written with no `ross_version`.

    Examples
    --------
    >>> import tempfile, tomllib
    >>> from bearinglib import JournalBearing
    >>> bearing = JournalBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02)
    >>> states = [bearing.equilibrium(load=5000, speed=speed) for speed in (200, 300)]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     text = write_ross(states, f"{folder}/bearing.toml", ross_version=2).read_text()
    >>> tomllib.loads(text)["BearingElement_bearing"]["frequency"]
    [200.0, 300.0]
    """
    check_choice(ross_version, "ross_version", (None, 2, 3))
    if not isinstance(tag, str) or not re.fullmatch(r"[A-Za-z0-9_-]+", tag):
        raise InputError(f"tag={tag!r}: use letters, digits, '_' and '-' only.")
    ordered = list(states) if isinstance(states, Iterable) else [states]
    for state in ordered:
        if not (
            hasattr(state, "coefficients")
            and hasattr(state, "speed")
            and np.ndim(state.coefficients(1.0)) == 3
        ):
            raise InputError(
                f"states: a {type(state).__name__} has no coefficients in x and y. Give journal bearings' equilibria."
            )
    ordered.sort(key=lambda state: state.speed)
    speeds = [float(state.speed) for state in ordered]
    if not speeds or speeds[0] <= 0 or len(set(speeds)) < len(speeds):
        raise InputError("states: give one or more equilibria, each at a different, positive speed.")
    ratios, taken_at = _whirl_ratios(ordered, whirl_ratio)
    rows = [
        coefficient_entries(*state.coefficients(ratio)) for state, ratio in zip(ordered, ratios, strict=True)
    ]
    lines = [
        "# Speeds in rad/s, stiffness in N/m and damping in N s/m.",
        f"# From {shown(speeds[0], 'rpm')} to {shown(speeds[-1], 'rpm')}. Outside that range ROSS extrapolates.",
    ]
    if any(getattr(state, "depends_on_frequency", False) for state in ordered):
        misleads = any(getattr(state, "synchronous_misleads", True) for state in ordered)
        is_fed = misleads and all(hasattr(state, "oil_flow") for state in ordered)
        owner = "A fed film's" if is_fed else "A gas film's" if misleads else "Tilting pads'"
        lines.append(f"# {owner} coefficients, at {taken_at}.")
        if misleads and (whirl_ratio is None or isinstance(whirl_ratio, Assumed)):
            risk = (
                "These fed-film coefficients are synchronous. A starved or an elastic film's differ in whirl."
                if is_fed
                else "These gas-film coefficients are synchronous. With them ROSS can show a rotor as stable at twice "
                "the speed at which it whirls."
            )
            warn_validity(
                f"{risk} Give whirl_ratio='threshold' for stability, or whirl_ratio=1 for "
                "unbalance response. In a notebook it is called ross_whirl_ratio."
            )
    if ross_version != 3:
        lines.append(f"# For ROSS 2. {_IN_ROSS_3}")
    if ross_version is None and len(speeds) > 1:
        warn_validity(f"This file is for ROSS 2. {_IN_ROSS_3} Give ross_version=2 or ross_version=3.")
    lines += [f"# Warning: {' '.join(warning.split())}" for warning in first_of_each(ordered)]
    element = {
        "n": to_count(node, "node", at_least=0),
        "tag": tag,
        "speed" if ross_version == 3 else "frequency": speeds,
    }
    element |= {name: [row[name] for row in rows] for name in rows[0]}
    if to_path(path).suffix.lower() == ".json":  # ROSS reads only the first entry
        content = {f"BearingElement_{tag}": element, "notes": [line.removeprefix("# ") for line in lines]}
        return write_atomically(path, json.dumps(content, indent=2) + "\n", overwrite=overwrite)
    lines += [
        f"[BearingElement_{tag}]",
        *(f"{name} = {json.dumps(value)}" for name, value in element.items()),
    ]
    # ROSS may read it in the system's own encoding.
    return write_atomically(
        path, ("\n".join(lines) + "\n").encode("ascii", "backslashreplace"), overwrite=overwrite
    )
