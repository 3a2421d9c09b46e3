"""`htlib assign`: a notebook and a solution for each student, the key, and the sheets for paper."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from htcourse.atomic_writing import write_all
from htcourse.classroom import answer_table, received_work, student_notebook
from htcourse.classroom.key import KEY, Key, Paper, bare_numbers, fingerprint, read_key
from htcourse.classroom.roster import Roster
from htcourse.classroom.safe_writing import progress, some
from htcourse.families.definition.family import Variants
from htcourse.families.definition.problem import Problem, Template
from htcourse.families.superseded import SUPERSEDED
from htcourse.practice.finding_families import find, notes_for_the_author
from htcourse.practice.marking import TOLERANCE, checked_tolerance
from htlib.quantities.errors import InputError

MAX_PROBLEMS = 20
HANDOUT, _SHEETS, _ANSWERS = "class.ipynb", "sheets.html", "answers.csv"


def assign(
    families: Sequence[str],
    roster: Roster,
    seed: str,
    out: Path,
    *,
    tolerance: float = TOLERANCE,
    self_check: bool = False,
    paper: bool = False,
    force: bool = False,
) -> str:
    """Write the assignment, and report."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give a folder for the assignment.")
    taken = [*out.glob(KEY), *out.glob(_SHEETS), *out.glob("students/*"), *out.glob("solutions/*")]
    if taken and not force:
        raise InputError(f"{out} holds an assignment already. Choose another --out, or replace it with --force.")
    if (out / HANDOUT).exists() and b'"htlib": {' not in (out / HANDOUT).read_bytes():
        raise InputError(f"{out / HANDOUT} is a notebook of your own. Move it away, or choose another --out.")
    chosen = [variants for family in families for variants in find(family)]
    try:
        earlier = read_key(out)
    except InputError:
        earlier = None
    key = _key(chosen, roster, seed, checked_tolerance(tolerance), earlier)
    paper = paper or (out / _SHEETS).exists()  # or the old sheets would stay, with their old numbers
    keep_answers = (out / _ANSWERS).exists() and not answer_table.is_unfilled(out / _ANSWERS)

    def files() -> Iterator[tuple[str, bytes]]:
        if earlier and (received := received_work.read(out, earlier)).submissions:
            yield received_work.FILE, received.to_bytes()  # ties the marks so far to the key that gave them
        for own in progress(key.papers, "Writing notebooks"):
            yield f"students/{own.stem}.ipynb", student_notebook.questions(key, own, self_check)
            yield f"solutions/{own.stem}.ipynb", student_notebook.solutions(own)
        yield HANDOUT, student_notebook.for_the_class(key, roster.id_column, self_check)
        if paper:
            from htcourse.classroom.paper_sheets import sheets  # slow to load

            yield _SHEETS, sheets(key)
            if not keep_answers:
                yield _ANSWERS, answer_table.unfilled(key)
        yield KEY, key.to_bytes()

    write_all(out, files())
    names = ", ".join(template.name for template in key.templates)
    students = "1 student" if len(key.papers) == 1 else f"{len(key.papers):,} students"
    report = [f"Assigned {names} to {students}, by the column {roster.id_column!r}.", *roster.notes]
    for family in dict.fromkeys(families):
        if family in SUPERSEDED:
            report.append(f"Some variants of {family} let a mistake pass. `htlib problems` lists its successor.")
    report += dict.fromkeys(doubt for variants in chosen for doubt in notes_for_the_author(variants))
    for variants, template in zip(chosen, key.templates, strict=True):
        if kept := [name for name, unit in template.blanks.items() if unit != variants.template.blanks[name]]:
            report.append(f"In {template.name}, {some(kept)} keeps the unit it was issued with, unless you give units.")
    report += _doubts(key, earlier.papers if earlier else [])
    report.append(f"Hand out {out / HANDOUT} to everybody, or each student their own file from {out / 'students'}.")
    report.append(f"Keep the solutions and {KEY} to yourself.")
    if paper:
        report.append(f"On paper: print {out / _SHEETS}, and type the answers into {_ANSWERS}.")
        if keep_answers:
            report.append(f"{_ANSWERS} holds answers, so it is left as it was. Add a row for any new student.")
    return "\n".join(report)


def _key(chosen: list[Variants], roster: Roster, seed: str, tolerance: float, earlier: Key | None) -> Key:
    if not seed.strip():
        raise InputError("--seed is empty. Give any text, such as the name of the assignment and the term.")
    if len(chosen) > MAX_PROBLEMS:
        raise InputError(f"{len(chosen)} problems are more than the limit of {MAX_PROBLEMS} in one assignment.")
    names = [variants.template.name for variants in chosen]
    templates = [variants.template for variants in chosen]
    if earlier and earlier.assignment == fingerprint(seed, names):
        templates = list(map(_as_issued, templates, earlier.templates))
    papers = []
    for student in progress(roster.students, "Drawing numbers"):
        problems = []
        for index, variants in enumerate(chosen):
            repeats = names[:index].count(names[index])  # a family that is set twice gets other numbers the second time
            drawn = variants.draw(f"{seed}\n{student.id.casefold()}\n{repeats}")
            problems.append(Problem(templates[index], drawn.givens))
        papers.append(Paper(student, problems))
    return Key(fingerprint(seed, names), seed, tolerance, roster.columns, templates, papers)


def _as_issued(new: Template, old: Template) -> Template:
    """A release may read a name better than the one that issued the notebooks. That must not void them."""
    if (new.steps, list(new.units), new.step_units) != (old.steps, list(old.units), old.step_units):
        return new
    now, before = bare_numbers(new), bare_numbers(old)
    kept = {name: old.blanks[name] for name in now if now[name] != before[name]}
    entries = {name: own for name, own in new.entries.items() if name not in kept}
    entries |= {name: own for name, own in old.entries.items() if name in kept}
    return replace(new, blanks=new.blanks | kept, entries=entries)


def _doubts(key: Key, earlier: list[Paper]) -> Iterator[str]:
    counts = Counter(paper.numbers for paper in key.papers)
    if twins := [paper.student.id for paper in key.papers if counts[paper.numbers] > 1]:
        yield f"These happen to share all their numbers with another student: {some(twins)}."
    now = {paper.student.id.casefold(): paper.numbers for paper in key.papers}
    if changed := [p.student.id for p in earlier if now.get(p.student.id.casefold(), p.numbers) != p.numbers]:
        yield f"These now have other numbers than before, and need their new notebook: {some(changed)}."
    if gone := [paper.student.id for paper in earlier if paper.student.id.casefold() not in now]:
        yield f"These are no longer in the key, though their old notebooks remain: {some(gone)}."
