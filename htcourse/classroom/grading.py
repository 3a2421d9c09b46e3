"""`htlib grade`: add a batch of work to what came before, and write the results of all of it."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from htcourse.atomic_writing import write_all
from htcourse.classroom import answer_table, received_work
from htcourse.classroom.assigning import HANDOUT
from htcourse.classroom.attribution import MISMATCH, Attributed, attribute
from htcourse.classroom.class_summary import Summary
from htcourse.classroom.export import Export
from htcourse.classroom.feedback import TO_PRINT, ZIP, feedback_files
from htcourse.classroom.gradebook import Gradebook
from htcourse.classroom.key import Key, read_key
from htcourse.classroom.overrides import OVERRIDES, read_overrides
from htcourse.classroom.received_work import GRADES, Received
from htcourse.classroom.safe_writing import csv_bytes, printable, some
from htcourse.classroom.student_lookup import Lookup
from htcourse.classroom.student_results import GRADED, LATE, MISSING, Result, results, score_for
from htcourse.classroom.submission import Submission, read_files
from htlib.quantities.errors import InputError

# The SHA-256 of each file as it was written, which tells an edited one from one that may be replaced.
_DIGESTS = ".graded"
_LISTED = 30


def grade(
    folder: Path,
    source: Path | None,
    *,
    gradebook: Path | None = None,
    column: str | None = None,
    points: float | None = None,
    on_time: bool | None = None,
    force: bool = False,
) -> str:
    """Write the results beside the key, and report."""
    key = read_key(folder)
    lookup = Lookup(key)
    if (gradebook is None) != (column is None) or (points is not None and gradebook is None):
        raise InputError("Give --gradebook FILE and --column NAME together. --points goes with them.")
    overrides, doubts = read_overrides(folder, key, lookup)
    received = received_work.read(folder, key)
    if source is not None:
        batch = _batch(folder, source, key, lookup)
        _forget_corrected(received, batch, source, key, lookup)
        received.add(batch)
    work = [attribute(each, key, lookup) for each in received.submissions if each.assignment == key.assignment]
    if not work and not overrides:
        raise InputError(f"Nothing has been graded in {folder} yet. Give the submissions after it.")
    book = Gradebook(Export(gradebook, column, lookup, work), points, key) if gradebook and column is not None else None

    digests = set((folder / _DIGESTS).read_text(errors="replace").split()) if (folder / _DIGESTS).is_file() else set()
    if not force:
        names = [GRADES, "summary.ipynb", "summary.png", ZIP, TO_PRINT, *([book.name] if book else [])]
        names += [name for paper in key.papers for name in (paper.feedback_file, paper.feedback_page)]
        _refuse_edited(folder, names, digests)

    late = _late_ids(received, key, work, book.export if book else None)
    received.on_time = received.on_time if on_time is None else on_time
    found = results(key, work, late, received.on_time, overrides)
    summary = Summary(key, found)
    on_paper = any(each.submission.row for each in work)
    filled = None
    if book:
        written = received.written.setdefault(book.heading, {})
        if not written:
            written.update(book.written_in(folder, lookup, work))
        filled = book.filled([result.score for result in found if result.paper], written)

    def outputs() -> Iterator[tuple[str, bytes]]:
        yield GRADES, _grade_sheet(key, found)
        yield from summary.files()
        if filled:
            yield filled.name, filled.content
        yield from feedback_files(key, found, folder, on_paper)

    def with_records() -> Iterator[tuple[str, bytes]]:
        for name, content in outputs():
            digests.add(hashlib.sha256(content).hexdigest())
            yield name, content
        yield _DIGESTS, "\n".join(sorted(digests)).encode()
        yield received_work.FILE, received.to_bytes()

    report = [summary.headline, *_to_look_at(found), *_changes(folder, key, found), *doubts]
    # With these two first, the same command can simply be run again if a later file is open in Excel.
    write_all(folder, with_records(), first=(received_work.FILE, _DIGESTS))
    if overrides:
        report.append(f"Hand marks were given to {sum(bool(result.by_hand) for result in found):,} of the students.")
    if received.on_time:
        report.append("Late work counts only for a student with none on time. That holds until you give --no-on-time.")
    report.append(f"Wrote {GRADES}, summary.ipynb, summary.png, feedback/ and {ZIP} in {folder}.")
    if on_paper:
        report.append(f"For the students who answered in a table, print {folder / TO_PRINT}.")
    if filled:
        report += filled.report
    elif older := next(folder.glob("gradebook.*"), None):
        report.append(f"{older.name} is as it was. To bring it up to date, give --gradebook and --column again.")
    return "\n".join(report)


def _late_ids(received: Received, key: Key, work: list[Attributed], export: Export | None) -> set[str]:
    """Those whom a gradebook calls late, which is remembered. It knows nothing of work that is newer than itself."""
    late = set(received.late.get(key.assignment, []))
    if export:
        lateness, exported = export.lateness(), export.file.stat().st_mtime
        for index, is_late in lateness.items():
            (late.add if is_late else late.discard)(key.papers[index].student.id)
        for each in work:
            is_on_time = each.author is not None and lateness.get(each.author) is False
            if is_on_time and each.submission.upload.participant and each.submission.when <= exported:
                each.submission.after_feedback = False
    received.late[key.assignment] = sorted(late)
    return late


def _batch(folder: Path, source: Path, key: Key, lookup: Lookup) -> list[Submission]:
    if source.resolve() in (folder.resolve(), *folder.resolve().parents):
        raise InputError(f"{source} holds the assignment itself. Put the submissions in a folder of their own.")
    if source.resolve() in ((folder / name).resolve() for name in ("students", "solutions", "feedback", ZIP, HANDOUT)):
        raise InputError(f"{source} is what htlib wrote. Give the work that the students handed in.")
    if answer_table.is_table(source):
        batch = answer_table.read_table(source, key, lookup)
    else:
        batch = read_files(source, key.assignment)
    if not batch:
        raise InputError(f"{source} holds no files.")
    for submission in batch:
        submission.batch = printable(source.resolve().name)
    return batch


def _forget_corrected(received: Received, batch: list[Submission], source: Path, key: Key, lookup: Lookup) -> None:
    """Drop a stray that has left its folder, and work whose name, id or row has been put right."""
    contents = {received_work.contents(submission): submission for submission in batch}
    kept = []
    for earlier in received.submissions:
        if earlier.batch == batch[0].batch and earlier.assignment == key.assignment:
            work = attribute(earlier, key, lookup)
            misnamed = not work.concerns or (work.fault == MISMATCH and not work.confirmed)
            again = contents.get(received_work.contents(earlier))
            if misnamed and (again if earlier.answers else source.is_dir()):
                continue
            # Answers that were typed beside the wrong id score more beside the right one. A copy scores less.
            if earlier.row and again and score_for(key, attribute(again, key, lookup)) > score_for(key, work):
                continue
        kept.append(earlier)
    received.submissions = kept


def _refuse_edited(folder: Path, names: list[str], digests: set[str]) -> None:
    for file in (folder / name for name in names):
        if file.exists() and hashlib.sha256(file.read_bytes()).hexdigest() not in digests:
            raise InputError(
                f"{file} has been edited, or is your own. Move it away to keep it, or replace it with --force."
                + (f" Marks of your own last if they are in {OVERRIDES}." if file.name == GRADES else "")
            )


def _grade_sheet(key: Key, found: list[Result]) -> bytes:
    rows: list[list[object]] = [[*key.columns, "score", "out of", "status", "notes", "file", *key.blanks]]
    for result in found:
        cells = result.paper.student.cells if result.paper else [""] * len(key.columns)
        score, *points = ("" if p is None else f"{p:g}" for p in (result.score, *map(result.points.get, key.blanks)))
        notes = " ".join([*map(str, result.by_hand), *result.notes])
        out_of = len(key.blanks) if result.paper else None
        file = result.submission.file if result.submission else ""
        rows.append([*cells, score, out_of, result.status, notes, file, *points])
    return csv_bytes(rows)


def _changes(folder: Path, key: Key, found: list[Result]) -> Iterator[str]:
    """What the instructor would not expect, having seen the grade sheet that is about to be replaced."""
    rows = received_work.grade_sheet_rows(folder, key)
    lower = []
    for result in found:
        before = rows.get(result.paper.student.cells, {}).get("score", "") if result.paper else ""
        if result.paper and before.replace(".", "", 1).isdecimal() and float(before) > (result.score or 0):
            lower.append(f"{result.paper.student.id} (was {before})")
    if lower:
        yield f"Lower than in the last {GRADES}: {', '.join(lower)}."
    if carried := sum(bool(result.submission and result.submission.credits) for result in found):
        yield f"Scores carried on from earlier results, and not marked again: {carried:,}."


def _to_look_at(found: list[Result]) -> list[str]:
    """Those who are only late or missing share a line, so that they cannot crowd out the rest."""
    only: dict[str, list[str]] = {LATE: [], MISSING: []}
    doubts = []
    for result in found:
        id = result.paper.student.id if result.paper else "?"
        if result.status == MISSING and result.by_hand and len(result.notes) == 1:
            continue
        if result.status in only and len(result.notes) == 1:
            only[result.status].append(id)
        elif result.status != GRADED or result.notes:
            doubts.append(f"  {id}: {result.status}. {' '.join(result.notes)}")
    count = len(doubts) + sum(map(len, only.values()))
    lines = [f"To look at ({count:,}):"] if count else []
    lines += [f"  {some(ids)}: {status}." for status, ids in only.items() if ids]
    lines += doubts[:_LISTED]
    if len(doubts) > _LISTED:
        lines.append(f"  The rest are in {GRADES}.")
    return lines
