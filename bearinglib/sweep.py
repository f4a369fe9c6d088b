"""Running any solver over many cases."""

import itertools
import math
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from functools import partial
from typing import Any

import numpy as np

from .doubts import warnings_of
from .errors import InputError, recorded, warn_validity
from .files.atomic import PathLike
from .files.sources import files_read
from .files.storing.checkpoint import IN_ORDER, VERSION_COLUMN, Checkpoint, mixed_versions
from .units import to_flag
from .version import UNRECORDED, __version__

Record = dict[str, Any]
MAX_CASES = 10_000_000
_CHUNK_SECONDS = 0.25  # long beside the cost of sending it, short beside what one would hate to lose


def check_count(count: int) -> None:
    if count > MAX_CASES:
        raise InputError(
            f"cases: there are {count:,} or more, and the limit is {MAX_CASES:,}. Take fewer values."
        )


def _sized(values: Iterable[Any]) -> Any:
    """Counted before it is listed, where it has a length; an endless one is cut just past the limit."""
    return values if isinstance(values, Sized) else list(itertools.islice(values, MAX_CASES + 1))


def listed_cases(cases: Any, name: str = "cases") -> list[Record]:
    if hasattr(cases, "columns"):
        check_count(len(cases))
        return cases.to_dict("records")
    if isinstance(cases, Mapping):
        axes = [
            [axis] if isinstance(axis, str) or not np.iterable(axis) else _sized(axis)
            for axis in cases.values()
        ]
        check_count(math.prod(map(len, axes)))
        return [dict(zip(cases, values, strict=True)) for values in itertools.product(*axes)]
    listed: Any = _sized(cases) if np.iterable(cases) else [None]
    check_count(len(listed))
    if not all(isinstance(case, Mapping) for case in listed):
        raise InputError(f"{name}: give a dict of lists (a grid), a list of dicts, or a DataFrame.")
    return [dict(case) for case in listed]


def _columns(result: Any) -> Record:
    """A result's numbers and texts by name."""
    if hasattr(result, "results"):
        result = result.results()
    elif hasattr(result, "rows") and hasattr(result, "__dict__"):
        result = {name: value for name, value in vars(result).items() if np.isscalar(value)}
    named = result if isinstance(result, Mapping) else {"result": result}
    named = {k: v.to_base_units().magnitude if hasattr(v, "to_base_units") else v for k, v in named.items()}
    columns = {str(name): np.asarray(value).tolist() for name, value in named.items()}
    for name, value in named.items():
        if value is not None and np.asarray(value).dtype.kind not in "biufU":
            raise InputError(
                f"The solver's {name!r} is a {type(value).__name__}: return numbers, or a dict of them."
            )
    return columns


def _run(solver: Callable[..., Any], chunk: list[tuple[int, Record]]) -> list[tuple[int, Record]]:
    rows = []
    for index, case in chunk:
        with recorded() as warnings, files_read() as files:
            try:
                result = solver(**case)
                warnings[:0] = warnings_of(result, *case.values(), *getattr(solver, "keywords", {}).values())
                values, error = _columns(result), ""
            except Exception as failure:  # any one case may fail; the row says why
                values, error = {}, f"{type(failure).__name__}: {failure}"
        texts = [*dict.fromkeys(warnings)]
        row = {"values": values, "error": error, "warning": " ".join(texts), "version": __version__}
        more = {"files": files, "warnings": texts if len(texts) > 1 else None}
        rows.append((index, row | {name: one for name, one in more.items() if one}))
    return rows


def warnings_in(row: Record) -> list[str]:
    return row.get("warnings") or [row["warning"]] * bool(row["warning"])


def _finished(
    solver: Callable[..., Any], todo: list[tuple[int, Record]], n_jobs: int, client: Any
) -> Iterator[list[tuple[int, Record]]]:
    """Chunks of rows as they finish. The first few run here, to time them and to compile once for all."""
    import joblib

    workers = max(len(client.nthreads()), 2) if client else joblib.effective_n_jobs(n_jobs)
    done, quickest, until = 0, np.inf, time.perf_counter() + _CHUNK_SECONDS
    while done < len(todo) and (workers == 1 or (not client and done < 8 and time.perf_counter() < until)):
        started = time.perf_counter()
        rows = _run(solver, todo[done : done + 1])
        done, quickest = done + 1, min(quickest, time.perf_counter() - started)
        yield rows
    if done == len(todo):
        return
    size = max(1, min(20 if client else int(_CHUNK_SECONDS / quickest), (len(todo) - done) // (8 * workers)))
    chunks = (todo[k : k + size] for k in range(done, len(todo), size))
    if client is None:
        parallel = joblib.Parallel(n_jobs, return_as="generator_unordered", batch_size=1)
        yield from parallel(joblib.delayed(_run)(solver, chunk) for chunk in chunks)
        return
    from distributed import as_completed

    # Wrapped, because Dask would look for tasks inside the lists and dicts.
    futures = [client.submit(partial(_run, solver, chunk), pure=False) for chunk in chunks]
    try:
        yield from (future.result() for future in as_completed(futures))
    finally:
        client.cancel(futures)


class Study:
    """A solver, with `sweep`'s options. Within a `with` block it runs any number of lists of cases, under one bar."""

    def __init__(
        self,
        solver: Any,
        fixed: Any,
        n_jobs: int,
        checkpoint: PathLike | None,
        trust: Any,
        client: Any,
        progress: Any,
    ) -> None:
        if not callable(solver):
            raise InputError(f"solver={solver!r:.60}: it must be a function of keyword arguments.")
        if not isinstance(n_jobs, int) or n_jobs == 0:
            raise InputError(f"n_jobs={n_jobs!r}: give a number of cores, or -1 for all.")
        if not isinstance(fixed, Mapping | None):
            raise InputError(f"fixed={fixed!r:.60}: give a dict of the arguments that every case shares.")
        self._solver, self._taken = partial(solver, **fixed or {}), {"error", "warning", *(fixed or ())}
        self._n_jobs, self._checkpoint, self._client = n_jobs, checkpoint, client
        self._shows_progress = to_flag(progress, "progress")
        self._trust = IN_ORDER if trust == IN_ORDER else to_flag(trust, "trust_checkpoint")
        self._bar: Any = None

    def __enter__(self) -> "Study":
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def rows(self, cases: list[Record]) -> list[Record]:
        from tqdm import tqdm

        for name in {name for case in cases for name in case} & self._taken:
            raise InputError(f"cases: {name!r} is also in fixed=, or is one of the table's own columns.")
        saved = (
            None
            if self._checkpoint is None
            else Checkpoint(self._checkpoint, self._solver, cases, self._trust)
        )
        rows = saved.finished() if saved else {}
        todo = [(k, case) for k, case in enumerate(cases) if k not in rows]
        if self._bar is None:
            self._bar = tqdm(
                total=len(cases), initial=len(rows), disable=not self._shows_progress, unit="case"
            )
        else:
            self._bar.total += len(cases)
            self._bar.update(len(rows))
        try:
            for chunk in _finished(self._solver, todo, self._n_jobs, self._client):
                rows.update(chunk)
                if saved:
                    saved.add(dict(chunk))
                self._bar.update(len(chunk))
        finally:
            if saved and todo:
                saved.allow_for_own_changes()
        return [rows[k] for k in range(len(cases))]


def table_of(cases: list[Record], rows: list[Record]) -> Any:
    import pandas as pd

    inputs = pd.DataFrame(cases)
    taken = {*inputs, "error", "warning"}
    values = pd.DataFrame([row["values"] for row in rows]).rename(
        columns=lambda c: f"result_{c}" if c in taken else c
    )
    table = pd.concat([inputs, values, pd.DataFrame(rows, columns=["error", "warning"])], axis=1)
    versions = [row.get("version", UNRECORDED) for row in rows]
    if mixed := mixed_versions(versions):
        table[VERSION_COLUMN] = versions
        warn_validity(mixed)
    return table


def sweep(
    solver: Callable[..., Any],
    cases: Mapping[str, Any] | Iterable[Mapping[str, Any]],
    *,
    fixed: Mapping[str, Any] | None = None,
    n_jobs: int = -1,
    checkpoint: PathLike | None = None,
    trust_checkpoint: bool | str = False,
    client: Any = None,
    progress: bool = True,
) -> Any:
    """Run a solver over many cases, in parallel, and gather the results in a table.

    Each case is one call of `solver(**fixed, **case)`. A case that fails does not stop the others. See
    docs/batch.md.

    Parameters
    ----------
    solver : callable
        A function of keyword arguments. It returns one of the library's results, a dict or a number.
    cases : dict of lists, list of dicts or pandas.DataFrame
        A dict of lists means every combination; the others mean just those cases. At most 10,000,000. No
        name may be "error", "warning" or one in `fixed`.
    fixed : dict, optional
        The arguments that every case shares.
    n_jobs : int, default -1
        The number of cores that joblib uses, not 0; -1 means all. A `client` takes its place.
    checkpoint : str or path-like, optional
        A file in which rows are saved as they finish. The same call then runs only the missing, failed or
        changed cases. A change to an installed package is not seen, except that bearinglib's own version is recorded.
    trust_checkpoint : bool or "in order", default False
        True keeps a checkpoint's rows although the solver or `fixed` seems to differ. Nothing checks that they are this
        study's. "in order" also takes the rows that version 0.1.0 wrote as those of the first cases, in turn, which is
        right only if that sweep had the same cases and `n_jobs=1`.
    client : distributed.Client, optional
        A Dask client to run the cases. Its workers need bearinglib installed.
    progress : bool, default True
        Whether to show a progress bar.

    Returns
    -------
    pandas.DataFrame
        A row for each case, in the cases' order: its inputs as given, its results in SI, `error` and
        `warning`. Those two hold a failure's reason and any warnings' texts, or else "". A lone number is
        under `result`. A result whose name is taken gets the prefix `result_`. If some rows are from
        another version of bearinglib, `bearinglib_version` gives each one's.

    Raises
    ------
    InputError
        If an argument is not as above, or `checkpoint` holds another study or other data. The solver's own
        errors are not raised.

    Warns
    -----
    ValidityWarning
        If saved rows must run again because something that the solver uses has changed or cannot be compared;
        or if saved rows are from another version.

    Examples
    --------
    >>> from bearinglib import foil
    >>> table = sweep(foil.clearance_constant, {"equation": [1, 2]}, n_jobs=1, progress=False)
    >>> table.result.round(3).tolist()
    [0.426, 0.643]
    """
    with Study(solver, fixed, n_jobs, checkpoint, trust_checkpoint, client, progress) as study:
        listed = listed_cases(cases)
        return table_of(listed, study.rows(listed))
