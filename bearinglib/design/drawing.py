"""From the diameters on a drawing to the clearances and preloads that occur together."""

import itertools
from typing import Any

from ..errors import InputError
from ..quantities import for_people
from ..summary import Summary, Table
from ..units import Value, is_many, to_si
from .tolerances import Tolerance


class Drawing(Summary):
    """The limits on a journal and its bore, as machined.

    A small journal widens both clearances at once. So the clearance and the preload are not independent, and a review
    of their own two ranges would try bearings that cannot be made. Review these diameters instead.

    Parameters
    ----------
    journal_diameter : (least, greatest), or one value
        In m, or with a unit, as are the next two.
    assembled_bore : (least, greatest), or one value
        The diameter of the largest circle that fits within the assembled lobes or pads; or that of a plain bore.
    pad_bore : (least, greatest), or one value, optional
        The diameter to which the lobes or pads were bored. A plain bore has none.

    Attributes
    ----------
    tolerances : dict
        Those, for `review`.
    corners : list of dict
        The `sizes` at each combination of the limits.

    Raises
    ------
    InputError
        If limits are in the wrong order, or the journal may be as large as a bore.

    Examples
    --------
    >>> drawing = Drawing(("99.99 mm", "100 mm"), ("100.15 mm", "100.18 mm"), ("100.28 mm", "100.30 mm"))
    >>> preloads = [sizes["preload"] for sizes in drawing.corners]
    >>> round(min(preloads), 2), round(max(preloads), 2)
    (0.34, 0.5)
    """

    def __init__(self, journal_diameter: Any, assembled_bore: Any, pad_bore: Any = None) -> None:
        given = {"journal_diameter": journal_diameter, "assembled_bore": assembled_bore, "pad_bore": pad_bore}
        self.tolerances = {
            name: tuple(one) if is_many(one) else (one, one)
            for name, one in given.items()
            if one is not None or name != "pad_bore"
        }
        self._middle = {name: Tolerance.of(name, ends).at(0.5) for name, ends in self.tolerances.items()}
        self.corners = [
            self.sizes(**dict(zip(self.tolerances, corner, strict=True)))
            for corner in itertools.product(*map(dict.fromkeys, self.tolerances.values()))
        ]

    def sizes(self, **diameters: Value) -> dict[str, float]:
        """A bearing's arguments, for one journal in one bore.

        Parameters
        ----------
        **diameters : float or str
            Any of the three, as `review` passes them. The rest are at the middle of their limits.

        Returns
        -------
        dict
            "diameter" and "radial_clearance" [m]; and "preload", if there is a `pad_bore`. That is negative if the
            pads' bore is the smaller, which no bearing here accepts.
        """
        for name in diameters.keys() - self._middle.keys():
            raise InputError(f"{name}: this drawing has only {', '.join(self._middle)}.")
        given = self._middle | diameters
        journal, *bores = (to_si(one, "length", name, above=0) for name, one in given.items())
        if min(bores) <= journal:
            raise InputError(
                f"There is no clearance with {', '.join(f'{k}={v!r}' for k, v in given.items())}."
            )
        sizes = {"diameter": journal, "radial_clearance": (bores[0] - journal) / 2}
        return sizes | ({"preload": 1 - (bores[0] - journal) / (bores[1] - journal)} if bores[1:] else {})

    def table(self) -> Table:
        """A row for each corner."""
        ends = itertools.product(*map(dict.fromkeys, self.tolerances.values()))
        names = [name for name in self.corners[0] if name != "diameter"]
        rows = [
            [*map(str, corner), *(for_people(name, sizes[name]) for name in names)]
            for corner, sizes in zip(ends, self.corners, strict=True)
        ]
        return Table(rows, [*self.tolerances, *names], "The drawing's corners")
