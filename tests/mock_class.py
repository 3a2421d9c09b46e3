"""What the teaching tests share: a class, and students who work their problems without htlib."""

import contextlib
import csv
import io
import json
import subprocess
import sys
import zipfile
from math import log, pi
from pathlib import Path

from htcourse.cli import main

CANVAS_ROSTER = """Student,ID,SIS User ID,SIS Login ID,Section
"One, Student",70001,0101,one,A
"Two, Student",70002,0102,may,A
"Three, Student",70003,0103,s_three,A
"""
RIGHT, MISSING = ("graded", "4"), ("missing", "")


def annulus(g, *, n=0.4, perimeter=None):
    """Problem 8.94's method, from the givens in SI."""
    D_h = g["D_o"] - g["D_i"]
    Re = 4 * g["m_dot"] / (pi * (g["D_o"] + g["D_i"]) * g["mu"])
    h = 0.023 * Re**0.8 * g["Pr"] ** n * g["k"] / D_h
    decay = log((g["T_wall"] - g["T_in"]) / (g["T_wall"] - g["T_out"]))
    return {"D_h": D_h, "Re": Re, "h": h, "L": g["m_dot"] * g["cp"] * decay / ((perimeter or pi * g["D_i"]) * h)}


def htlib(*arguments):
    """The command's exit code and all that it printed."""
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        code = main([str(argument) for argument in arguments])
    return code, out.getvalue()


def work(book, answers):
    """Type the answers into a notebook's first problem, and Run All."""
    cells, variables = [cell for cell in book["cells"] if cell["cell_type"] == "code"], {}
    for name, value in answers.items():
        cells[2]["source"] = cells[2]["source"].replace(f" {name}=None", f" {name}={value}")
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        for cell in cells:
            exec(cell["source"], variables)
    cells[-1]["outputs"] = [{"output_type": "stream", "name": "stdout", "text": printed.getvalue()}]
    return book


def without_packages(book):
    """Run All in a Python that has only its standard library."""
    program = "\n".join(cell["source"] for cell in book["cells"] if cell["cell_type"] == "code")
    command = [sys.executable, "-I", "-S", "-X", "utf8", "-"]
    text = subprocess.run(command, input=program, capture_output=True, encoding="utf-8", check=True).stdout
    book["cells"][-1]["outputs"] = [{"output_type": "stream", "name": "stdout", "text": text}]
    return book


class Class:
    def __init__(self, folder: Path, roster, *options, families=("annulus_length",), seed="autumn"):
        self.folder, self.out, self.inbox = folder, folder / "out", folder / "inbox"
        self.inbox.mkdir(parents=True)
        self.roster = folder / "roster.csv"
        self.roster.write_text(roster, encoding="utf-8")
        self.command = ["assign", *families, "--roster", self.roster, "--seed", seed, "--out", self.out, *options]
        code, self.report = htlib(*self.command)
        assert code == 0, self.report

    def entry(self, id):
        return next(s for s in json.loads((self.out / "key.json").read_bytes())["students"] if s["id"] == id)

    def givens(self, id, problem=0):
        return self.entry(id)["givens"][problem]

    def issued(self, id):
        return json.loads((self.out / "students" / f"{id}.ipynb").read_bytes())

    def worked(self, id, answers=None):
        """The notebook after Run All, with each answer typed as it is given. By default the answers are right."""
        return work(self.issued(id), annulus(self.givens(id)) if answers is None else answers)

    def hand_in(self, name, content):
        (self.inbox / name).parent.mkdir(parents=True, exist_ok=True)
        (self.inbox / name).write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())

    def batch(self, items, name="submissions.zip"):
        (self.folder / name).write_bytes(zipped(items))
        return self.folder / name

    def grade(self, source=None, *options):
        code, self.report = htlib("grade", self.out, source or self.inbox, *options)
        assert code == 0, self.report
        return sheet(self.out)

    def feedback(self, id):
        return text_of(self.out / "feedback" / f"{id}.ipynb")


def zipped(items):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in items.items():
            archive.writestr(name, content if isinstance(content, bytes) else json.dumps(content))
    return stream.getvalue()


def shown(book):
    return book["cells"][-1]["outputs"][0]["text"]


def sheet(out):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def outcomes(rows):
    return [(row["status"], row["score"]) for row in rows]


def text_of(notebook):
    return "\n".join("".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"])


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
