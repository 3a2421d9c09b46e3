"""How the class did: success in each step, and the commonest mistakes."""

import base64
import textwrap
from collections import Counter
from statistics import median

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from htcourse.classroom.key import Key
from htcourse.classroom.notebook_files import notebook, text_cell
from htcourse.classroom.student_results import Result
from htcourse.practice.marking import BLANK, FOLLOWS, RIGHT, WRONG
from htlib.display.charts.style import BLUE, RED, SKY, Picture, literal
from htlib.display.text.page import Page

_COLOURS = {RIGHT: BLUE, FOLLOWS: "#A6D3F0", WRONG: RED, BLANK: "#CCCCCC"}


class Summary:
    def __init__(self, key: Key, results: list[Result]) -> None:
        self._key = key
        self._scores = [result.score for result in results if result.score is not None]
        self._marked = max(sum(bool(result.marks) for result in results), 1)
        self._verdicts: dict[str, Counter[str]] = {blank: Counter() for blank in key.blanks}
        mistakes: Counter[str] = Counter()
        for result in results:
            marks = [mark for own in result.marks for mark in own]
            for blank, mark in zip(key.blanks, marks, strict=False):
                self._verdicts[blank][mark.verdict] += 1
            # A student counts once for each mistake, under its likeliest cause.
            mistakes.update(sorted({mark.mistakes[0] for mark in marks if mark.verdict == WRONG and mark.mistakes}))
        self._mistakes = mistakes.most_common(10)

    @property
    def headline(self) -> str:
        line = f"Marked {len(self._scores):,} of {len(self._key.papers):,} students."
        if self._scores:
            line += f" The median score is {median(self._scores):g} of {len(self._key.blanks)}."
        return line

    def files(self) -> list[tuple[str, bytes]]:
        png = self.picture()._repr_png_()
        top = Page().add("# Class summary", "").say(self.headline)
        top.say(" ".join(f"Problem {n}: {t.title}." for n, t in enumerate(self._key.templates, 1)))
        top.add("![Success in each step, and the commonest mistakes](attachment:summary.png)", "")
        rows = [["Step", "Earned the mark", *_COLOURS]]
        for blank, count in self._verdicts.items():
            earned = (count[RIGHT] + count[FOLLOWS]) / self._marked
            rows.append([blank, f"{earned:.0%}", *(str(count[verdict]) for verdict in _COLOURS)])
        tables = Page().heading("Success in each step").table(rows).heading("The commonest mistakes")
        if self._mistakes:
            tables.table([["Mistake", "Students"], *([name, str(n)] for name, n in self._mistakes)])
        else:
            tables.say("No wrong answer matches a known mistake.")
        attachments = {"summary.png": {"image/png": base64.b64encode(png).decode()}}
        cells = [text_cell(top, attachments=attachments), text_cell(tables)]
        return [("summary.png", png), ("summary.ipynb", notebook(cells))]

    def picture(self) -> Picture:
        """A panel for each problem, and one for the mistakes."""
        heights = [0.26 * len(template.blanks) for template in self._key.templates]  # in inches
        if self._mistakes:
            heights.append(0.38 * len(self._mistakes))
        picture = Picture(height=sum(heights) + 0.7 * len(heights) + 0.7, width=7.4, layout="constrained")
        panels = picture.subplots(len(heights), squeeze=False, height_ratios=heights)[:, 0]
        for number, template in enumerate(self._key.templates, 1):
            axes = panels[number - 1]
            left = [0] * len(template.blanks)
            for verdict, colour in _COLOURS.items():
                counts = [self._verdicts[f"{number}: {name}"][verdict] for name in template.blanks]
                axes.barh(list(template.blanks), counts, left=left, color=colour, label=verdict)
                left = [start + count for start, count in zip(left, counts, strict=True)]
            self._finish(axes, f"Problem {number}: {template.title}", len(template.blanks))
        if self._mistakes:
            names = [literal(textwrap.fill(name, 30, max_lines=2, placeholder=" …")) for name, _ in self._mistakes]
            panels[-1].barh(range(len(names)), [n for _, n in self._mistakes], color=SKY, tick_label=names)
            self._finish(panels[-1], "The commonest mistakes", len(names))
        panels[-1].set_xlabel("Students")
        picture.legend(*panels[0].get_legend_handles_labels(), ncols=4, loc="outside upper center", frameon=False)
        return picture

    def _finish(self, axes: Axes, title: str, bars: int) -> None:
        axes.set_title(literal(textwrap.fill(title, 55, max_lines=2, placeholder=" …")), fontsize=10, loc="left")
        axes.set(ylim=(bars - 0.4, -0.6), xlim=(0, self._marked))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.spines[["top", "right"]].set_visible(False)
