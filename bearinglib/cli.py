"""The `bearinglib` command."""

import argparse
import io
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .commands import collection
from .commands.execute import TIMEOUT, RunFailed, execute, parse_value
from .commands.head_start import FAMILIES, compiling_in_background
from .design.outcome import margins
from .errors import BearingError, InputError, quietly
from .files.storing.checkpoint import mixed_versions
from .files.storing.writers import read_results
from .numerics.compiler import CACHE_FOLDER
from .quantities import for_people
from .summary import Table
from .version import __version__

LIMIT_NOT_MET = 3


def _copy(arguments: argparse.Namespace) -> int:
    for path in collection.copy_notebooks(arguments.folder, not arguments.no_solutions, arguments.brief):
        print(f"Kept your {path.name}, which differs from this release's. Move it away to get a fresh one.")
    print(f"The notebooks are in {arguments.folder}", flush=True)
    return 0


def _lab(arguments: argparse.Namespace) -> int:
    _copy(arguments)
    first = f"--LabApp.default_url=/lab/tree/{collection.notebooks()[0].name}"
    command = [sys.executable, "-m", "jupyterlab", first, *arguments.jupyter]
    with compiling_in_background(), subprocess.Popen(command, cwd=arguments.folder) as lab:
        for name in {"SIGTERM", "SIGHUP"} & set(
            dir(signal)
        ):  # JupyterLab then stops its kernels, and we follow it
            signal.signal(getattr(signal, name), lambda *_: lab.terminate())
        while True:
            try:
                return lab.wait()
            except KeyboardInterrupt:  # JupyterLab has it too, and asks before it stops
                continue


def _compile(_: argparse.Namespace) -> int:
    for family in FAMILIES:
        print(f"Compiling {family.__doc__}", flush=True)
        with quietly():
            family()
    print(f"The compiled code is in {CACHE_FOLDER}")
    return 0


def _print_results(results: dict[str, Any], units: str) -> None:
    """With units, as people read them. The file keeps SI."""
    from .commands.report import tables_of

    numbers = {name: value for name, value in results.items() if isinstance(value, float | int | str)}
    rows = [(name, for_people(name, value, results, units=units)) for name, value in numbers.items()]
    reviews = [margins(results["review"], units)] if "review" in results else []
    print(Table(rows, title="Results"), *tables_of(results, units), *reviews, sep="\n")


def _is_brief(arguments: argparse.Namespace) -> bool:
    if arguments.units == "us" and not (arguments.brief or arguments.report):
        raise InputError("--units goes with --report or --brief.")
    return bool(arguments.brief or arguments.report)


def _checked(passes: Sequence[Any]) -> int:
    """The exit status for --check. A case with no limits must not seem to have met them."""
    if not all(isinstance(passed, bool) for passed in passes):
        raise InputError("--check: a case has no limits to meet. Give it at_least or at_most.")
    return 0 if all(passes) else LIMIT_NOT_MET


def _run(arguments: argparse.Namespace) -> int:
    from .commands import report
    from .commands.batch import all_warnings

    source = collection.find(arguments.notebook)
    parameters = {name: parse_value(name, text) for name, text in arguments.parameter}
    output = arguments.output or Path(f"{source.stem}.out.ipynb")
    results = Path(parameters["results_file"]).expanduser() if parameters.get("results_file") else None
    if results and results.resolve() == output.resolve():
        raise InputError(f"results_file and the output notebook are both {output}. Give each its own name.")
    if output.resolve() == source.resolve():
        raise InputError(f"The output {output} is the notebook itself. Choose another name.")
    if arguments.report:
        if arguments.report.resolve() in {path.resolve() for path in (output, results) if path}:
            raise InputError(
                f"The report and another output are both {arguments.report}. Give each its own name."
            )
        report.check_place(arguments.report)
    paths = output, results, arguments.report
    written = {path: "Replaced" if path.exists() else "Wrote" for path in paths if path}
    with (
        collection.as_run(source, _is_brief(arguments), arguments.units) as notebook,
        TemporaryDirectory() as folder,
    ):
        if not results and (arguments.report or arguments.check):
            parameters["results_file"] = str(results := Path(folder) / "results.json")
        book = execute(notebook, parameters, output, arguments.timeout, progress=sys.stderr.isatty())
        saved = read_results(results) if results and results.exists() else {}
    for warning in all_warnings(book, saved):
        print(f"Warning: {warning}", file=sys.stderr)
    if saved:
        _print_results(saved["results"], arguments.units)
    if arguments.report:
        if not saved:
            raise InputError(f"{source.name} wrote no results file, so it has no report.")
        report.write_page(arguments.report, report.case_page(book, saved, arguments.units))
    print("\n".join(f"{verb} {path}" for path, verb in written.items() if path.exists()))
    return _checked([saved.get("results", {}).get("passed")]) if arguments.check else 0


def _batch(arguments: argparse.Namespace) -> int:
    from .commands import report
    from .commands.batch import run_batch, versions_in

    folder = arguments.output or Path(f"{arguments.cases.stem}_results")
    index = folder / "index.html" if arguments.report is True else arguments.report
    if index:
        report.check_place(index)
    options = arguments.jobs, arguments.timeout, arguments.overwrite, arguments.encoding, _is_brief(arguments)
    with collection.as_run(
        collection.find(arguments.notebook), _is_brief(arguments), arguments.units
    ) as notebook:
        table = run_batch(notebook, arguments.cases, folder, *options)
    if not index and report.has_pages(folder):  # which would now be out of date
        index = folder / "index.html"
    if index:
        report.write_index(table, folder, index, arguments.units)
    failed = table[table.status != "ok"]
    for name, error in zip(failed.name, failed.error, strict=True):
        print(f"{name}: {error}", file=sys.stderr)
    for name, warning in table.reindex(columns=["name", "warning"]).dropna().itertuples(index=False):
        if warning:
            print(f"{name}: Warning: {warning}", file=sys.stderr)
    if mixed := mixed_versions(versions_in(table)):
        print(f"Warning: {mixed}", file=sys.stderr)
    print(f"{len(table) - len(failed)} of {len(table)} cases succeeded. Wrote {folder / 'results.csv'}")
    passes = table["passed"].tolist() if "passed" in table else [None] * len(table)
    if judged := [passed for passed in passes if isinstance(passed, bool)]:
        print(f"{sum(judged)} of the {len(judged)} that were reviewed met their limits.")
    if index:
        print(f"Wrote {index}")
    return 1 if len(failed) else _checked(passes) if arguments.check else 0


def _reproduce(arguments: argparse.Namespace) -> int:
    from .commands import handouts, reproduce

    paths = collection.notebooks() if arguments.html else reproduce.papers()
    if arguments.html:
        handouts.check_folder(arguments.html, paths)
    elif arguments.no_solutions:
        raise InputError("--no-solutions goes with --html DIR.")
    wait = "and drawing their sliders; this takes a few minutes" if arguments.html else "for a minute or two"
    print(f"Running {len(paths)} notebooks {wait}.", file=sys.stderr, flush=True)
    rerun = reproduce.rerun_for_book if arguments.html else reproduce.rerun
    books = rerun(paths, arguments.jobs, arguments.timeout)
    print(reproduce.joint_scorecard(books))
    if arguments.html:
        strip = collection.without_solutions if arguments.no_solutions else lambda book: book
        replaced = (arguments.html / "index.html").exists()
        pages = {path: strip(book) for path, book in books.items()}
        handouts.write_pages(pages, arguments.html, arguments.manual)
        print(f"{'Replaced' if replaced else 'Wrote'} the pages; open {arguments.html / 'index.html'}")
    changes = [
        line for path in paths for line in reproduce.changed_verdicts(collection.read(path), books[path])
    ]
    print("\n".join(["Changed verdicts:", *changes]) if changes else "No verdict has changed.")
    return 1 if changes else 0


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bearinglib", description="Classic bearing papers as live notebooks."
    )
    parser.add_argument("--version", action="version", version=f"bearinglib {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    lab, copy, run, batch, reproduce, ahead = (
        commands.add_parser(name, help=text, description=text)
        for name, text in (
            ("lab", "copy the notebooks to a folder and open JupyterLab; other options go to JupyterLab"),
            ("copy", "copy the notebooks to a folder, never over edited ones"),
            ("run", "run one notebook with your parameters"),
            ("batch", "run a notebook once for each row of a table"),
            ("reproduce", "rerun the papers; fail if a verdict has changed"),
            ("compile", "compile every solver now, so that no notebook waits for it"),
        )
    )
    for command, action in (
        (lab, _lab),
        (copy, _copy),
        (run, _run),
        (batch, _batch),
        (reproduce, _reproduce),
        (ahead, _compile),
    ):
        command.set_defaults(action=action)
    for command in (lab, copy):
        command.add_argument(
            "folder", nargs="?", type=Path, default=Path("bearinglib-notebooks"), metavar="DIR"
        )
    for command in (lab, copy, reproduce):
        command.add_argument("--no-solutions", action="store_true", help="leave out the exercises' solutions")
    lab.set_defaults(brief=False)
    for command in (copy, run, batch):
        command.add_argument(
            "--brief", action="store_true", help="only your case, its figures and its results"
        )
    run.add_argument("--report", type=Path, metavar="FILE.html", help="also write the brief run as one page")
    batch.add_argument(
        "--report",
        type=Path,
        nargs="?",
        const=True,
        metavar="FILE.html",
        help="also write a page for each brief run, and an index (default: DIR/index.html)",
    )
    for command in (run, batch):
        command.add_argument(
            "--units", choices=("si", "us"), default="si", help="of the report and the figures"
        )
        command.add_argument(
            "--check", action="store_true", help=f"exit with {LIMIT_NOT_MET} if a limit is not met"
        )
        command.add_argument("notebook", metavar="NOTEBOOK", help="a path, or a name such as 03_foil_bearing")
    for command in (run, batch, reproduce):
        command.add_argument(
            "--timeout", type=_positive, default=TIMEOUT, help="seconds allowed for one cell"
        )
    for command in (batch, reproduce):
        command.add_argument(
            "-j", "--jobs", type=_positive, default=-1, help="runs at once (default: all cores)"
        )
    run.add_argument("-p", "--parameter", nargs=2, action="append", default=[], metavar=("NAME", "VALUE"))
    run.add_argument("-o", "--output", type=Path, metavar="OUT.ipynb", help="default: NOTEBOOK.out.ipynb")
    batch.add_argument(
        "cases", type=Path, metavar="CASES.csv", help="a column for each parameter, and 'name'"
    )
    batch.add_argument("-o", "--output", type=Path, metavar="DIR", help="default: CASES_results")
    batch.add_argument(
        "--overwrite", action="store_true", help="delete earlier results in DIR; do not resume"
    )
    batch.add_argument("--encoding", help="of CASES.csv, such as cp1251, if names come out wrong")
    reproduce.add_argument(
        "--html", type=Path, metavar="DIR", help="also write all the notebooks as a book, for any browser"
    )
    return parser


def main(argv: Sequence[str] | None = None, manual: Path | None = None) -> int:
    """0 on success, 1 when a run fails or a verdict changes, 2 for bad input, and 3 for --check.

    `manual` is added to the book.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe may have no Greek letters
            stream.reconfigure(errors="backslashreplace")
    parser = _parser()
    arguments, unknown = parser.parse_known_args(argv)
    if unknown and arguments.action is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    arguments.jupyter, arguments.manual = unknown, manual
    try:
        return arguments.action(arguments)
    except RunFailed as failure:
        reason, saved = failure.args
        print(
            f"bearinglib: {reason}" + (f"\nThe failed run is in {saved}" if saved.exists() else ""),
            file=sys.stderr,
        )
        return 1
    except BearingError as error:
        print(f"bearinglib: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
