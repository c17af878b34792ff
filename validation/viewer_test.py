"""Drives a report's viewer in headless Chromium. Usage: viewer_test.py REPORT"""

import csv
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import time
import unittest
import urllib.request
from pathlib import Path

REPORT = Path(sys.argv.pop()).resolve()
TAB, RIGHT, DOWN, END = "\ue004", "\ue014", "\ue015", "\ue010"
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update""".split()
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
PICTURES = "[...document.querySelectorAll('canvas')].map(c => c.toDataURL())"
FRAME = "document.getElementById('viewer-time').valueAsNumber"
DATA = "JSON.parse(document.getElementById('viewer-data').textContent)"
NUMBERS = """[...document.querySelectorAll('#viewer-numbers tbody tr')]
.map(row => [...row.cells].map(cell => cell.textContent))"""
CAPTIONS = (
    "[...document.querySelectorAll('#viewer figcaption')].map(c => c.textContent)"
)
# Gives each frame a density and two walls, and notes the box of each text of the histogram.
WALLS = """const boxes = [];
const { parse } = JSON;
JSON.parse = text => parse(text, (_, one) => one?.histogram ? { ...one, density: [1, 1],
  note: "1,000 of 1,024 still run", marks: [[one.from, "absorb"], [one.to, "absorb"]] } : one);
const { fillText } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const size = this.measureText(text);
  if (text && this.canvas.id === "viewer-histogram")
    boxes.push([text, x - size.actualBoundingBoxLeft, x + size.actualBoundingBoxRight, y]);
  fillText.call(this, text, x, y);
};"""
RESULT = json.loads((REPORT.parent / "result.json").read_text())
equation = unittest.skipUnless("observables" in RESULT, "needs validation/viewer.toml")


def table(name):
    with open(REPORT.parent / name) as file:
        return list(csv.DictReader(file))


class ViewerTest(unittest.TestCase):
    def setUp(self):
        # With no allowed addresses given, the driver listens on loopback only.
        command = ["chromedriver", "--port=0"]
        driver = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.addCleanup(driver.__exit__, None, None, None)
        self.addCleanup(driver.terminate)
        started = next(line for line in driver.stdout if "successfully" in line)
        port = re.search(r"port (\d+)", started)[1]
        self.address = f"http://127.0.0.1:{port}/session"
        flags = FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else [])
        wanted = {
            "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
            "goog:loggingPrefs": {"browser": "ALL"},
        }
        session = self.send("", {"capabilities": {"alwaysMatch": wanted}})
        self.address += "/" + session["sessionId"]
        self.addCleanup(self.send, "", {}, "DELETE")

    def send(self, path, body, method="POST"):
        data = json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        with DIRECT.open(request, timeout=60) as response:
            return json.load(response)["value"]

    def open(self, emulation=None, **settings):
        if emulation:
            self.send("/goog/cdp/execute", {"cmd": emulation, "params": settings})
        self.send("/url", {"url": REPORT.as_uri()})
        # Tab then goes on from the last download to the viewer.
        self.value("[...document.querySelectorAll('.downloads a')].at(-1).focus()")

    def value(self, expression):
        return self.send(
            "/execute/sync", {"script": "return " + expression, "args": []}
        )

    def focus(self, selector):
        self.value(f"document.querySelector({selector!r}).focus()")

    def press(self, key):
        actions = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        self.send(
            "/actions", {"actions": [{"type": "key", "id": "k", "actions": actions}]}
        )

    def test_it_scrubs_and_plays_by_keyboard_with_a_clean_console(self):
        self.open()
        first = self.value(PICTURES)
        self.assertEqual(len(set(first)), 4)
        self.focus("#viewer-play")
        for key in (RIGHT, RIGHT):
            self.press(key)
        self.assertEqual(self.value(FRAME), 2)
        self.press(END)
        self.assertFalse(set(first) & set(self.value(PICTURES)))
        last = self.value(FRAME)
        self.press(" ")
        for _ in range(100):
            if self.value(FRAME) != last:
                break
            time.sleep(0.1)
        self.assertNotEqual(self.value(FRAME), last)
        self.assertEqual(self.send("/se/log", {"type": "browser"}), [])
        self.assertEqual(self.value("performance.getEntriesByType('resource')"), [])
        self.value("console.error('planted')")
        self.assertEqual(len(self.send("/se/log", {"type": "browser"})), 1)

    @equation
    def test_its_numbers_are_those_of_the_series(self):
        self.open()
        series = table("series.csv")
        self.focus("#viewer-time")
        for row in series[1:]:
            self.press(RIGHT)
            clock = self.value("document.getElementById('viewer-clock').textContent")
            self.assertAlmostEqual(float(clock.removeprefix("t = ")), float(row["t"]))
            shown = self.value(NUMBERS)
            self.assertEqual(len(shown), len(RESULT["observables"]))
            for title, *cells in shown:
                name = title.split()[0]
                # Means have six digits or more, and errors two.
                columns = {"mean": 5e-6, "error": 0.05, "reference": 5e-6}
                for cell, (column, rounding) in zip(cells, columns.items()):
                    true = row[f"{name}_{column}"]
                    self.assertEqual(cell == "", true == "")
                    if true:
                        miss = abs(float(cell) - float(true))
                        self.assertLessEqual(miss, rounding * abs(float(true)))

    @equation
    def test_it_follows_the_kept_paths_as_they_grow_a_hundredfold(self):
        self.open()
        size, height, _ = self.value(DATA)["clouds"][0]["variables"]
        paths = table("paths.csv")
        self.assertGreater(float(paths[-1]["size_1"]), 100 * float(paths[0]["size_1"]))
        for frame, row in zip(size["frames"], paths, strict=True):
            width = frame["to"] - frame["from"]
            drawn = frame["from"] + frame["particles"][0] / 1000 * width
            self.assertAlmostEqual(drawn, float(row["size_1"]), delta=width / 1000)
            self.assertGreaterEqual(sum(bar > 0 for bar in frame["histogram"]), 6)
        self.assertEqual(size["frames"][-1]["marks"], [[300, "large"]])
        walls = [[-0.5, "reflect"], [1, "reflect"]]
        self.assertEqual(height["frames"][-1]["marks"], walls)

    @equation
    def test_the_states_are_chosen_by_keyboard(self):
        self.open()
        self.focus("#viewer-time")
        for key in (TAB, END):
            self.press(key)
        self.assertEqual(self.value(CAPTIONS)[3], "Phase plane: height against size")
        before = self.value(PICTURES)
        for key in (DOWN, DOWN):
            self.press(key)
        self.assertEqual(self.value(CAPTIONS)[3], "Phase plane: height against place")
        self.assertFalse(set(before[1:]) & set(self.value(PICTURES)))
        self.assertEqual(self.send("/se/log", {"type": "browser"}), [])

    @equation
    def test_the_title_stays_text(self):
        self.open()
        title = self.value("document.querySelector('h1').textContent")
        self.assertEqual(title, "Growth <b>&amp;</b> walls </script>")

    def test_no_text_of_the_histogram_overprints_another(self):
        self.open("Page.addScriptToEvaluateOnNewDocument", source=WALLS)
        boxes = self.value(
            "(boxes.length = 0, dispatchEvent(new Event('resize')), boxes)"
        )
        self.assertEqual(sum(box[0].startswith(("—", "absorb")) for box in boxes), 3)
        for one, other in itertools.combinations(boxes, 2):
            beside = one[2] <= other[1] or other[2] <= one[1]
            self.assertTrue(beside or abs(one[3] - other[3]) >= 11, (one, other))

    def test_it_fits_a_narrow_screen(self):
        size = {"width": 340, "height": 640, "deviceScaleFactor": 1, "mobile": False}
        self.open("Emulation.setDeviceMetricsOverride", **size)
        self.assertLessEqual(self.value("document.documentElement.scrollWidth"), 340)
        self.assertGreater(
            self.value("document.querySelector('canvas').clientWidth"), 250
        )

    def test_without_scripts_the_figures_remain(self):
        self.open("Emulation.setScriptExecutionDisabled", value=True)
        self.assertTrue(self.value("document.getElementById('viewer').hidden"))
        drawn = self.value("[...document.images].filter(i => i.naturalWidth).length")
        self.assertGreaterEqual(drawn, 3 if "observables" in RESULT else 5)
        self.assertLess(REPORT.stat().st_size, 3e6)


unittest.main()
