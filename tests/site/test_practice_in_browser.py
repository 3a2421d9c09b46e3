"""Practice and the concept questions, in real Chromium with no network."""

import json
import math
import random
import re
from collections import Counter
from importlib.resources import files

import numpy as np
import pytest
from playwright.sync_api import expect
from site_pages import COURSE, IN_A_BROWSER, LAPTOP, PHONE, THICK_WALL
from wrong_values import right_value, wrong_values

from htcourse.families.definition import formulas
from htcourse.families.definition.problem import blank_unit
from htcourse.practice.known_mistakes import mistakes_of
from htcourse.practice.marking import TOLERANCE, mark
from htcourse.practice.marking_data import formula_tree, marking_data
from htcourse.practice.problem_text import comment
from htcourse.practice.slips_of_unit import slips_of_unit
from htcourse.practice.typed_answers import read_answer, read_answers
from htcourse.site.practice_forms import VARIANTS
from htlib import practice
from htlib.quantities.glossary import entry
from htlib.quantities.units import Unit

pytestmark = IN_A_BROWSER

EXCHANGER, REVIEW = "17_double_pipe_exchanger", "19_review"
FAMILIES = {
    name: found[1]
    for name, path in COURSE.items()
    if (found := re.search(r'^ *"\w+ = practice\(\\"(\w+)', path.read_text(encoding="utf-8"), re.M))
}


@pytest.fixture(scope="module")
def script(chromium):
    """Calls a function of the marking script on each list of arguments, in an empty page."""
    tab = chromium.new_page(offline=True)
    tab.add_script_tag(content=(files("htcourse.site") / "static/practice.js").read_text(encoding="utf-8"))

    def call(function, cases, shared=()):
        # As one text, which crosses to the browser far faster than many values do.
        each = f"cases.map((own) => htlibMarking.{function}(...shared, ...own))"
        run = f"(text) => {{ const [shared, cases] = JSON.parse(text); return JSON.stringify({each}); }}"
        return json.loads(tab.evaluate(run, json.dumps([shared, cases])))

    yield call
    tab.close()


def each_blank_alone(problem):
    """Each right value, the edges of its band, and each mistake's value: alone, and after right answers."""
    right = {}
    for name in problem.template.blanks:
        value, margin = right_value(problem, name)
        values = [value + share * margin for share in (0, -0.99, 0.99, -1.01, 1.01)]
        for answer in values + [wrong.value for wrong in wrong_values(problem, name)]:
            yield {name: repr(answer)}
            yield right | {name: repr(answer)}
        right[name] = repr(value)


def a_students_work(problem, data, chance):
    """Known mistakes, slips and nonsense, carried through, with some answers in other units and some left out."""
    template, values, typed = problem.template, dict(problem.givens), {}
    causes = sorted({cause for step in template.steps for cause in mistakes_of(step, template)})
    habits = chance.sample(causes, chance.choice([0, 0, 1, 1, 2]))
    slipping, skipping = chance.choice([0, 0.15, 0.4]), chance.choice([0, 0, 0.3])
    for step, exported in zip(template.steps, data["steps"], strict=True):
        made = [formula for cause, formula in mistakes_of(step, template).items() if cause in habits]
        value = formulas.value(made[0] if made and chance.random() < 0.8 else step.formula, values)
        label = template.unit(step.name).label
        if chance.random() < slipping:
            datum = values["T_in"] if label == "°C" and "T_in" in values else 0
            factor = chance.choice([*(chance.lognormvariate(0, 0.4) for _ in range(6)), 10, 0.1, 1000, -1, 0])
            value = datum + factor * (value - datum)
        values[step.name] = value
        if not step.asked or math.isnan(value) or chance.random() < skipping:
            continue
        unit, slips, digits = blank_unit(label), slips_of_unit(template, step.name, 0), chance.choice([3, 4, 8])
        if chance.random() < 0.2:
            other = chance.choice(exported["units"])
            typed[step.name] = f"{(value - other['zero']) / other['size']:.{digits}g} {other['label']}"
        elif slips and chance.random() < 0.15:
            typed[step.name] = f"{chance.choice(slips).unit.from_si(value):.{digits}g}"
        else:
            typed[step.name] = f"{unit.from_si(value):.{digits}g}"
            if chance.random() < 0.5:
                values[step.name] = unit.to_si(float(typed[step.name]))
    return typed


def in_pieces(words):
    """The words, and the numbers that they quote, whose last digit the two languages round differently at a half."""
    pieces = re.split(r"(?<=rite )(-?[\d.]+(?:e[-+]\d+)?), or \"(\S+)", words)
    return pieces[::3], [float(number) for place, number in enumerate(pieces) if place % 3]


def test_the_page_and_check_give_the_same_marks_and_words_in_every_family(script):
    seen = Counter()
    for family in FAMILIES.values():
        data = marking_data(practice(family, seed=1)._problem.template)
        for seed in range(1, VARIANTS + 1):
            problem, chance = practice(family, seed=seed)._problem, random.Random(f"{family} {seed}")
            blanks = problem.template.blanks
            trials = [{}, dict.fromkeys(blanks, "7"), dict.fromkeys(blanks, "0"), *each_blank_alone(problem)]
            trials += [a_students_work(problem, data, chance) for _ in range(40)]
            marked = script("mark", [[typed] for typed in trials], [data, problem.values])
            for typed, said in zip(trials, marked, strict=True):
                for own, shown in zip(mark(problem, read_answers(problem, typed), TOLERANCE), said, strict=True):
                    case, shown = (family, seed, typed, own), shown or {"verdict": "blank", "comment": ""}
                    if own.answer is None and own.remark:
                        assert shown["verdict"] == "unread", case
                        continue
                    assert shown["verdict"] == own.verdict, case
                    if shown["comment"] != comment(own):
                        (words, numbers), expected = in_pieces(shown["comment"]), in_pieces(comment(own))
                        assert words == expected[0], case
                        last_digit = {"abs": 0.1001} if blanks[own.name] == "°C" else {"rel": 0.0101}
                        assert numbers == pytest.approx(expected[1], **last_digit), case
                    seen.update(
                        [own.verdict, *re.findall("repeats|Less likely|Even so|too far|fills|no change", comment(own))]
                    )
            seen["attempts"] += len(trials)
    assert min(seen[verdict] for verdict in ("right", "follows", "wrong", "blank")) > 3000
    assert len(seen) == 11 and min(seen.values()) > 10, "a rule of marking was hardly tried"


def test_the_script_evaluates_all_that_a_formula_may_hold_as_python_does(script):
    texts = [f"{function}(x)" for function in formulas.FUNCTIONS]
    texts += ["-x**2 + pi", "x**0.5", "x**-1", "exp(-1 / x)", "1 / exp(1000 * x)", "1 if log(x) > 0 else 2"]
    texts += ["0 < x <= 2", "x >= 2 or x < 0", "x and 3", "x or 3", "1 / x if x > 0 and 1 / x < 1 else x - 1"]
    cases = [(text, {"x": x}) for text in texts for x in (-1.5, 0.0, 0.5, 2.0)]
    found = script("evaluate", [[formula_tree(text), values] for text, values in cases])
    for case, value in zip(cases, found, strict=True):
        assert (math.nan if value is None else value) == pytest.approx(formulas.value(*case), nan_ok=True), case


@pytest.fixture(scope="module")
def blanks():
    """Every blank on the site, by name."""
    exported = [marking_data(practice(family, seed=1)._problem.template) for family in FAMILIES.values()]
    return {step["name"]: step for data in exported for step in data["steps"] if step["asked"]}


READ = [
    ("D_h", 0.045, ["45 mm", "45mm", "4.5 cm", "0.045 m", "4.5 × 10⁻² m", "4.5x10^(-2)"]),
    ("q", 49200, ["49.2 kW", "49.2 KW", "49,200 W", "49 200", "0.0492 MW", "4.92e7 mW"]),
    ("effectiveness", 0.84, ["84 %", "84%", ".84"]),
    ("T_out", 100, ["100 °C", "100 C", "100 degC", "100℃", "100°", "10^2", "373.15 K", "212 °F"]),
    ("dT_lm", 10, ["10 K", "10 °C", "18 °F"]),
    ("U", 1500, ["1500 W/m2K", "~1500 [W/m^2K]", "1500 W/m^2/K", "1500 W m-2 K-1", "1.5 kW/(m²·K)", "1500 W/m².°C"]),
    ("Re", 354, ["≈354", "Re = 354 < 2300", "354 (laminar)"]),
    ("dp", 2e5, ["2 bar", "200 kpa", "0.2 MPa"]),
    ("m_dot", 0.01, ["36 kg/hr", "10 g/s"]),
    ("mu_mean", 0.03, ["30 cP", "30 mPa s", "0.03 Pas", "0.03 N·s/m²"]),
]
UNREAD = {
    "D_h": ["45 kg", "45 m m", "45 mm2", "45 Mm", "45 furlongs", "4,5 mm", "3/4 in", "45 mm 3", "mm", "45 m/", "4 5"],
    "q": ["49 mw", "49 kWh", "49 k W", "49 k", "49 W/m", "2*3", "1e999", "49 constructor"],
    "U": ["5 W/(m2/K)", "5 (W/m2)K", "5 W/m2", "5 W/mK", "5 W/m22K"],
    "dp": ["2 barg", "2 mPa", "0,500 bar"],
    "T_out": ["100 %"],
    "Re": ["5 k", "5 m", "5e", "0x10"],
}


def test_usual_units_are_read_and_others_are_said_to_be_unread(script, blanks):
    for name, value, texts in READ:
        assert script("read", [[text] for text in texts], [blanks[name]]) == pytest.approx([value] * len(texts)), name
    for name, texts in UNREAD.items():
        for text, said in zip(texts, script("read", [[text] for text in texts], [blanks[name]]), strict=True):
            assert isinstance(said, str), text


def test_whatever_the_page_reads_in_any_blank_check_reads_alike(script, blanks):
    labels = {unit["label"] for step in blanks.values() for unit in step["units"]}
    texts = {f"1,234.5 {spelled}" for label in labels for spelled in (label, label.lower(), label.upper())}
    texts = sorted(texts | {text for _, _, listed in READ for text in listed})
    for name, step in blanks.items():
        read = dict(zip(texts, script("read", [[text] for text in texts], [step]), strict=True))
        assert not any(isinstance(read[f"1,234.5 {unit['label']}"], str) for unit in step["units"]), name
        for text, number in read.items():
            if not isinstance(number, str):
                checked = read_answer(name, Unit(**step["unit"]), entry(name).kind, text)
                assert number == pytest.approx(checked, rel=1e-9), (name, text)


@pytest.mark.parametrize("width", [PHONE, LAPTOP])
def test_a_student_gets_it_wrong_and_then_right(visit, width):
    form, given = visit(THICK_WALL, width).locator(".practice"), practice(FAMILIES[THICK_WALL], seed=1).givens
    Re = 4 * given["m_dot"] / (np.pi * given["D"] * given["mu"])

    def answer(name, typed):
        form.locator(f"[name={name}]").fill(typed)
        form.locator(f"[name={name}]").press("Enter")
        return form.locator(f"[id$='-{name}-mark']").inner_text()

    assert re.search("Wrong.*radius", answer("Re", f"{2 * Re:.0f}"))
    assert "no known mistake" in answer("Re", f"{1.3 * Re:.0f}")
    assert "no known mistake" in answer("h", "1234")
    for typed in ("1,5", "12abc", "1e999", "<b>"):
        assert answer("Re", typed).startswith("Not read")
    for typed in (f"{Re:.0f}", f"{Re:,.0f}", f"{Re:,.0f}".replace(",", " "), f"{Re:.2e}", f"{Re / 1e3:.2f} x 10^3"):
        assert answer("Re", typed) == "✓ Right."
    form.get_by_text("Worked solution").click()
    assert f"{Re:.0f}" in form.locator(".solution").text_content()
    form.get_by_role("button", name="New numbers").click()
    assert form.locator("[name=Re]").input_value() == "" and "seed 2" in form.inner_text()


def test_on_a_phone_the_first_slip_comes_into_view(visit):
    form = visit(THICK_WALL).locator(".practice")
    form.locator("[name=Re]").fill("1")
    form.get_by_role("button", name="Check").click()
    expect(form.locator(".mark").first).to_be_in_viewport(timeout=2000)


def fill_and_check(form, typed):
    for name, text in typed.items():
        form.locator(f"[name={name}]").fill(text)
    form.get_by_role("button", name="Check").click()


def exchanger_answers(slip=1.0, seed=1):
    """With the heat rate out by a factor, and all else worked soundly from it."""
    problem = practice(FAMILIES[EXCHANGER], seed=seed)._problem
    values = dict(problem.givens)
    for step in problem.template.steps:
        values[step.name] = formulas.value(step.formula, values) * (slip if step.name == "q" else 1)
    typed = {name: f"{blank_unit(unit).from_si(values[name]):.4g}" for name, unit in problem.template.blanks.items()}
    return typed | {"q": f"{values['q'] / 1e3:.4g} kW", "effectiveness": f"{100 * values['effectiveness']:.1f} %"}


def come_back(tab):
    tab.wait_for_load_state("networkidle")  # or the icon's request may be cut short, which counts as a fault
    tab.reload()


def stored(tab, key):
    return tab.evaluate("(key) => localStorage.getItem(key)", key)


def test_one_slip_costs_one_mark_and_answers_are_remembered(visit):
    tab = visit(EXCHANGER)
    form, slipped = tab.locator(".practice"), exchanger_answers(0.87)
    fill_and_check(form, slipped)
    for _ in ("as checked", "on coming back"):
        expect(form.get_by_role("status")).to_have_text(
            "6 of 7 marks: 1 right, and 5 that follow from your own values."
        )
        expect(form.locator("[data-verdict=wrong]")).to_have_count(1)
        expect(form.locator("[name=q]")).to_have_value(slipped["q"])
        expect(form.locator("[id$='-q-unit']")).to_be_hidden()
        expect(form.locator("[id$='-L-unit']")).to_be_visible()
        come_back(tab)
    assert stored(tab, f"htlib:solved:{EXCHANGER}") is None
    tab.evaluate("document.addEventListener('htlib:solved', () => (window.heard = true))")
    fill_and_check(form, exchanger_answers())
    expect(form.get_by_role("status")).to_have_text("You have every step right.")
    assert tab.evaluate("window.heard") and stored(tab, f"htlib:solved:{EXCHANGER}")
    form.get_by_role("button", name="New numbers").click()
    form.locator("[name=L]").fill("12 m")
    come_back(tab)
    expect(form.locator(".question")).to_contain_text("seed 2")
    expect(form.locator("[name=L]")).to_have_value("12 m")
    expect(form.locator(".mark:not(:empty)")).to_have_count(0)


def test_each_set_is_marked_by_the_numbers_of_its_seed(visit):
    form = visit(EXCHANGER, LAPTOP).locator(".practice")
    for seed in range(1, VARIANTS + 1):
        expect(form.locator(".question")).to_contain_text(f"(seed {seed})")
        fill_and_check(form, exchanger_answers(seed=seed))
        expect(form.get_by_role("status")).to_have_text("You have every step right.")
        form.get_by_role("button", name="New numbers").click()
    expect(form.locator("[name=q]")).to_have_value(exchanger_answers()["q"])


@pytest.mark.parametrize("get_item", ["() => { throw new Error('refused'); }", "() => '{broken'", "() => '7'"])
def test_marking_works_when_storage_is_refused_or_spoilt(visit, get_item):
    tab = visit(EXCHANGER)
    tab.add_init_script(f"Storage.prototype.getItem = {get_item}; Storage.prototype.setItem = () => {{ throw 0; }};")
    come_back(tab)
    fill_and_check(tab.locator(".practice"), exchanger_answers())
    expect(tab.locator(".practice [role=status]")).to_have_text("You have every step right.")


def test_in_print_the_solution_starts_a_new_page(visit):
    tab = visit(EXCHANGER, LAPTOP)
    tab.emulate_media(media="print")
    expect(tab.locator(".worked")).to_have_css("break-before", "page")
    expect(tab.locator(".solution math").first).to_be_visible()
    expect(tab.locator(".blank details:visible")).to_have_count(0)


def test_a_concept_question_gives_the_reason_for_the_choice_and_remembers_it(visit):
    tab = visit(REVIEW)
    questions = tab.locator(".concept")
    expect(questions).to_have_count(COURSE[REVIEW].read_text(encoding="utf-8").count("**Right.**"))
    choices, reason = questions.first.get_by_role("button"), questions.first.get_by_role("status")
    expect(reason).to_be_empty()
    choices.first.click()
    expect(reason).to_contain_text("(a) No. A higher")
    tab.keyboard.press("Tab")
    expect(reason).to_contain_text("(a) No.")
    tab.keyboard.press("Space")
    come_back(tab)
    expect(reason).to_contain_text("(b) Right.")
    expect(choices.nth(1)).to_have_attribute("aria-pressed", "true")
    choices.last.press("Enter")
    expect(reason).to_contain_text("(c) No.")
    for question in questions.all()[1:]:
        assert stored(tab, f"htlib:solved:{REVIEW}") is None
        question.get_by_role("button").nth(int(question.get_attribute("data-right"))).press("Enter")
        expect(question.get_by_role("status")).to_contain_text("Right.")
    assert stored(tab, f"htlib:solved:{REVIEW}")


def test_concept_questions_are_plain_with_scripts_off_and_in_print(visit):
    unscripted, printed = visit(REVIEW, java_script_enabled=False), visit(REVIEW, LAPTOP)
    printed.emulate_media(media="print")
    expect(unscripted.locator(".concept").first.locator("li:visible")).to_have_count(3)
    unscripted.locator(".concept summary").first.click()
    for tab in (unscripted, printed):
        expect(tab.locator(".concept").first.locator("li:visible")).to_have_count(6)
        expect(tab.locator(".concept button:visible")).to_have_count(0)
