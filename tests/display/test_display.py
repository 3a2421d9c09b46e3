import base64
import io
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from PIL import Image
from pytest import approx
from worked_problems import ordinary, problem_8_41, problem_8_94

import htcourse
from htlib import (
    Annulus,
    Chart,
    Coil,
    HeatFlux,
    InputError,
    Layer,
    Plates,
    Rectangle,
    Surroundings,
    Triangle,
    Tube,
    celsius,
    explore,
    schematic,
    show,
)

pytestmark = pytest.mark.usefixtures("quiet")


def test_show_prints_symbols_and_units(capsys):
    show(T_out_guess=339.02, D=0.012, anything=2.0)
    show(T=celsius(100), units="US")
    show(columns=["Book", "Here"], L=["58.4 m", 58.39])
    show(pd.DataFrame({"case": ["a"], "T_in": [293.15]}))
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[:2] == ["T_out_guess = 65.9 °C, D = 12.0 mm, anything = 2.00", "T = 212.0 °F"]
    assert lines[3:] == ["Length L 58.4 m 58.4 m", "case T_in, °C", "a 20.0"]


def test_a_solution_reads_the_same_in_a_terminal_and_a_notebook():
    s = problem_8_94()
    for form in (repr(s), s._repr_markdown_()):
        assert all(part in form for part in ("58.4", "5296", "Dittus-Boelter is outside its range"))
    assert "2 cases" in repr(ordinary(L=[1, 2]))


def test_a_table_holds_si_and_shows_celsius():
    table = problem_8_41().compare()
    assert table.T_out["baehr_stephan"] == approx(339.02, abs=0.01)
    assert "T_out, °C" in repr(table) and "65.9" in repr(table)


def test_the_plot_runs_from_inlet_to_outlet():
    fluid, wall, *_ = problem_8_94().plot().axes[0].lines
    assert fluid.get_xydata()[[0, -1]].ravel() == approx([0, 20, 58.39, 75], abs=0.01)
    assert wall.get_ydata() == approx(100)


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("wall", [HeatFlux(-1234.5), Surroundings(350, h=9, R=1e-3, layers=[Layer(1e-3, 1)] * 2)])
@pytest.mark.parametrize(
    "duct",
    [Tube(0.02, 1e-5), Annulus(0.01, 0.02), Rectangle(0.01, 0.1), Triangle(0.02), Plates(0.002, 0.1), Coil(0.02, 0.3)],
)
def test_a_schematics_labels_are_whole_and_apart(duct, wall, units):
    picture = schematic(ordinary(duct=duct, wall=wall, m_dot=None, V_dot=1e-3 / 7), units=units)
    picture.canvas.draw()
    boxes = [label.get_window_extent() for label in picture.axes[0].texts if label.get_text()]
    assert "T_out = ?" in repr(picture)
    for i, box in enumerate(boxes):
        assert picture.bbox.contains(box.x0, box.y0) and picture.bbox.contains(box.x1, box.y1)
        assert not any(box.overlaps(other) for other in boxes[:i])


def test_a_layer_with_no_conductivity_is_drawn_as_a_solid():
    picture = schematic(ordinary(wall=Surroundings(350, h=9, layers=[Layer("2 mm")])))
    assert "thickness = 2 mm" in repr(picture)
    assert "solid layer" in [label.get_text() for label in picture.axes[0].texts]


def test_a_charts_text_carries_its_numbers_and_its_labels_stay_text():
    chart = Chart("L", "T_out").line([1, 2], [300, 310], r"$\oops$")
    assert "26.9 °C at 1.00 m; 36.9 °C at 2.00 m" in repr(chart)
    assert chart._repr_png_().startswith(b"\x89PNG")


def pixels(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer._image.value)))


def test_an_explorer_follows_its_controls_and_resets():
    explorer = explore(problem_8_41(), m_dot=("5 kg/h", "100 kg/h"), L=(1, 20))
    opening = pixels(explorer)
    assert explorer.controls["m_dot"].value == 33 and "65.9 °C" in repr(explorer)
    explorer.controls["correlation"].value = "fully_developed"
    assert "63.3 °C" in explorer._readout.value and "entry region" in explorer._notes.value
    explorer.controls["L"].value = 20
    explorer.controls["properties"].value = "iterated"
    assert explorer.solution.T_out == problem_8_41(L=20, correlation="fully_developed", T_props=None).T_out
    explorer.reset()
    assert explorer.solution.T_out == problem_8_41().T_out and np.array_equal(pixels(explorer), opening)


def test_a_function_may_return_a_chart_or_a_picture():
    def chart(L=2.0):
        return Chart("x", "ratio", title=f"Twice the length is {2 * L:g} m").line([0, L], [0, 1])

    def picture(L=2.0):
        return schematic(ordinary(L=L))

    for function, words in ((chart, "Twice the length is 6 m"), (picture, "L = 3 m")):
        explorer = explore(function, L=(1, 5))
        before = pixels(explorer)
        explorer.controls["L"].value = 3
        assert words in repr(explorer) and words in explorer._readout.value
        assert not np.array_equal(before, pixels(explorer))
    with pytest.raises(InputError, match="must return a Solution, a Chart or a sketch"):
        explore(lambda L=2.0: 2 * L, L=(1, 5))


def test_an_answer_outside_its_correlations_range_looks_doubtful():
    explorer = explore(ordinary(correlation="dittus_boelter", m_dot=0.4), m_dot=(0.01, 1))
    assert "Doubtful" not in explorer._readout.value and explorer.controls["correlation"].label == "Dittus-Boelter"
    explorer.controls["m_dot"].value = 0.01
    assert "Doubtful" in explorer._readout.value and "<b>" not in explorer._readout.value


def test_the_stated_curve_stays_faintly_behind():
    def faint_blue(explorer):  # a quarter of the first curve's colour on white
        return (abs(pixels(explorer).astype(int) - (191, 220, 236)).max(axis=2) <= 1).sum()

    explorer = explore(problem_8_41(), m_dot=(0.002, 0.012))
    assert faint_blue(explorer) < 200
    explorer.controls["m_dot"].value = 0.004
    assert faint_blue(explorer) > 2000


def test_a_stored_picture_has_two_pixels_to_each_of_the_page_and_keeps_its_white():
    for shown in (schematic(ordinary()), Chart("L", "q").line([1, 2], [3, 4]), explore(ordinary(L=2), L=(1, 5))):
        data, metadata = shown._repr_mimebundle_()
        image = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
        width = metadata["image/png"]["width"]
        assert image.width == 2 * width and image.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
        assert f'[width="{width}"]' in (Path(htcourse.__file__).parent / "lab_settings/custom/custom.css").read_text()


def test_a_long_title_and_axis_label_are_not_cut_off():
    words = "A title that runs on for far longer than one line of a narrow chart has room for, and then some more"
    picture = Chart("x", "h_x", title=words, ylabel=words[:60]).line([1, 2], [3000, 40000]).figure()
    drawn = picture.get_tightbbox()
    assert (
        drawn.x0 >= 0 and drawn.y0 >= 0 and drawn.x1 <= picture.get_figwidth() and drawn.y1 <= picture.get_figheight()
    )


def test_the_axes_stay_put_while_the_curves_move():
    explorer = explore(problem_8_41(), m_dot=(0.002, 0.012))
    before = pixels(explorer)
    explorer.controls["m_dot"].value = 0.005
    after = pixels(explorer)
    assert not np.array_equal(before, after)
    assert np.array_equal(before[80:, :160], after[80:, :160]) and np.array_equal(before[-95:], after[-95:])


@pytest.mark.parametrize(("name", "value", "words"), [("T_out", 105, "cannot be reached"), ("D_i", 120, "smaller")])
def test_an_impossible_setting_gets_a_sentence_and_no_stale_plot(name, value, words):
    explorer = explore(problem_8_94(), T_out=("30 °C", "110 °C"), D_i=(0.01, 0.15))
    explorer.controls[name].value = value
    assert words in explorer._readout.value and explorer.solution is None
    assert np.ptp(pixels(explorer), axis=2).max() == 0  # no colour left
    explorer.reset()
    assert "58.4 m" in explorer._readout.value


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"T_out": (300, 350)}, "not given in this problem"),
        ({"L": (10, 20)}, "must include"),
        ({"L": 5}, "not a range"),
        ({"view": "field"}, "needs an exact solution"),
        ({"correlation": ["hasen"]}, "Did you mean"),
    ],
)
def test_a_bad_explorer_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        explore(problem_8_41(), **options)


def test_in_a_kernel_warnings_are_notes_shown_once_and_errors_are_one_line():
    warned = "s = solve(Tube(.02), WallTemperature(350), fluid='water', m_dot=1, T_in=300, L=9, correlation='hausen')"
    sources = ["from htlib import *", warned, warned, warned + "\ns", "Tube(-1)"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    NotebookClient(notebook, timeout=120, allow_errors=True).execute()
    for cell in notebook.cells[1:4]:
        (output,) = cell.outputs
        assert output.data["text/markdown"].count("Hausen is outside its range") == 1
    assert notebook.cells[4].outputs[0].traceback == [
        "InputError: D = -1000 mm is impossible. It must be greater than zero."
    ]
