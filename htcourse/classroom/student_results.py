"""Give every student, and every file that is nobody's, a result: marks, or the reason that there are none."""

from collections import defaultdict
from dataclasses import dataclass, field

from htcourse.classroom.attribution import MISMATCH, Attributed
from htcourse.classroom.key import Key, Paper
from htcourse.classroom.overrides import EXTRA, OVERRIDES, TOTAL, Override
from htcourse.classroom.platforms import CANVAS
from htcourse.classroom.safe_writing import progress
from htcourse.classroom.submission import NOT_A_NOTEBOOK, Submission
from htcourse.practice.marking import BLANK, RIGHT, WRONG, Mark, mark
from htcourse.practice.typed_answers import PartlyRead, read_answers

GRADED, LATE, MISSING, DUPLICATE = "graded", "late", "missing", "duplicate"
ALL_BLANK, STALE = "blank", "changed after recording"
_CALLED_LATE = "The platform calls it late."
_NOTED = 10  # files of one student


@dataclass
class Result:
    paper: Paper | None  # None for a file that is nobody's
    status: str
    notes: list[str]
    submission: Submission | None = None  # that was marked, or that best explains why nothing was
    marks: list[list[Mark]] = field(default_factory=list)  # for each problem; none if nothing was marked
    own_file: bool = False  # the submission is this student's and no other's, so feedback may take its name
    is_late: bool = False
    late_set_aside: bool = False
    by_hand: list[Override] = field(default_factory=list)
    points: dict[str, float] = field(default_factory=dict)  # of each blank that has a mark
    score: float | None = None


def results(key: Key, work: list[Attributed], late: set[str], on_time: bool, overrides: list[Override]) -> list[Result]:
    """The students in the roster's order, and then the files that are nobody's.

    `late` holds the ids that a gradebook calls late. With `on_time`, late work gives way to work that is not.
    """
    piles: list[list[Attributed]] = [[] for _ in key.papers]
    strays = []
    for each in sorted(work, key=lambda each: (each.submission.file, each.submission.row, each.submission.time)):
        for index in each.concerns:
            piles[index].append(each)
        if not each.concerns:
            notes = [_sentence(key, each), "It could not be matched to a student."]
            strays.append(Result(None, each.fault, notes, each.submission))
    by_hand = defaultdict(list)
    for override in overrides:
        by_hand[override.student].append(override)
    found = []
    for index, paper in enumerate(progress(key.papers, "Marking")):
        result = _result(key, index, piles[index], paper.student.id in late, on_time)
        _add_up(key, result, by_hand[None], by_hand[index])
        found.append(result)
    return found + strays


def _add_up(key: Key, result: Result, for_all: list[Override], own: list[Override]) -> None:
    """Give it its points and score. A student's own row counts before one for all, and extra points come last."""
    result.points = dict(
        zip(key.blanks, (float(mark.credit) for marks in result.marks for mark in marks), strict=False)
    )
    setting = {row.blank: row for row in for_all + own if row.blank != EXTRA}
    if not result.marks and TOTAL not in setting and all(row.blank == EXTRA for row in own):
        # A dropped blank or a bonus gives no score to a student who has no work.
        if own:
            result.notes.append(f"{OVERRIDES} has extra points, but there is no score to add them to. Set a total.")
        return
    extras = [row for row in for_all + own if row.blank == EXTRA]
    result.by_hand = [*setting.values(), *extras]
    result.points |= {blank: row.points for blank, row in setting.items() if blank != TOTAL}
    score = setting[TOTAL].points if TOTAL in setting else sum(result.points.values())
    if any(row.blank != EXTRA for row in own) and score < _score(result.marks):  # perhaps by work that came since
        result.notes.append(f"The work alone earns {_score(result.marks)}, which is more than {OVERRIDES} sets.")
    score = round(score + sum(row.points for row in extras), 6)
    if not 0 <= score <= len(key.blanks):
        limit = "so it stops at 0" if score < 0 else f"which is more than the full marks of {len(key.blanks)}"
        result.notes.append(f"With {OVERRIDES} the score comes to {score:g}, {limit}.")
    result.score = max(0.0, score)


def score_for(key: Key, work: Attributed) -> int:
    """What it earns its author."""
    if work.fault or work.author is None:
        return 0
    return _score(_marks(key, key.papers[work.author], work.submission))


def _score(marks: list[list[Mark]]) -> int:
    return sum(mark.credit for own in marks for mark in own)


def _marks(key: Key, paper: Paper, submission: Submission) -> list[list[Mark]]:
    if submission.credits:
        verdicts = iter([RIGHT if credit else WRONG for credit in submission.credits])
        return [[Mark(name, next(verdicts)) for name in template.blanks] for template in key.templates]
    marks = []
    for problem, answers, typed in zip(paper.problems, submission.answers, submission.typed, strict=True):
        marks.append(mark(problem, answers | read_answers(problem, typed), key.tolerance))
    return marks


def _sentence(key: Key, faulty: Attributed) -> str:
    submission = faulty.submission
    if submission.is_carried:
        return submission.note or f"{submission.where} {faulty.reason}."
    sentence = f"{submission.where} {faulty.reason}."
    if faulty.fault == MISMATCH and faulty.author is not None:
        paper = key.papers[faulty.author]
        sentence += f" As the work of {paper.student.id} it would score {_score(_marks(key, paper, submission))}."
    return sentence


def _is_blank(submission: Submission) -> bool:
    return submission.status == ALL_BLANK or not (submission.credits or any(submission.answers + submission.typed))


def _ranked(sound: list[Attributed], scores: list[int], gives_way: list[bool]) -> list[int]:
    """Their places in `sound`, with the one that counts first: the latest with any answers that need not give way."""
    uploads = [each.submission.upload for each in sound]
    # Of files from different people whom the roster cannot tell apart, a later one may be another student's.
    strangers = {each.submission.upload.uploader for each in sound if not each.confirmed} - {""}
    confirmed = any(each.confirmed for each in sound)
    # Numbered uploads have no time, so they all take that of the latest record, and go by number among themselves.
    numbered_time = max((each.submission.time for each in sound if each.submission.upload.serial), default=0)

    def rank(i: int) -> tuple[float, ...]:
        submission, upload = sound[i].submission, uploads[i]
        from_stranger = confirmed and upload.uploader in strangers
        best_of_strangers = scores[i] if len(strangers) > 1 and not confirmed else 0
        time = numbered_time if upload.serial else submission.when
        order = (time, upload.serial, submission.time, submission.row)
        return (not _is_blank(submission), not from_stranger, best_of_strangers, not gives_way[i], *order, scores[i])

    return sorted(range(len(sound)), key=rank, reverse=True)


def _is_replaced(work: Attributed, pile: list[Attributed]) -> bool:
    """A result that was carried on gives way to the file itself, and a row that could not be read to a later one."""
    old = work.submission
    if old.row and work.fault:
        return any(other.submission.file == old.file and other.submission.time > old.time for other in pile)
    if not old.is_carried:
        return False
    again = [other for other in pile if other.submission.upload.path == old.upload.path]
    again = [other for other in again if not other.submission.is_carried]
    if work.fault:
        return bool(again)
    return any(not other.fault and not _is_blank(other.submission) for other in again)


def _called_late(own: list[Submission], in_gradebook: bool) -> list[Submission]:
    """Those of a student's files that the platform calls late. A gradebook speaks only of the latest download."""
    if not in_gradebook or not own:
        return [each for each in own if each.upload.late or LATE in each.status]

    def download(each: Submission) -> tuple[object, ...]:
        return each.after_feedback, each.batch, each.file.removesuffix(each.upload.path)

    latest = download(max(own, key=lambda each: (each.after_feedback, each.when)))
    return [each for each in own if each.upload.late or download(each) == latest]


def _result(key: Key, index: int, pile: list[Attributed], late_in_gradebook: bool, on_time: bool) -> Result:
    paper = key.papers[index]
    if not pile:
        return Result(paper, MISSING, ["No file was found for this student."])
    pile = [each for each in pile if not _is_replaced(each, pile)]
    sound = [each for each in pile if not each.fault]
    faulty = [each for each in pile if each.fault]
    faulty.sort(key=lambda each: (each.fault != MISMATCH, each.fault == NOT_A_NOTEBOOK, index not in each.senders))
    late = _called_late([each.submission for each in pile if index in each.senders], late_in_gradebook)
    if not sound:
        notes = [_sentence(key, each) for each in faulty[:_NOTED]]
        first = faulty[0]
        own_file = first.senders == {index} and first.submission.status != MISMATCH
        if late:
            notes.append(_CALLED_LATE)
        return Result(paper, first.fault, notes, first.submission, own_file=own_file)

    all_marks = [_marks(key, paper, each.submission) for each in sound]
    scores = [_score(marks) for marks in all_marks]
    # Only Canvas's download says what was on time.
    perhaps_late = [each.submission.after_feedback and each.submission.upload.platform != CANVAS for each in sound]
    is_late = [
        each.submission in late or (perhaps and (on_time or bool(each.submission.upload.platform)))
        for each, perhaps in zip(sound, perhaps_late, strict=True)
    ]
    chosen, *others = _ranked(sound, scores, [on_time and each for each in is_late])
    submission, marks = sound[chosen].submission, all_marks[chosen]
    notes = []
    for each in faulty[:_NOTED]:
        same_name = each.submission.where == submission.where
        notes.append(_sentence(key, each).replace("File", "Another version of", 1 if same_name else 0))
    set_aside = on_time and any(is_late) and not is_late[chosen]
    flags = []  # each a status and its note, the gravest first
    if faulty and faulty[0].fault == MISMATCH:
        flags.append((MISMATCH, "The student's own file was marked."))
    if is_late[chosen]:
        flags.append((LATE, _CALLED_LATE if submission in late else ""))
    if perhaps_late[chosen] and submission not in late:
        notes.append("It came after feedback on earlier work was written. Check the deadline.")
    rivals = [i for i in others if not _corrects(submission, sound[i].submission) or scores[i] > scores[chosen]]
    rivals += [i for i in others if i not in rivals and (is_late[i] != is_late[chosen] or perhaps_late[chosen])]
    unread = [each.submission for each in faulty if each.fault not in (MISMATCH, NOT_A_NOTEBOOK)]
    if rivals or any(not _corrects(submission, other) for other in unread):
        which = "on time" if set_aside else "with answers"
        flags.append((DUPLICATE, f"Of several submissions, the latest {which} was marked."))
        for i in rivals[:_NOTED]:
            other = sound[i].submission
            version = " in its other version" if other.where == submission.where else ""
            lateness = ", which is late," if is_late[i] else ", which was on time," if is_late[chosen] else ""
            notes.append(f"{other.where}{version}{lateness} would score {scores[i]}.")
    if submission.stale:
        flags.append((STALE, "An answers cell was changed or run after the last cell. The earlier record was marked."))
    if submission.credits:
        if submission.status not in ("", GRADED):
            flags.append((submission.status, ""))
    elif all(mark.verdict == BLANK for own in marks for mark in own):
        flags.append((ALL_BLANK, "The last cell was run with every answer blank."))
    else:
        notes += _remarks(key, submission, marks)
    notes = [note for _, note in flags] + notes + [submission.note]
    status = flags[0][0] if flags else GRADED
    if status == MISMATCH and is_late[chosen]:
        status += f", {LATE}"
    notes = list(dict.fromkeys(filter(None, notes)))
    return Result(
        paper, status, notes, submission, marks, own_file=True, is_late=is_late[chosen], late_set_aside=set_aside
    )


def _corrects(new: Submission, old: Submission) -> bool:
    """Whether `new` is the same file or table as `old`, saved again."""
    if new.row and old.row:
        return new.file == old.file and new.time > old.time and not old.upload.time
    return new.upload.path == old.upload.path


def _remarks(key: Key, submission: Submission, marks: list[list[Mark]]) -> list[str]:
    remarks = []
    flat = [mark for own in marks for mark in own]
    pairs = list(zip(key.blanks, flat, strict=True))
    if partly := [f"{b} {m.answer.typed!r}" for b, m in pairs if isinstance(m.answer, PartlyRead) and not m.credit]:
        remarks.append(f"Marked wrong by its number alone: {', '.join(partly)}.")
    if unreadable := [blank for blank, mark in pairs if mark.verdict != BLANK and mark.answer is None]:
        remarks.append(f"Not readable as numbers: {', '.join(unreadable)}.")
    elif not _score(marks):
        remarks.append("No answer is right.")
    if len(submission.students) > 1:
        remarks.append(f"The notebook also holds a record of {', '.join(submission.students[1:6])}.")
    elif submission.several:
        remarks.append("The notebook holds several records, and the latest was marked.")
    return remarks
