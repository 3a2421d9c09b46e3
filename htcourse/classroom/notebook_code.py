"""The functions that are copied, as text, into the students' notebooks.

They run among the student's own variables, wherever there is Python. So each imports what it needs from the standard
library, and avoids names that a student may have taken, such as `len` and `max`.
"""

from typing import Any


def read_blanks(lines: str) -> "dict[str, Any]":
    """Work out each line alone, so that a slip in one cannot spoil another."""
    import re

    # Python would misread these: ~1163 as -1164, 7.5*10-2 as 73, and 295 < 2300 as True.
    is_text = r"~|\*\s*10\s*-\s*\d+$|\+-|^[-+]?[\d.]+(e[-+]?\d+)?\s*([(\[<>]|(or|and|in|is)\b)"
    values: dict[str, Any] = {}
    for line in lines.splitlines():
        name, _, typed = line.split("#")[0].partition("=")
        name, typed = name.strip(), typed.strip().rstrip(",").lstrip("~≈= ").strip()
        if not name:
            continue
        try:
            value = typed if re.search(is_text, typed) else eval(typed.replace("^", "**"), globals())
            values[name] = typed if isinstance(value, tuple) else value  # Python takes 1,822 for two numbers
        except SyntaxError:
            values[name] = typed  # such as 58.4 m, which is read when it is marked
        except Exception as error:
            # Words beside a number, as in "25710, turbulent", are no variables.
            has_words = isinstance(error, NameError) and re.fullmatch(r"[^*/+^]*\b\d[^*/+^]*", typed)
            values[name] = typed if has_words else error
    return values


def record_answers(ticket: str) -> None:
    """Say what each blank holds, and print the line that is marked."""
    import base64
    import json
    import math
    import re
    import time

    # What marking is sure to read. Other text is recorded too, with a warning.
    digits = r"([1-9]\d{0,2}((,\d{3})+|( \d{3})+)(\.\d*)?|\d+\.?\d*|\.\d+)"
    number = r"[-+−]?" + digits + r"([eE][-+]?\d+| ?[x×*] ?10(\^-?\d+|[⁻⁰¹²³⁴-⁹]+))?"
    word = r"(deg ?|°|[kMmcµμ])?(m|g|s|W|J|Pa|N|L|K|C|F|R|h|hr|min|in|ft|lbm?|Btu|BTU|psi|bar|mol|gal|%)"
    unit = word + r"(\^-?\d|\*\*-?\d|[23²³])?K?"
    units = rf"( ?{unit}([ (/*·.]+{unit})*\)?| ?°)?"

    def understood(value: "Any") -> "tuple[float | str, str]":
        """The number, or the text that is read when it is marked; and a doubt, if there is one."""
        if isinstance(value, Exception):
            raise value
        if hasattr(value, "m_as"):  # a pint quantity
            return f"{understood(value.magnitude)[0]} {value.units:~C}".strip(), ""
        if isinstance(value, str):
            text = " ".join(value.split())[:100]
            if not re.fullmatch(number + units, text):
                return text, "This may not be readable. Safest is a number like 58.4, with its unit if you like."
            return text, ""
        if isinstance(value, list) and value[:1] == value != []:
            (value,) = value
        value = value.item() if hasattr(value, "item") else value  # from NumPy
        if isinstance(value, bool) or not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return float(value), ""

    issued = json.loads(base64.b64decode(ticket))
    record = {name: issued[name] for name in ("format", "assignment", "student", "numbers")}
    record.update(time=time.time(), answers=[], typed=[])
    to_mend = []
    print("Answers recorded for", issued["student"])
    for problem, blanks in enumerate(issued["blanks"], 1):
        print(f"\nProblem {problem}")
        values = globals().get(f"answers_{problem}")
        if not isinstance(values, dict):
            print("  Its answers cell has not run. Run the first cell, then that one, then this one again.")
            values = {}
        answers: dict[str, float | str] = {}
        typed = {}
        for name, label in blanks.items():
            value = values.get(name)
            if value is None or value is ... or (isinstance(value, str) and not value.strip()):
                print(f"  {name} is blank.")
                to_mend.append(f"{name} in problem {problem}")
                continue
            try:
                answer, doubt = understood(value)
            except Exception as error:
                answers[name] = f"{name} is not a number: {error}."[:200]
                print(f"  {answers[name]}")
                to_mend.append(f"{name} in problem {problem}")
                continue
            if isinstance(answer, str):
                typed[name] = shown = answer
                if re.fullmatch(number, answer):
                    shown = f"{answer} {label}"
            else:
                answers[name], shown = answer, f"{answer:.6g} {label}"
                # Nearer to the hottest given temperature if read as kelvin than if read as °C.
                if label == "°C" and answer > issued["hottest"][problem - 1] - 273.15 / 2:
                    doubt = f"If you meant kelvin, write {answer - 273.15:.1f}, or {answer:.1f} K."
            print(f"  {name} = {shown}   {doubt}".rstrip())
            if doubt:
                to_mend.append(f"{name} in problem {problem}")
        for name in values:
            if name not in blanks:
                print(f"  {name!r} is not asked for. Write each line as name=value, for {', '.join(blanks)}.")
        record["answers"].append(answers)
        record["typed"].append(typed)
    print(f"\nLook again at: {', '.join(to_mend)}." if to_mend else "\nNothing is blank.")
    print("If you change an answer, run its cell and then this one again. Then save, and hand in this file.\n")
    print("htlib-answers " + json.dumps(record))


def own_ticket(id: object, sealed: str) -> "dict[str, Any] | None":
    """The part of the class's notebook that this id opens."""
    import base64
    import hashlib
    import json
    import unicodedata
    import zlib

    shared, *entries = sealed.split()
    ticket: dict[str, Any] = json.loads(base64.b64decode(shared))
    typed = " ".join(unicodedata.normalize("NFKC", f"{id}").casefold().split())
    if not typed:
        print('Type your id between the quotation marks of my_id = "", and run that cell.')
        return None
    key = hashlib.shake_256(f"{ticket['assignment']} {typed}".encode())
    for entry in entries:
        content = base64.b64decode(entry)
        if content[:9] == key.digest(9):
            pad = key.digest(content.__len__())
            opened = bytes([byte ^ pad[place] for place, byte in enumerate(content)])
            return ticket | dict(json.loads(zlib.decompress(opened[9:])))
    print(f"Sorry, {id!r} is not an id in this class. It should be your {ticket['id_column']}.")
    print("Check it, with any zeros in front, and run its cell again.")
    print("If it is right, ask your instructor to add you.")
    return None


def show_problems(id: object, sealed: str) -> None:
    import builtins

    ticket = own_ticket(id, sealed)
    if not ticket:
        return
    print(f"These are the problems of {ticket['student']}. Check that this id is yours, to the last digit.")
    for problem, (markdown, plain) in enumerate(ticket["pages"]):
        for tex, number in ticket["printed"][problem]:
            markdown, plain = markdown.replace("\ufdd0", tex, 1), plain.replace("\ufdd0", number, 1)
        if hasattr(builtins, "display"):  # as in any Jupyter
            builtins.display({"text/markdown": markdown, "text/plain": plain}, raw=True)
        else:
            print(plain)


def ticket_of(id: object, sealed: str) -> str:
    """What a student's own notebook has in its last cell, or nothing if the id is not known."""
    import base64
    import json

    ticket = own_ticket(id, sealed)
    if not ticket:
        print("Nothing has been recorded yet. Run this cell again when your id is right.")
        return ""
    for place, problem in enumerate(ticket.get("problems", [])):
        problem["givens"] = ticket["givens"][place]
    return base64.b64encode(json.dumps(ticket).encode()).decode()
