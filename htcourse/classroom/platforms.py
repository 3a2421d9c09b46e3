"""What a learning platform says of a file in its download: who uploaded it, when, and whether it was late."""

import re
from dataclasses import dataclass, field, replace

from htcourse.classroom.safe_writing import printable
from htcourse.classroom.written_dates import read_times, seconds

CANVAS, MOODLE, BRIGHTSPACE, BLACKBOARD, GRADESCOPE = "Canvas", "Moodle", "Brightspace", "Blackboard", "Gradescope"
GRADESCOPE_INDEX = "submission_metadata.yml"

_BRIGHTSPACE = re.compile(r"(?P<id>\d+)-\d+ - (?P<name>.+?) - (?P<date>[^-]*\d{4}[^-]*?|\d{4}-\d\d-\d\d[^-]*?)( - |$)")
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+_?")
_BLACKBOARD = re.compile(r"(?P<front>.+?)_attempt_(?P<date>\d{4}(-\d\d){5})_?")
# With anonymous marking there is no name, and a code stands for the user's number.
_CANVAS = re.compile(
    r"(?:(?=LATE_|anon_)|(?P<name>[^_ ]*)_)(?P<late>(?i:late)_)?(?P<id>\d+|anon_[^\W_]+)_(?P<upload>\d{1,18})_"
    r"(?!attempt_\d{4}-)"
)


@dataclass(frozen=True)
class Upload:
    """With no `platform`, nothing is known but the file's name."""

    path: str  # from the platform's own part on, which is the name that it takes feedback under
    own_name: str  # the part that the student chose
    platform: str = ""
    ids: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    time: float = 0  # in seconds, or 0 if it is not said
    serial: int = 0  # Canvas numbers its uploads, and gives no time
    late: bool = False

    @property
    def participant(self) -> str:
        """Moodle's number for the uploader, which its grading worksheet has too."""
        return self.ids[0].removeprefix("Participant ") if self.platform == MOODLE else ""

    @property
    def uploader(self) -> str:
        return " ".join(self.names + self.ids[-1:])


def upload_of(file: str, index: dict[str, Upload] | None = None) -> Upload:
    """`index` has the folders that Gradescope lists. The outermost mark counts: a student names what is inside it."""
    parts = file.split("/")
    for depth, part in enumerate(parts):
        path = "/".join(parts[depth:])
        if index and (listed := index.get("/".join(parts[: depth + 1]))):
            return replace(listed, path=path, own_name=path[len(part) :])
        if match := _BRIGHTSPACE.match(part):
            time = read_times([match["date"]])[0]
            return Upload(path, path[match.end() :], BRIGHTSPACE, [match["id"]], [match["name"]], time)
        match = _CANVAS.match(part)
        if match and ("." in part or len(match["upload"]) > 4):  # a folder such as hw_2026_10_05 is not Canvas's
            late, serial = bool(match["late"]), int(match["upload"])
            names = [match["name"]] if match["name"] else []
            return Upload(path, path[match.end() :], CANVAS, [match["id"]], names, serial=serial, late=late)
        if match := _MOODLE.match(part):
            return Upload(path, path[match.end() :], MOODLE, [f"Participant {match['id']}"], [match["name"]])
        if match := _BLACKBOARD.match(part):
            # The assignment's title and the username may both hold underscores, so each ending is a candidate.
            pieces = match["front"].split("_")
            usernames = ["_".join(pieces[start:]) for start in range(1, len(pieces))]
            time = seconds(match["date"], "%Y-%m-%d-%H-%M-%S")
            return Upload(path, path[match.end() :], BLACKBOARD, usernames, time=time)
    return Upload(file, file)


def is_platforms_own(file: str) -> bool:
    """An index or a receipt, which is nobody's work."""
    name = file.rpartition("/")[2]
    upload = upload_of(file)
    if upload.platform:
        return upload.platform == BLACKBOARD and upload.own_name == ".txt"
    return name.lower() in ("index.html", "index.htm", GRADESCOPE_INDEX, "metadata.yml", "timestamp.txt")


def gradescope_index(file: str, content: bytes) -> dict[str, Upload] | None:
    """Each folder of an export with its submitters, or None if the index cannot be read."""
    import yaml

    folder = file.removesuffix(GRADESCOPE_INDEX)
    content = re.sub(
        rb"(?m)^(\xef\xbb\xbf)?(---|\.\.\.)[ \t\r]*$", b"", content
    )  # entries may be documents of their own
    index = {}
    try:
        # The base loader builds only text, lists and dicts, and so keeps an id's leading zeros.
        for name, entry in yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader)).items():
            people = entry.get(":submitters") or []
            ids = [printable(person[key]) for person in people for key in (":sid", ":email") if person.get(key)]
            names = [printable(person[":name"]) for person in people if person.get(":name")]
            created = re.sub(r"\.\d+| (?=Z|[-+]\d)", "", entry.get(":created_at", ""))
            time = seconds(created, "%Y-%m-%d %H:%M:%S%z", "%Y-%m-%dT%H:%M:%S%z", "%Y-%m-%d %H:%M:%S")
            index[folder + name] = Upload("", "", GRADESCOPE, ids, names, time)
    except (yaml.YAMLError, AttributeError, TypeError, RecursionError):
        return None
    return index
