import pytest

from htcourse.practice.typed_answers import PartlyRead, read_answer
from htlib import practice
from htlib.quantities.glossary import entry
from htlib.quantities.units import Unit

READ = {
    ("Re", 354): ["354 laminar", "354 (laminar)", "354, so laminar", "354 < 2300", "2300 > 354", "Re = 354 <= 2300"],
    ("Re", 25710): [
        "25,710 in turbulent flow",
        "**25710**",
        "$25710$",
        "25710.",
        "25710 [-]",
        "Re: 25 710 ✓",
        "(25710)",
        "10000 < Re = 25710",
        "25710 > Re_c = 2300",
    ],
    ("Re", 300): ["300 < 2300", "4 m/(pi D mu) = 300", "300 → laminar", "300 - laminar", "300 层流"],
    ("Re", 1e4): [
        "10^4",
        "10⁴",
        "10**4",
        "1 e4",
        "about 1e4",
        "~10,000",
        "10k",
        "1(10^4)",
        "1(10)^4",
        "1e^4",
        r"$1\times10^{4}$",
        "0.01 million",
        "10000 to 3 sf",
    ],
    ("T_out", 39): [
        "39.0°",
        "39 degrees",
        "39 °C (312 K)",
        "312.15 K = 39 °C",
        "T_out≈39",
        "39 ± 0.5 °C",
        "39 (°C)",
        "39 at outlet",
        "39 *C",
        "39 C / 312.2 K",
        "312.15 K or 39 C",
    ],
    ("h", 1325): [
        "1325 [W/m^2K]",
        "1325 (W/(m²·K))",
        "≈1.325 kW/m2 K approx",
        "1325 W/m2K, by eq. 8.60",
        "h_2 = 1325",
        "1325 w/m2k",
        "1325 W/m2,K",
        "h (kW/m2K) = 1.325",
    ],
    ("D_h", 0.075): [
        "7.5x10-2",
        "7.5*10-2",
        "75 [mm]",
        "75mm.",
        "75 +/- 1 mm",
        "0.075 m (D_o - D_i)",
        "75, mm",
        "about .075",
        "D: .075",
        "D_h in mm = 75",
        "0.075 in metres",
        "75 in mm",
        "4A/P = 0.075",
    ],
    ("q", -998): ["- 998", "≈ −998 W (lost)", "q = -0.998 kW", "~-998", "minus 998"],
}


def read(name, text):
    kind = entry(name).kind
    return read_answer(name, kind.metric if name.startswith("T") else Unit(""), kind, text)


@pytest.mark.parametrize(("name", "value", "text"), [(*key, text) for key, texts in READ.items() for text in texts])
def test_a_number_is_found_among_its_decoration(name, value, text):
    assert read(name, text) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        "5 or 6",
        "5-6",
        "5 to 6",
        "2*3",
        "5 + 1",
        "5/2",
        "5^2",
        "2.57x104",
        "> 5",
        "5 kg",
        "5 kg/s total",
        "5 (or 6)",
        "5 (x1000)",
        "5 k",
        "5 dB/m",
        "5 Np/m",
        "x",
    ],
)
def test_arithmetic_a_second_number_or_a_wrong_unit_is_not_read(text):
    assert "L " in read("L", text)


@pytest.mark.parametrize("text", ["45 milimetres", "not 5", "sqrt (5)", "5 (mm or so)", "5 m = 6 m"])
def test_words_that_may_have_mattered_are_never_dropped_in_silence(text):
    assert isinstance(read("L", text), PartlyRead)
    assert f"Only the number was read from {text!r}" in repr(practice("annulus_length", 7).check(L=text))


def test_a_comma_is_a_decimal_mark_where_nothing_else_is_plausible():
    p = practice("air_duct", 1)
    U = p._problem.values["U"]
    assert 1 < U < 10 and p.check(U=f"{U:.3f}".replace(".", ",")).verdicts == {"U": "right"}
