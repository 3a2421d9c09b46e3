"""The widget that `explore` returns."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from PIL import Image

from htlib.display.charts.chart import Chart
from htlib.display.charts.painting import Canvas
from htlib.display.charts.standard import Results, View
from htlib.display.charts.style import DENSITY, DPI, GREY, Picture, png_output, quick_png, small_png
from htlib.display.explorer.controls import Panel
from htlib.display.explorer.readout import Readout, of_drawing, of_refusal, of_solution
from htlib.quantities.errors import QUIET, InputError
from htlib.solver.outcome import Outcome

STYLE = Path(__file__).with_name("explorer.css").read_text(encoding="utf-8")


class Explorer(widgets.VBox):  # type: ignore[misc]
    """`controls` holds the widgets by name, and `solution` the present result, or None if there is none.

    Each change redraws at once. A browser sends a slider's next position only when the kernel has
    finished with the last, so a fast drag skips positions and builds no queue.
    """

    def __init__(self, panel: Panel, view: View, results: Results, units: str) -> None:
        self._chart, self._results, self._units = view, results, units
        self._canvas, self._resetting = Canvas(), False
        self._sends_png = True
        self.controls, self._solve = panel
        self._opening = {name: control.value for name, control in self.controls.items()}
        self.solution: Outcome | None = None
        self._readout = widgets.HTML().add_class("htlib-readout")
        self._notes = widgets.HTML()
        self._image = widgets.Image(format="png")
        self._redraw()
        for control in self.controls.values():
            control.observe(self._update, "value")
        super().__init__(self._laid_out(), layout={"max_width": "1100px"})
        self.add_class("htlib-explorer")

    def _laid_out(self) -> list[Any]:
        """The controls go beside the picture, so that the answer, the plot and the notes fit a laptop's screen."""
        button = widgets.Button(description="Reset", tooltip="Back to the problem as stated")
        button.layout = {"margin": "8px 2px"}
        button.on_click(lambda _: self.reset())
        controls = widgets.VBox([*self.controls.values(), button], layout={"flex": "1 0 260px", "max_width": "420px"})
        controls.layout.margin = "0 12px 0 0"
        self._image.layout = {"width": "100%", "margin": "0"}
        shown = {"flex": "100 1 500px", "max_width": f"{self._drawn.width // DENSITY}px"}
        # The read-out is not above the controls, or they would jump under the pointer when it grows a line.
        picture = widgets.VBox([self._readout, self._image], layout=shown)
        style = widgets.HTML(f"<style>{STYLE}</style>", layout={"display": "none"})
        return [style, widgets.Box([controls, picture], layout={"flex_flow": "row wrap"}), self._notes]

    def reset(self) -> None:
        """Put every control back where it opened."""
        self._resetting = True
        try:
            for name, value in self._opening.items():
                self.controls[name].value = value
        finally:
            self._resetting = False
        self._canvas.forget()
        self._update()

    def _update(self, *_: object) -> None:
        if self._resetting:
            return
        try:
            self._redraw()
        except InputError as error:
            self._refuse(str(error))
        except Exception as error:  # a fault in a user's own view: ipywidgets would hide it, and leave a stale plot
            self._refuse(f"This setting could not be drawn ({type(error).__name__}: {error}).")
            raise

    def _redraw(self) -> None:
        token = QUIET.set(True)
        try:
            made = self._solve()
            self._show(*self._picture_of(made))
        finally:
            QUIET.reset(token)
        self.solution = made if isinstance(made, Outcome) else None

    def _picture_of(self, made: Any) -> tuple[Image.Image, Readout]:
        if isinstance(made, Outcome):
            return self._canvas.draw(self._chart(made)), of_solution(made, self._results(made), self._units)
        if isinstance(made, Chart):
            untitled = copy(made)  # its title is the headline above it
            untitled.title = ""
            return self._canvas.draw(untitled), of_drawing(made.title or repr(made))
        if isinstance(made, Picture):
            made.agg.draw()
            return made.image(), of_drawing(made.caption)
        raise InputError(f"The function must return a Solution, a Chart or a sketch, not {made!r:.40}.")

    def _refuse(self, reason: str) -> None:
        """No data, so that no stale curve stays beside the reason."""
        self.solution = None
        blank = Picture(width=self._drawn.width / DPI, height=self._drawn.height / DPI)
        blank.text(0.5, 0.5, "No solution at these settings", ha="center", va="center", color=GREY, fontsize=13)
        blank.agg.draw()
        self._show(blank.image(), of_refusal(reason))

    def _show(self, drawn: Image.Image, readout: Readout) -> None:
        self._drawn, self._said = drawn, readout
        if self._sends_png:
            self._image.value = quick_png(drawn)
        self._readout.value, self._notes.value = readout.top, readout.notes

    def __repr__(self) -> str:
        return f"Explorer: {self._said.caption}"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Besides the widget: a picture for readers with no kernel, and a line of results for nbval."""
        picture, metadata = png_output(small_png(self._drawn))
        return {**super()._repr_mimebundle_(**options), "text/plain": repr(self), **picture}, metadata


def showing(explorer: Explorer) -> tuple[Image.Image, Readout]:
    """The picture and the words at the present setting."""
    return explorer._drawn, explorer._said


@contextmanager
def off_screen(explorer: Explorer) -> Iterator[None]:
    """Meanwhile no PNG is made for a browser, which saves time where only `showing` is read."""
    explorer._sends_png = False
    try:
        yield
    finally:
        explorer._sends_png = True
