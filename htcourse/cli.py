"""The `htlib` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from htcourse import handing_out
from htcourse.contents import notebooks
from htlib.quantities.errors import InputError


def _copy(args: argparse.Namespace) -> int:
    print(handing_out.copy(args.folder), flush=True)
    return 0


def _lab(args: argparse.Namespace) -> int:
    _copy(args)
    return handing_out.lab(args.folder, args.passed_on)


def _site(args: argparse.Namespace) -> int:
    from htcourse.site.site_folder import write_site

    write_site(args.folder, notebooks())
    print(f"Open {args.folder / 'index.html'}, or put the folder on any web host.")
    return 0


# The teaching commands import their code when they run, so that `copy` and `lab` start quickly.
def _problems(args: argparse.Namespace) -> int:
    from htcourse.practice.finding_families import listing
    from htcourse.practice.practice_problem import samples

    print(samples(args.family) if args.family else listing())
    return 0


def _assign(args: argparse.Namespace) -> int:
    from htcourse.classroom.assigning import assign
    from htcourse.classroom.roster import read_roster

    roster = read_roster(args.roster, args.id_column, args.encoding)
    options = {name: getattr(args, name) for name in ("tolerance", "self_check", "paper", "force")}
    print(assign(args.families, roster, args.seed, args.out, **options))
    return 0


def _grade(args: argparse.Namespace) -> int:
    from htcourse.classroom.grading import grade

    options = {name: getattr(args, name) for name in ("gradebook", "column", "points", "on_time", "force")}
    print(grade(args.folder, args.submissions, **options))
    return 0


def _add_teaching(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    family = "a family's name, or a .py file of your own"
    problems = commands.add_parser("problems", help="list the families of problems, or show one with its solution")
    problems.add_argument("family", nargs="?", metavar="FAMILY", help=family)
    problems.set_defaults(run=_problems)
    assign = commands.add_parser(
        "assign", help="write one notebook for the class and one for each student, with their own numbers"
    )
    assign.add_argument("families", nargs="+", metavar="FAMILY", help=family)
    assign.add_argument("--roster", type=Path, required=True, metavar="FILE", help="CSV, xlsx or a list of ids")
    assign.add_argument("--seed", required=True, metavar="TEXT", help="the same text gives the same numbers")
    assign.add_argument("--out", type=Path, required=True, metavar="DIR", help="where the assignment goes")
    assign.add_argument("--id-column", metavar="HEADING", help="the roster's column of ids, if it is unclear")
    assign.add_argument("--encoding", metavar="NAME", help="of a roster that is not Unicode, such as cp1250")
    assign.add_argument("--tolerance", type=float, default=0.02, metavar="FRACTION", help="default: %(default)s")
    assign.add_argument("--self-check", action="store_true", help="let students see their marks before handing in")
    assign.add_argument("--paper", action="store_true", help="also write sheets to print, and a table for the answers")
    assign.add_argument("--force", action="store_true", help="replace an existing assignment")
    assign.set_defaults(run=_assign)
    grade = commands.add_parser("grade", help="mark the submissions: a grade sheet, feedback and a class summary")
    grade.add_argument("folder", type=Path, metavar="DIR", help="the folder that assign wrote, with any overrides.csv")
    work = "a folder, a zip, one notebook or a table of answers; it adds to the work graded before"
    grade.add_argument("submissions", type=Path, nargs="?", metavar="SUBMISSIONS", help=work)
    grade.add_argument("--gradebook", type=Path, metavar="FILE", help="the platform's export, to be filled in")
    grade.add_argument("--column", metavar="NAME", help="the export's column for the marks, or a part of its heading")
    grade.add_argument("--points", type=float, metavar="N", help="full marks; default: what the export says")
    on_time = "a late file counts only for a student with no work on time; later runs remember it"
    grade.add_argument("--on-time", action=argparse.BooleanOptionalAction, help=on_time)
    grade.add_argument("--force", action="store_true", help="replace results that you have edited")
    grade.set_defaults(run=_grade)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="htlib", description="A course in internal forced convection.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    copy = commands.add_parser("copy", help="put the notebooks in a folder, keeping any that you have edited")
    copy.add_argument("folder", type=Path, metavar="DIR")
    copy.set_defaults(run=_copy)
    lab = commands.add_parser(
        "lab",
        help="copy the notebooks and open them in JupyterLab",
        epilog="Other options go to JupyterLab. Write them with an equals sign: --port=8899 --no-browser",
    )
    lab.add_argument("folder", type=Path, metavar="DIR", nargs="?", default=Path("htlib-course"))
    lab.set_defaults(run=_lab)
    site = commands.add_parser("site", help="write the course as web pages, with live sliders and practice")
    site.add_argument("folder", type=Path, metavar="DIR")
    site.set_defaults(run=_site)
    _add_teaching(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    args, rest = parser.parse_known_args(argv)
    if rest and args.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    args.passed_on = rest
    if isinstance(sys.stdout, io.TextIOWrapper):  # a redirected Windows console cannot print every name
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return int(args.run(args))
    except (InputError, OSError) as error:
        print(f"htlib: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("htlib: interrupted.", file=sys.stderr)
        return 130
