"""A MATLAB file's variables as tab-separated lines."""

import io
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...errors import InputError
from ...units import Array
from ..sources import LIMIT, MAX_BYTES, MAX_ROWS


def is_matlab(data: bytes) -> bool:
    return data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI")


def _load(data: bytes, name: str) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    if data.startswith(b"MATLAB 7.3"):
        raise InputError(f"{name} is in MATLAB's version 7.3 format. Save it again with save(..., '-v7').")
    try:
        if 8 * sum(math.prod(shape) for _, shape, _ in whosmat(io.BytesIO(data))) <= MAX_BYTES:
            return loadmat(io.BytesIO(data), simplify_cells=True)
    except Exception as error:  # a damaged file fails in many ways
        raise InputError(
            f"{name} is not a readable MATLAB file ({error}). Save plain arrays, or CSV."
        ) from None
    raise InputError(f"{name} is too large when unpacked: {LIMIT}.")


def _arrays(variables: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Array]]:
    """Real vectors and matrices, those inside structures too."""
    for name, value in variables.items():
        if name.startswith("__") or not getattr(value, "size", 1):
            continue
        if isinstance(value, Mapping):
            yield from _arrays(value, f"{prefix}{name}.")
        elif isinstance(value, np.ndarray) and value.dtype.kind in "iuf" and value.ndim in (1, 2):
            yield prefix + name, value


def _upright(arrays: dict[str, Array]) -> dict[str, Array]:
    """A matrix's rows run along the longest vector that fits it, or else along its longer side."""
    lengths = {len(array) for array in arrays.values() if array.ndim == 1 and len(array) > 20}

    def rank(side: int) -> tuple[bool, int]:
        return side in lengths, side

    return {key: a.T if rank(a.shape[0]) < rank(a.shape[-1]) else a for key, a in arrays.items()}


def _lines(arrays: dict[str, Array]) -> list[str]:
    """A lone matrix has no labels. Beside a vector, a matrix's columns are cycles of one quantity."""
    labels: list[str] = []
    for name, array in arrays.items():
        own = name.rpartition(".")[2]
        labels += [own] if array.ndim == 1 else [f"{own} cycle {k + 1}" for k in range(array.shape[1])]
    # Through text, a single-precision 0.1 stays 0.1.
    cells = np.column_stack([array.astype(str) for array in arrays.values()])
    return ["\t".join(labels)] * (len(arrays) > 1) + ["\t".join(row) for row in cells.tolist()]


def variable_lines(data: bytes, name: str, wanted: str | int | None) -> dict[str, list[str]]:
    """Variables of one length make one table. `wanted` keeps one variable or one structure."""
    arrays = _upright(dict(_arrays(_load(data, name))))
    kept = {
        key: array for key, array in arrays.items() if wanted is None or f"{key}.".startswith(f"{wanted}.")
    }
    if not kept:
        found = (
            f"has {list(arrays)}"
            if arrays
            else "has no plain vector or matrix; save a table's columns as such"
        )
        raise InputError(f"{'' if wanted is None else f'sheet={wanted!r}: '}{name} {found}.")
    groups = defaultdict[tuple[str, int], dict[str, Array]](dict)
    for key, array in kept.items():
        if len(array) > MAX_ROWS:
            raise InputError(f"{name} is too long: {LIMIT}.")
        groups[key.rpartition(".")[0], len(array)][key] = array
    tables = []
    for group in groups.values():
        has_vector = any(array.ndim == 1 for array in group.values())
        tables += [group] if has_vector else [{key: array} for key, array in group.items()]
    return {f"variable{'s' * (len(table) > 1)} {', '.join(table):.80}": _lines(table) for table in tables}
