// Marks the practice problems and the concept questions, and remembers the answers.
"use strict";

// The rules of htcourse/practice/marking.py and student_working.py, under the same names. A test holds the two to the
// same marks and words. The physics is all in the formulas that marking_data.py exports.
const htlibMarking = (() => {
  // Formulas

  const { exp, log, log10, sqrt, tanh, sin, cos, atan, abs, min, max } = Math;
  const OPERATIONS = {
    exp, log, log10, sqrt, tanh, sin, cos, atan,
    USub: (a) => -a,
    Add: (a, b) => a + b,
    Sub: (a, b) => a - b,
    Mult: (a, b) => a * b,
    Div: (a, b) => a / b,
    Pow: (a, b) => a ** b,
    Lt: (a, b) => Number(a < b),
    LtE: (a, b) => Number(a <= b),
    Gt: (a, b) => Number(a > b),
    GtE: (a, b) => Number(a >= b),
  };

  // NaN where the formula has no value, as for the logarithm of a student's negative number.
  function evaluate(formula, values) {
    let hasFailed = false;
    function walk(tree) {
      if (!Array.isArray(tree)) return typeof tree === "string" ? values[tree] : tree;
      const [operation, ...parts] = tree;
      if (operation === "If") return walk(parts[walk(parts[0]) !== 0 ? 1 : 2]);
      if (operation === "And") return parts.reduce((last, part) => (last !== 0 ? walk(part) : last), 1);
      if (operation === "Or") return parts.reduce((last, part) => (last !== 0 ? last : walk(part)), 0);
      const operands = parts.map(walk);
      const result = OPERATIONS[operation](...operands);
      // Python raises here, so that exp(-1 / 0) is not 0.
      if (!Number.isFinite(result) && operands.every(Number.isFinite)) hasFailed = true;
      return result;
    }
    const result = walk(formula);
    return hasFailed || !Number.isFinite(result) ? NaN : result;
  }

  const namesIn = (tree) => (Array.isArray(tree) ? tree.slice(1).flatMap(namesIn) : typeof tree === "string" ? [tree] : []);

  // Typed answers

  const toSI = (unit, number) => number * unit.size + unit.zero;
  const fromSI = (unit, value) => (value - unit.zero) / unit.size;

  const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  const keyboardForm = (text) =>
    text
      .replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, (power) => `^${power.replace(/./g, (c) => "0123456789-+"[SUPERSCRIPTS.indexOf(c)])}`)
      .replace(/[−–‑]/g, "-")
      .replaceAll("**", "^")
      .replace(/\s+/g, " ")
      .trim();

  // These may be typed in any case. Others may not, since MW is not mW.
  const SYMBOLS = new Map([
    ..."m cm km in ft g kg lb s min h J kJ Btu W kW hp K C F Pa hPa kPa bar atm psi cP"
      .split(" ")
      .map((symbol) => [symbol.toLowerCase(), symbol]),
    ["hr", "h"], ["sec", "s"], ["lbm", "lb"],
  ]);

  // One spelling for W/(m²·K), W/m2K, W/m^2/K and W m-2 K-1. Null if the text is no product of symbols and powers.
  function spelling(unit) {
    const text = keyboardForm(unit)
      .replace("μ", "µ")
      .replace(/Pas$/, "Pa s")
      .replace("℃", "°C")
      .replace("℉", "°F")
      .replace(/(?:[°º˚]|deg) ?([CFR])\b/gi, " $1")
      .replace(/^([^/()]+\/) ?\(([^/()]+)\)$/, "$1$2");
    const factors = [];
    for (const [place, part] of text.split("/").entries()) {
      const factor = / *(?:([A-Za-zµ]+)(?:\^?(-?[1-4])(?!\d))?|%) *(?:[·⋅*.-](?= *[A-Za-z]))?/gy;
      const found = [...part.matchAll(factor)];
      if (!part || found.map(([whole]) => whole).join("") !== part) return null;
      for (const [, symbol = "%", power = 1] of found) {
        factors.push(`${SYMBOLS.get(symbol.toLowerCase()) ?? symbol}^${place ? -power : power}`);
      }
    }
    return factors.join(" ");
  }

  const NUMBER = new RegExp(
    String.raw`^([-+]?(?:(?:[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+)|\d+)(?:\.\d*)?|\.\d+))(?:[eE]([-+]?\d{1,9}))?` +
      String.raw`(?: ?[xX×*·] ?10(?: ?\^ ?|(?=-))(?:([-+]?\d{1,9})|\(([-+]?\d{1,9})\)))? ?(.*)$`,
  );

  // Without the "Re ≈" before it, the brackets round its unit, and a remark such as "(laminar)" or "< 2300".
  const undecorated = (typed) =>
    keyboardForm(typed)
      .replace(/^(?:[A-Za-z]\w*)? ?[=≈~] ?/, "")
      .replace(/^10\^/, "1x10^")
      .replace(/\[(.+)\]$/, "$1")
      .replace(/ ?(?:\([a-z ]{5,}\)|[<>] ?[\d,]+)$/i, "");

  const hasUnit = (typed) => /^[\p{L}%°℃℉]/u.test(NUMBER.exec(undecorated(typed))?.at(-1) ?? "");

  // The number in the blank's unit, or a sentence on why it cannot be read, or null if nothing is typed.
  function read(step, typed) {
    if (!typed.trim()) return null;
    const [, digits, e = 0, power, bracketed, rest] = NUMBER.exec(undecorated(typed)) ?? [];
    const number = Number(`${digits?.replace(/[, ]/g, "")}e${Number(e) + Number(power ?? bracketed ?? 0)}`);
    if (!Number.isFinite(number) || /^[\d.,/^*×+-]/.test(rest)) {
      return "Write one number, like 5296.5 or 2.67e-4, with a point for decimals.";
    }
    if (!rest || (rest === "°" && step.unit.label === "°C")) return number;
    const spelled = spelling(rest);
    const unit = spelled && step.units.find(({ label }) => spelling(label) === spelled);
    if (unit) return fromSI(step.unit, toSI(unit, number));
    const advice = step.unit.label ? `Use one of ${step.units.map(({ label }) => label).join(", ")}` : "Give a plain number";
    return `This page does not know “${rest}” as a unit of this blank. ${advice}.`;
  }

  // A student's values so far, in SI and kelvin, and what the next step would come to from them

  const ZERO_CELSIUS = 273.15;
  const PLAUSIBLE_FACTOR = 30;
  const PLAUSIBLE_RISE = 3;
  const TEMPERATURE_ROUNDING = 0.06;
  const THREE_FIGURES = 0.005;

  const isTemperature = (step) => step.unit.label === "°C";
  const rounding = (step, value) => (isTemperature(step) ? TEMPERATURE_ROUNDING : THREE_FIGURES * abs(value));

  class Working {
    written = new Map();
    meant = new Map(); // the same, unrounded and with slips of unit undone
    nonsense = new Map(); // written, but nothing follows from them

    constructor({ steps, tolerance }, values) {
      Object.assign(this, { steps, tolerance, values });
    }

    datum(step) {
      if (!isTemperature(step)) return 0;
      if (step.name === "T_out_other" && "T_in_other" in this.values) return this.values.T_in_other;
      return this.values[step.name === "T_in" ? "T_out" : "T_in"] ?? ZERO_CELSIUS;
    }

    band(step, target) {
      return this.tolerance * abs(target - this.datum(step)) * (1 + 1e-9);
    }

    bandWithRounding(step, target) {
      return max(this.band(step, target), isTemperature(step) ? TEMPERATURE_ROUNDING : 0);
    }

    agrees(step, value, target) {
      return abs(value - target) <= this.bandWithRounding(step, target);
    }

    isPlausible(step, value) {
      const ratio = (value - this.datum(step)) / (this.values[step.name] - this.datum(step));
      return 1 / PLAUSIBLE_FACTOR <= ratio && ratio <= (isTemperature(step) ? PLAUSIBLE_RISE : PLAUSIBLE_FACTOR);
    }

    showsNothing(step, value) {
      if (!isTemperature(step)) return value === 0;
      const hasWorked = this.steps.some((other) => this.written.has(other.name) && !isTemperature(other));
      return abs(value - this.datum(step)) <= TEMPERATURE_ROUNDING && !(hasWorked && this.hasItsInputs(step));
    }

    hasItsInputs(last) {
      const unshown = this.steps.filter(({ name }) => namesIn(last.formula).includes(name) && !this.written.has(name));
      return unshown.every((step) => !step.asked && this.hasItsInputs(step));
    }

    waysToCarryOn() {
      return [this.meant, this.written, new Map([...this.written.keys()].map((name) => [name, this.values[name]]))];
    }

    upTo(last) {
      return this.steps.slice(0, this.steps.indexOf(last) + 1);
    }

    result(last, own, swapped = new Map()) {
      const values = { ...this.values };
      for (const { name, formula } of this.upTo(last)) {
        values[name] = own.get(name) ?? evaluate(swapped.get(name) ?? formula, values);
      }
      return values[last.name];
    }

    followed(step, value) {
      return this.waysToCarryOn()
        .map((own) => this.result(step, own))
        .find((target) => this.agrees(step, value, target));
    }

    restsOnNonsense(step, value) {
      return this.nonsense.size > 0 && this.agrees(step, value, this.result(step, new Map([...this.written, ...this.nonsense])));
    }

    // Each mistake, likeliest first, with its formula in each step that the student has not shown.
    possibleMistakes(last) {
      const [places, ofUnits, passedOver] = [new Map(), new Set(), new Set()];
      for (const step of this.upTo(last).reverse()) {
        step.unconverted.forEach((cause) => ofUnits.add(cause));
        for (const [cause, formula] of step.mistakes) {
          if (this.written.has(step.name)) passedOver.add(cause);
          else places.set(cause, [...(places.get(cause) ?? []), [step.name, formula]]);
        }
      }
      const rank = ([cause]) => 2 * passedOver.has(cause) + ofUnits.has(cause);
      return [...places].sort((a, b) => rank(a) - rank(b));
    }

    mistaken(step) {
      const ways = this.waysToCarryOn();
      const sound = ways.map((own) => this.result(step, own)).filter(Number.isFinite);
      return this.possibleMistakes(step).flatMap(([cause, places]) => {
        // A mistake may be made wherever it can be, or in just one place.
        const swaps = [places, ...(places.length > 1 ? places.map((place) => [place]) : [])];
        return ways
          .flatMap((own) => swaps.map((swapped) => this.result(step, own, new Map(swapped))))
          .map((value) => {
            // The nearer a mistake lies to a sound answer, the closer the match must be.
            const room = min(...sound.map((target) => abs(value - target) - this.band(step, target)));
            return { value, cause, margin: min(this.bandWithRounding(step, value), room / 2) };
          })
          .filter(({ margin }) => margin > 0);
      });
    }
  }

  // Marks

  const FILLER = "The same number fills several unlike blanks, so nothing follows from it.";
  const TOO_FAR_OUT = "It matches no known mistake, and is too far out for later steps to follow from it.";
  const RESTS_ON_NONSENSE = "It rests on an earlier value that is too far out to follow from.";
  const SHOWS_NOTHING = "A result of no change earns a mark only with the values that lead to it.";
  const KELVIN_FOR_CELSIUS = "kelvin for Celsius";

  function mend(slip, answer) {
    const short = (number) => Number(number.toPrecision(3));
    if (slip.name === "per cent for a fraction") return `Write ${short(answer / 100)}, or "${short(answer)} %".`;
    if (slip.name !== KELVIN_FOR_CELSIUS) return slip.mend;
    return `A bare temperature is read as °C: write ${(answer - ZERO_CELSIUS).toFixed(1)}, or "${answer.toFixed(1)} K".`;
  }

  function comment({ verdict, mistakes: [likeliest, next], remark }) {
    let said = "";
    if (verdict === "follows" && likeliest) said = `It repeats a mistake that has cost a mark already: ${likeliest}.`;
    else if (verdict === "follows") said = "It follows correctly from your own earlier values.";
    else if (likeliest) said = `It matches a known mistake: ${likeliest}.${next ? ` Less likely: ${next}.` : ""}`;
    else if (verdict === "wrong" && !remark) said = "It matches no known mistake.";
    return `${said} ${remark}`.trim();
  }

  // A verdict and a comment for each blank, or null for an empty one. `typed` has the text of each, by name.
  function mark(family, values, typed) {
    const blanks = family.steps.filter((step) => step.asked);
    const answers = blanks.map((step) => read(step, typed[step.name] ?? ""));
    const working = new Working(family, values);
    const paid = new Set(); // mistakes that have cost a mark already
    const verdictFor = (...mistakes) => (mistakes.every((cause) => paid.has(cause)) ? "follows" : "wrong");

    function isFiller(answer) {
      const labels = blanks.filter((_, i) => answers[i] === answer).map((step) => step.unit.label);
      return labels.length >= 5 || new Set(labels).size >= 3;
    }

    // The mistakes that give a value, likeliest first, and the unrounded result of the first.
    function causes(step, value) {
      const distance = (wrong) => abs(value - wrong.value);
      let matches = working.mistaken(step).filter((wrong) => distance(wrong) <= wrong.margin);
      if (matches.some(({ cause }) => paid.has(cause))) matches = matches.filter(({ cause }) => paid.has(cause));
      const nearest = min(...matches.map(distance));
      matches = matches.filter((wrong) => distance(wrong) <= nearest + rounding(step, value));
      return { mistakes: [...new Set(matches.map(({ cause }) => cause))], meant: matches[0]?.value };
    }

    function judgeWithSlip(step, answer, slip) {
      const value = toSI(slip.unit, answer);
      const slipped = { mistakes: [slip.name], remark: mend(slip, answer) };
      const own = working.followed(step, value);
      if (own !== undefined) return { ...slipped, verdict: verdictFor(slip.name), meant: own };
      const { mistakes: [cause], meant } = causes(step, value);
      const evenSo = `${slipped.remark} Even so it is wrong`;
      if (cause) return { ...slipped, verdict: verdictFor(slip.name, cause), remark: `${evenSo}, and matches ${cause}.`, meant };
      const isNear = abs(value - values[step.name]) < ZERO_CELSIUS / 4;
      return slip.name === KELVIN_FOR_CELSIUS && isNear ? { ...slipped, remark: `${evenSo}.`, meant: value } : null;
    }

    // Wrong, unless it says otherwise. Later steps may follow only from one that has a `meant`.
    function judge(step, answer, value) {
      const [right, own] = [values[step.name], working.followed(step, value)];
      if (abs(value - right) <= working.band(step, right)) return { verdict: "right", meant: own ?? right };
      if (isFiller(answer)) return { remark: FILLER };
      if (own !== undefined) return { verdict: "follows", meant: own };
      if (working.restsOnNonsense(step, value)) return { remark: RESTS_ON_NONSENSE };
      const known = causes(step, value);
      if (known.mistakes.length) return { ...known, verdict: verdictFor(known.mistakes[0]) };
      for (const slip of step.slips) {
        const judged = judgeWithSlip(step, answer, slip);
        if (judged) return judged;
      }
      return working.isPlausible(step, value) ? { meant: value } : { remark: TOO_FAR_OUT };
    }

    return blanks.map((step, i) => {
      if (answers[i] === null) return null;
      if (typeof answers[i] === "string") return { verdict: "unread", comment: answers[i] };
      const value = toSI(step.unit, answers[i]);
      const result = { verdict: "wrong", mistakes: [], remark: "", ...judge(step, answers[i], value) };
      if (result.verdict === "follows" && working.showsNothing(step, value)) {
        Object.assign(result, { verdict: "wrong", remark: SHOWS_NOTHING, meant: undefined });
      }
      if (result.verdict === "wrong") result.mistakes.forEach((cause) => paid.add(cause));
      if (result.meant === undefined) {
        working.nonsense.set(step.name, value);
      } else {
        working.written.set(step.name, value);
        working.meant.set(step.name, result.meant);
      }
      return { verdict: result.verdict, comment: comment(result) };
    });
  }

  return { evaluate, hasUnit, read, mark };
})();

// The block keeps these names from the other scripts.
{
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const page = document.documentElement.dataset.page;

  // Memory. A browser may refuse it, and then answers last as long as the page.

  function recall(what) {
    try {
      return JSON.parse(localStorage.getItem(`htlib:answers:${page}:${what}`)) ?? {};
    } catch {
      return {};
    }
  }

  function store(key, value) {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // Refused, or full.
    }
  }

  const remember = (what, value) => store(`htlib:answers:${page}:${what}`, value);

  function announceSolved() {
    store(`htlib:solved:${page}`, 1);
    document.dispatchEvent(new CustomEvent("htlib:solved", { detail: page }));
  }

  // Practice problems

  const VERDICTS = { right: "✓ Right.", follows: "✓", wrong: "✗ Wrong.", unread: "Not read." };

  function startPractice(form, family) {
    const { variants } = family;
    const fields = all("input", form);
    const status = form.querySelector("[role=status]");
    const typed = () => Object.fromEntries(fields.map((field) => [field.name, field.value]));
    let present = 0;
    let marked = 0; // how many blanks, from the top, have their marks on show

    const presentSet = () => `${family.family}:${variants[present].seed}`;
    const save = () => remember(presentSet(), { typed: typed(), marked });

    function showMarks() {
      const marks = marked ? htlibMarking.mark(family, variants[present].values, typed()).slice(0, marked) : [];
      fields.forEach((field, i) => {
        const line = field.closest(".blank").querySelector(".mark");
        line.dataset.verdict = marks[i]?.verdict ?? "";
        line.textContent = marks[i] ? `${VERDICTS[marks[i].verdict]} ${marks[i].comment}`.trim() : "";
        field.classList.toggle("has-unit", htlibMarking.hasUnit(field.value));
        field.setAttribute("aria-invalid", ["wrong", "unread"].includes(marks[i]?.verdict));
      });
      const [right, follow] = ["right", "follows"].map((verdict) => marks.filter((own) => own?.verdict === verdict).length);
      let said = `${right + follow} of ${fields.length} marks`;
      if (follow) said += `: ${right} right, and ${follow} that ${follow > 1 ? "follow" : "follows"} from your own values`;
      if (right === fields.length) said = "You have every step right";
      if (marks.every((own) => !own)) said = "There is nothing to check yet";
      status.textContent = marked === fields.length ? `${said}.` : "";
      return { marks, isSolved: right + follow === fields.length };
    }

    function showSet(place) {
      if (place !== present) {
        form.querySelector(".question").innerHTML = variants[place].question;
        form.querySelector(".solution").innerHTML = variants[place].solution;
      }
      present = place;
      const kept = recall(presentSet());
      fields.forEach((field) => (field.value = kept.typed?.[field.name] ?? ""));
      marked = Number(kept.marked) || 0;
      showMarks();
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      marked = fields.length;
      save();
      const { marks, isSolved } = showMarks();
      if (isSolved) announceSolved();
      // On a phone the button is a screen or more below the first field. Enter in a field must not lead away from it.
      if (!event.submitter || fields.includes(document.activeElement)) return;
      const first = marks.findIndex((own) => own && own.verdict !== "right");
      fields[first]?.closest(".blank").scrollIntoView({ block: "nearest" });
    });
    // A mark must not stay beside a number that it was not given for.
    form.addEventListener("input", (event) => {
      marked = Math.min(marked, fields.indexOf(event.target));
      save();
      showMarks();
    });
    form.addEventListener("reset", (event) => {
      event.preventDefault();
      showSet((present + 1) % variants.length);
      remember(family.family, { seed: variants[present].seed });
      all("details", form).forEach((fold) => (fold.open = false));
      status.textContent = `Set ${present + 1} of the ${variants.length} on this page.`;
      form.scrollIntoView();
    });
    const { seed } = recall(family.family);
    showSet(Math.max(variants.findIndex((variant) => variant.seed === seed), 0));
  }

  // Concept questions

  function element(tag, className, attributes = {}) {
    const made = Object.assign(document.createElement(tag), { className });
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  }

  const copyOf = (item) => item.cloneNode(true).childNodes;

  // The plain list stays in the page, for print. Buttons, unlike radios, can be passed by keyboard without choosing.
  function startQuestion(question, onChoice) {
    const { number, right } = question.dataset;
    const [list, reasons] = [question.querySelector("ul"), all("details li", question)];
    const group = element("div", "choices", { role: "group", "aria-label": `Choices for question ${number}` });
    const reason = element("p", "reason", { role: "status" });
    const buttons = all("li", list).map((item) => {
      const button = element("button", "choice", { type: "button", "aria-pressed": false });
      button.append(...copyOf(item));
      return button;
    });
    const kept = recall(`question:${number}`);
    // It stays solved while the reader goes on to see why the others are wrong.
    question.classList.toggle("solved", kept.solved === true);

    function show(chosen) {
      buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === chosen));
      group.dataset.verdict = chosen === Number(right) ? "right" : "wrong";
      reason.replaceChildren(...copyOf(reasons[chosen]));
    }

    buttons.forEach((button, chosen) =>
      button.addEventListener("click", () => {
        show(chosen);
        if (chosen === Number(right)) question.classList.add("solved");
        remember(`question:${number}`, { chosen, solved: question.classList.contains("solved") });
        onChoice();
        question.dispatchEvent(new Event("change", { bubbles: true })); // so that the contents show the page as begun
      }),
    );
    if (Number.isInteger(kept.chosen) && reasons[kept.chosen]) show(kept.chosen);
    group.append(...buttons, reason);
    list.classList.add("plain-choices");
    list.after(group);
  }

  function startQuestions(questions) {
    const tally = element("p", "tally");
    const count = () => {
      const solved = questions.filter((question) => question.classList.contains("solved")).length;
      tally.textContent = `You have found the right answer to ${solved} of the ${questions.length} questions.`;
      return solved;
    };
    questions.forEach((question) => startQuestion(question, () => count() === questions.length && announceSolved()));
    questions.at(-1)?.after(tally);
    count();
  }

  for (const form of all("form.practice")) {
    startPractice(form, JSON.parse(document.getElementById("data").textContent)[form.id]);
  }
  startQuestions(all(".concept"));
}
