"""The length of a file's cycle, and whether its repeats are alike enough to fold together."""

import math

import numpy as np

from ...errors import InputError, warn_validity
from ...numerics.angle_table import TURN
from ...units import Array

_AGREEMENT = 0.35  # cycles of one duty differ by less than this part of its root mean square
_STEADY = 0.03  # a difference under this part of it never matters
_MAX_VALUES = 50_000_000  # in all the cycles, once they share the first one's angles


def fold(angle: Array, values: Array, cycle: float) -> tuple[Array, Array]:
    """The first cycle's angles, and every cycle's values there; NaN where the last one stops short."""
    tolerance = 1e-6 * cycle
    if angle[-1] <= angle[0] + cycle + tolerance:
        return angle, values[None]
    grid = angle[angle < angle[0] + cycle - tolerance]
    count = math.ceil((angle[-1] - angle[0] - tolerance) / cycle)
    if count * len(grid) > _MAX_VALUES:
        raise InputError(
            f"{count:,} cycles of {len(grid):,} angles pass the limit of {_MAX_VALUES:,} values. Choose the data "
            "with rows=(first, last)."
        )
    later = grid + cycle * np.arange(count)[:, None]
    folded = np.stack([np.interp(later, angle, row) for row in values], axis=1)
    return grid, np.where(later[:, None] <= angle[-1] + tolerance, folded, np.nan)


def _spread(cycles: Array) -> float:
    """The largest mean square by which a cycle, as far as it goes, differs from the mean of the others."""
    present, filled = np.isfinite(cycles), np.nan_to_num(cycles)
    others = present.sum(axis=0) - 1
    compared = present & (others > 0)
    gaps = np.where(compared, filled - (filled.sum(axis=0) - filled) / np.maximum(others, 1), 0)
    mean_square = (gaps**2).sum(axis=(1, 2)) / np.maximum(compared.sum(axis=(1, 2)), 1)
    return float(mean_square.max())


def agree(cycles: Array) -> bool:
    return _spread(cycles) <= _AGREEMENT**2 * float(np.mean(cycles[0] ** 2))


def _agree_in_shape(cycles: Array) -> bool:
    """A large steady part makes any cycles agree, so here it counts for little. Noise is allowed for."""
    first = cycles[0]
    noise = (
        np.median(np.diff(first, 2) ** 2, axis=1).mean() / 2.73 if first.shape[1] > 20 else 0
    )  # its variance
    allowed = _AGREEMENT**2 * first.var(axis=1).mean() + 4 * noise
    return _spread(cycles) <= max(allowed, _STEADY**2 * np.mean(first**2))


def _repeats_every_turn(angle: Array, values: Array) -> bool:
    """Neighbouring turns must be as alike as those two apart, or else their difference is the cycle's own."""
    turns = fold(angle, values, TURN)[1]

    def difference(lag: int) -> float:
        gaps = np.abs(turns[lag:] - turns[:-lag]).max(axis=1)
        return float(np.sqrt(np.nanmean(gaps**2))) if np.isfinite(gaps).any() else 0.0

    slight = 0.005 * turns[0].std(axis=1).max() + 1e-9 * np.abs(turns[0]).max()
    return difference(1) <= 1.25 * difference(2) + slight


def counts_rows(angle: Array) -> bool:
    """Steps of exactly 1°, which is how a row number reads."""
    return bool(np.allclose(np.diff(np.degrees(angle[:-1])), 1, atol=1e-6))


def _suspects(angle: Array) -> str:
    row_number = " If the angle is a row number, give angle_step=." if counts_rows(angle) else ""
    return f"Check columns=, cycle=, angle_unit= and speed=.{row_number}"


def _share_a_shape(first: Array, last: Array) -> bool:
    """From two cycles' spectra: whether some shift lines them up, as none does if they are mostly noise."""
    first, last = first[:, 1:], last[:, 1:]

    def correlation(one: Array, other: Array) -> Array:
        return np.fft.irfft(np.pad(one * other.conj(), ((0, 0), (1, 0)))).sum(axis=0)

    return bool(
        correlation(last, first).max() ** 2 > 0.25 * correlation(first, first)[0] * correlation(last, last)[0]
    )


def check_alike(where: str, angle: Array, cycles: Array, timed: bool) -> None:
    """Averaging unlike or sliding cycles would flatten the peak that matters."""
    if not (close := agree(cycles)) or not _agree_in_shape(cycles):
        message = (
            f"{where}: its {len(cycles)} cycles are not alike. {_suspects(angle)} If they are cycles that really "
            "differ, pick one with which_cycle=1, or average them anyway with which_cycle='mean'."
        )
        if not close:
            raise InputError(message)
        warn_validity(message)
    if timed:
        even = np.linspace(angle[0], angle[-1], 1440)
        whole = cycles[np.isfinite(cycles).all(axis=(1, 2))]
        first, last = (np.fft.rfft([np.interp(even, angle, row) for row in whole[k]]) for k in (0, -1))
        match = np.fft.irfft(last * first.conj()).sum(axis=0)
        steps = (np.flatnonzero(match >= match.max() - 1e-9 * abs(match.max())) + 720) % 1440 - 720
        slide = steps[np.abs(steps).argmin()] * (even[1] - even[0])
        if abs(slide) > math.radians(4) and _share_a_shape(first, last):
            excess = slide / (np.ptp(angle) * (len(whole) - 1))
            raise InputError(
                f"{where}: the cycles slide by {abs(math.degrees(slide)):.0f}°, so speed= is about {abs(excess):.2%} "
                f"{'above' if excess > 0 else 'below'} the file's. Mend it; or, if the speed varied, pick one "
                "cycle with which_cycle=1."
            )


def without_drift(angle: Array, values: Array) -> Array:
    """Each stretch of two turns, measured from its own lowest value."""
    starts = np.flatnonzero(np.diff((angle - angle[0] + 1e-9) // (2 * TURN))) + 1
    return np.hstack([part - part.min(axis=1, keepdims=True) for part in np.split(values, starts, axis=1)])


def choose_cycle(
    where: str, angle: Array, values: Array, restart: float | None, picking: bool, of_pressure: bool
) -> float:
    """One turn or two. Two is also right for data that repeat every turn, so one needs evidence.

    `picking` says that the caller asked for a later cycle, whose number depends on the choice.
    """
    turns = (angle[-1] - angle[0]) / TURN
    odd = round(turns) % 2 == 1 and not 1.05 <= turns <= 2.05
    if (restart == TURN or (restart is None and (odd or turns < 1.05))) and agree(
        fold(angle, values, TURN)[1]
    ):
        # A four-stroke's idle turn is nothing like its firing one, but its load may be.
        if turns < 1.05 or of_pressure or (picking and turns < 2.05) or _repeats_every_turn(angle, values):
            return TURN
        if picking:
            warn_validity(
                f"{where}: its turns differ a little, so which_cycle counts cycles of 720°. Give cycle='360 deg' or "
                "cycle='720 deg' to say which is meant."
            )
    if turns < 2.05 or restart == 2 * TURN or agree(fold(angle, values, 2 * TURN)[1]):
        return 2 * TURN
    raise InputError(
        f"{where}: the rows cover {360 * turns:.0f}° but do not repeat every 360° or 720°. {_suspects(angle)} If the "
        "cycles really differ, give both cycle= and which_cycle=."
    )
