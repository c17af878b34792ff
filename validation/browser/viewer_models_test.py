"""Makes a small run of each model, and reads its viewer in headless Chromium.

Usage: viewer_models_test.py FOLDER COMMAND...    as in: target/viewers ./nelson
"""

import csv
import html
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from functools import cache
from pathlib import Path
from typing import Any

FOLDER, COMMAND = Path(sys.argv[1]).resolve(), sys.argv[2:]
ENSEMBLES = Path(__file__).resolve().parents[2] / "ensembles"
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update --dump-dom""".split()
# Each example's last ensemble, and the deterministic route that assumes least.
TRAPS = {
    "double-well": ("nelson", "wave_"),
    "excited-state": ("nelson", "wave_"),
    "rubidium-cooling": ("nelson", "wave_"),
    "tweezer": ("nelson", "wave_"),
    "optical-tweezers": ("langevin", ""),
    "inertia": ("langevin", ""),
    "ion-transport": ("nelson", "wave_"),
    "anharmonic-bead": ("langevin", "fokker_planck_"),
    "three-axes/axis-2": ("nelson", "wave_"),
}
CAMERA = """--frame-interval 2.5ms --period 80ms --reset 30ms --exposure 2ms
--localisation-error 5nm""".split()
SIZES = {"": 1.0, "mm": 1e-3, "µm": 1e-6, "nm": 1e-9}
# It runs before the viewer, and notes what the viewer draws at its last frame.
PROBE = """<script>
const seen = { errors: [], curve: [] };
addEventListener("error", (event) => seen.errors.push(event.message));
const pens = CanvasRenderingContext2D.prototype;
const { beginPath, lineTo, stroke } = pens;
let heights = [];
pens.beginPath = function () { heights = []; beginPath.call(this); };
pens.lineTo = function (x, y) { heights.push(-y); lineTo.call(this, x, y); };
pens.stroke = function () {
  if (this.canvas.id === "viewer-potential" && heights.length > 2) seen.curve = heights;
  stroke.call(this);
};
addEventListener("load", () => {
  const press = new KeyboardEvent("keydown", { key: "End", bubbles: true });
  document.getElementById("viewer-panels").dispatchEvent(press);
  const all = (selector) => [...document.querySelectorAll(selector)];
  seen.rows = all("#viewer-numbers tbody tr").map((row) => [...row.cells].map((cell) => cell.textContent));
  seen.texts = all("#viewer figcaption, #viewer-settings, #viewer-clock").map((one) => one.textContent).join("|");
  seen.bars = JSON.parse(document.getElementById("viewer-data").textContent)
    .clouds[0].variables[0].frames.map((frame) => frame.histogram.filter((bar) => bar > 0).length);
  document.documentElement.innerHTML = "<pre></pre>";
  document.querySelector("pre").textContent = JSON.stringify(seen);
});
</script>"""


def arguments(name: str) -> list[str]:
    scenario, few = str(ENSEMBLES / f"{name}.toml"), "--set=ensemble.trajectories=4096"
    if name == "bead-trace":
        return ["check", scenario, f"--data={ENSEMBLES / 'bead-trace.csv'}", *CAMERA]
    if name == "anharmonic-bead":
        bead = str(ENSEMBLES / "optical-tweezers.toml")
        return ["run", bead, few, "--set=system.quartic=1e7 N/m^3"]
    return ["run", scenario, few]


def last_row(example: str, table: str) -> dict[str, str]:
    with open(FOLDER / example / table) as file:
        return list(csv.DictReader(file))[-1]


@cache
def seen(example: str) -> Any:
    name = example.split("/")[0]
    command = [*COMMAND, *arguments(name), f"--out={FOLDER / name}"]
    done = subprocess.run(command, capture_output=True, text=True)
    # So few paths may leave a verdict open, but there must be one.
    assert "Report:" in done.stdout, done.stderr
    page = (FOLDER / example / "report.html").read_text()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        probed = Path(scratch) / "probed.html"
        probed.write_text(page.replace("</head>", PROBE + "</head>", 1))
        flags = FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else [])
        browser = ["chromium", *flags, f"--user-data-dir={scratch}", probed.as_uri()]
        text = subprocess.run(browser, capture_output=True, text=True).stdout
    return json.loads(html.unescape(re.findall(r"<pre>(.*)</pre>", text)[0]))


def minima(example: str) -> int:
    curve = seen(example)["curve"]
    levels = [y for y, before in zip(curve[1:], curve) if y != before]
    return sum(a > b < c for a, b, c in zip(levels, levels[1:], levels[2:]))


class ViewerModelsTest(unittest.TestCase):
    def test_a_double_well_has_two_minima_and_a_harmonic_trap_one(self) -> None:
        wells = {"double-well": 2, "kramers": 2, "excited-state": 1, "tweezer": 1}
        self.assertEqual({name: minima(name) for name in wells}, wells)

    def test_the_numbers_are_those_of_the_series(self) -> None:
        for example, (route, reference) in TRAPS.items():
            with self.subTest(example):
                mean, variance = seen(example)["rows"]
                row = last_row(example, "series.csv")
                size = SIZES[mean[0].removeprefix("mean").strip(" ()")]
                for cell, column, unit, rounding in (
                    (mean[1], f"{route}_mean", size, 5e-6),
                    (variance[1], f"{route}_variance", size**2, 5e-6),
                    (variance[2], f"{route}_error", size**2, 0.05),
                    (variance[3], f"{reference}variance", size**2, 5e-6),
                ):
                    ratio = float(cell) * unit / float(row[column])
                    self.assertAlmostEqual(ratio, 1, delta=rounding, msg=column)

    def test_the_numbers_of_a_recording_are_those_of_its_cycle(self) -> None:
        mean, variance = seen("bead-trace")["rows"]
        row = last_row("bead-trace", "cycle.csv")
        for cell, column, unit in (
            (mean[1], "mean", 1e-9),
            (variance[1], "variance", 1e-18),
            (variance[3], "expected_variance", 1e-18),
        ):
            ratio = float(cell) * unit / float(row[column])
            self.assertAlmostEqual(ratio, 1, delta=5e-6, msg=column)

    def test_pages_are_small_and_throw_no_error(self) -> None:
        for example in (*TRAPS, "kramers", "bead-trace"):
            self.assertEqual(seen(example)["errors"], [])
            self.assertLess((FOLDER / example / "report.html").stat().st_size, 3e6)

    def test_an_excited_level_is_negative_in_places(self) -> None:
        # Level 2 reaches -0.414.
        self.assertRegex(seen("excited-state")["texts"], "πħW from −0.(39|4)")

    def test_rubidium_is_followed_in_laboratory_units(self) -> None:
        rubidium = seen("rubidium-cooling")
        self.assertIn("ms (hold)|frequency 2.5 Hz", rubidium["texts"])
        self.assertGreaterEqual(min(rubidium["bars"]), 6)


unittest.main(argv=sys.argv[:1])
