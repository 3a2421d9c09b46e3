"""Which correlation to use in a straight tube, by wall condition, Re and Pr."""

from matplotlib.patches import Rectangle

from htcourse.drawings.shared.board import LABEL, graph
from htlib.correlations.flow import RE_TURBULENT
from htlib.correlations.laminar import RE_LAMINAR
from htlib.display.charts.style import BLUE, GREEN, GREY, PURPLE, Picture

# For each wall: what to use in laminar flow, and in a turbulent liquid metal.
CHOICES = {
    "Uniform wall temperature": ("Baehr-Stephan\nor Hausen\n\nvery long: 3.66", "Seban-Shimazaki"),
    "Uniform heat flux": ("Gnielinski's\nlaminar formula\n\nvery long: 4.36", "Skupinski"),
}
TURBULENT = "Gnielinski\n\nquick estimate above\nRe = 10,000: Dittus-Boelter"


def draw() -> Picture:
    choices = " ".join(
        f"With a {wall.lower()}, use {' '.join(laminar.split()).replace(' very long:', ' (very long:')}) "
        f"in laminar flow, and {metal} for a liquid metal."
        for wall, (laminar, metal) in CHOICES.items()
    )
    picture = Picture(f"{choices} In other turbulent flow, use Gnielinski for either wall.", height=5.8)
    rows = picture.add_gridspec(2, 1, left=0.125, right=0.98, top=0.945, bottom=0.095, hspace=0.3)
    for row, (wall, (laminar, metal)) in enumerate(CHOICES.items()):
        axes = graph(picture, rows[row].get_position(picture).bounds, "", "Prandtl number $Pr$")
        axes.set(xscale="log", yscale="log", xlim=(10, 6e6), ylim=(0.002, 2e4))
        axes.axvspan(RE_LAMINAR, RE_TURBULENT, color=GREY, alpha=0.25, linewidth=0)
        axes.text(3080, 5, "transition", rotation=90, fontsize=11, ha="center", va="center")
        regions = [
            ((10, RE_LAMINAR), (0.1, 1e4), BLUE, f"Laminar: {laminar}"),
            ((RE_TURBULENT, 5e6), (0.5, 2000), GREEN, f"Turbulent: {TURBULENT}"),
            ((RE_TURBULENT, 9e5), (0.003, 0.05), PURPLE, f"Metals: {metal}"),
        ]
        for (left, right), (low, high), colour, words in regions:
            axes.add_patch(Rectangle((left, low), right - left, high - low, facecolor=colour + "22", edgecolor=colour))
            axes.text((left * right) ** 0.5, (low * high) ** 0.5, words, **LABEL)
        axes.set_title(wall, loc="left", weight="bold", fontsize=13)
        axes.set_xticks([10, 100, 1e3, 1e4, 1e5, 1e6], ["10", "100", "1000", "10,000", "$10^5$", "$10^6$"])
        axes.set_yticks([0.01, 1, 100, 1e4], ["0.01", "1", "100", "$10^4$"])
        axes.minorticks_off()
    picture.axes[-1].set_xlabel("Reynolds number $Re$", fontsize=12)
    return picture
