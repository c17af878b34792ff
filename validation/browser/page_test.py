"""Reads reports in headless Chromium. Usage: page_test.py REPORT..."""

import base64
import csv
import gzip
import math
import re
import shutil
import sys
import tempfile
import time
import unittest
from pathlib import Path

from browser import ENTER, TAB, Browser

REPORTS = [Path(name) for name in sys.argv[1:]]
PREFIXES = {"": 1.0, "m": 1e-3, "µ": 1e-6, "n": 1e-9, "p": 1e-12}
SHOWN = "[...document.body.querySelectorAll('*')].filter(e => e.checkVisibility())"
TEXTS = f"{SHOWN}.filter(e => [...e.childNodes].some(n => n.data?.trim()))"
SMALLEST = rf"""Math.min(...{TEXTS}.map(e => parseFloat(getComputedStyle(e).fontSize)),
...[...document.querySelectorAll('picture img')].filter(i => i.currentSrc.includes('svg+xml'))
.flatMap(i => [...atob(i.currentSrc.split(',')[1]).matchAll(/font-size="([\d.]+)"/g)]
.map(size => size[1] * i.clientWidth / i.naturalWidth)))"""
SIDEWAYS = """[document.documentElement, ...document.querySelectorAll('.scroll:has(.named)')]
.filter(e => e.scrollWidth > e.clientWidth + 1).length"""
# WCAG's contrast of each text, and of black on white under each figure's filter.
CONTRAST = f"""(() => {{
const pen = new OffscreenCanvas(1, 1).getContext('2d', {{willReadFrequently: true}});
const light = (color, filter = 'none') => {{
  Object.assign(pen, {{fillStyle: color, filter}}).fillRect(0, 0, 1, 1);
  const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map(v => ((v / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}};
const style = e => getComputedStyle(e);
const behind = e => style(e).backgroundColor.endsWith(', 0)') && e.parentElement
  ? behind(e.parentElement) : style(e).backgroundColor;
return Math.min(...{TEXTS}.filter(e => !e.closest('button, select')).map(e => light(style(e).color) / light(behind(e))),
  ...[...document.querySelectorAll('picture img')].map(i => light('#000', style(i).filter) / light('#fff', style(i).filter)));
}})()"""
REQUESTS = "performance.getEntriesByType('resource').length"


def rows(file: Path) -> list[dict[str, str]]:
    with open(file, encoding="utf-8-sig", newline="") as text:
        return list(csv.DictReader(text))


def unit(label: str) -> float:
    """The size of an axis's unit, in seconds or square metres."""
    found = re.search(r"\(([mµnp]?)(s|m²)\)$", label)
    return PREFIXES[found[1]] ** len(found[2]) if found else 1.0


def missing(figure: list[dict[str, str]], series: list[dict[str, str]]) -> list[str]:
    """The columns of variances in series.csv that no series of the figure follows."""
    drawn: dict[str, list[tuple[float, float]]] = {}
    for row in figure:
        if row["x"] and row["y"]:
            time_drawn = float(row["x"]) * unit(row["x_label"])
            value = float(row["y"]) * unit(row["y_label"])
            drawn.setdefault(row["series"], []).append((time_drawn, value))

    def has(column: str, point: tuple[float, float]) -> bool:
        return any(
            math.isclose(float(row["t"]), point[0], rel_tol=1e-9)
            and math.isclose(float(row[column]), point[1], rel_tol=1e-9)
            for row in series
        )

    columns = [c for c in series[0] if c.endswith("variance") and series[0][c]]
    return [
        column
        for column in columns
        if column != "data_variance"
        and not any(all(has(column, p) for p in points) for points in drawn.values())
    ]


class PageTest(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, report: Path, width: int, media: str, scheme: str) -> Path:
        """Opens a copy, with no other file beside it. Returns its folder."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.browser.emulate(width, media, scheme)
        self.browser.open(Path(shutil.copy(report, folder)))
        return folder

    def test_the_keyboard_reaches_each_download_and_saves_the_figures_file(
        self,
    ) -> None:
        value = self.browser.value
        for report in REPORTS:
            folder = self.open(report, 1100, "screen", "light")
            saving = {"behavior": "allow", "downloadPath": str(folder)}
            self.browser.devtools("Browser.setDownloadBehavior", **saving)
            files = list(report.parent.glob("figures/*.[cs][sv][vg]"))
            wanted = {file.name for file in files}
            for _ in range(len(files) + 40):
                if not wanted:
                    break
                self.browser.press(TAB)
                if name := value("document.activeElement.download"):
                    outline = "getComputedStyle(document.activeElement).outlineStyle"
                    self.assertEqual(value(outline), "solid")
                    self.browser.press(ENTER)
                    wanted.remove(name)
                    # Chromium drops a page's downloads after the tenth in a second.
                    time.sleep(0.12)
            for file in files:
                saved = folder / file.name
                for _ in range(200):
                    if saved.exists() and saved.stat().st_size:
                        break
                    time.sleep(0.05)
                self.assertTrue(saved.read_bytes() == file.read_bytes(), file)
            self.assertEqual(self.browser.console(), [])
            self.assertEqual(value(REQUESTS), 0)

    def test_the_numbers_need_no_script_and_are_those_of_the_series(self) -> None:
        for report in REPORTS:
            self.assertLess(report.stat().st_size, 3e6)
            link = r'download="([^"]+\.csv)(\.gz)?"[^>]* href="data:[^,]*,([^"]*)"'
            links = re.findall(link, report.read_text(encoding="utf-8"))
            figures = report.parent / "figures"
            self.assertEqual(len(links), len(list(figures.glob("*.png"))))
            for name, packed, text in links:
                data = base64.b64decode(text)
                data = gzip.decompress(data) if packed else data
                self.assertTrue(data == (figures / name).read_bytes(), name)
            if (figures / "variance.csv").exists():
                figure = rows(figures / "variance.csv")
                series = rows(report.parent / "series.csv")
                self.assertEqual(missing(figure, series), [])
                wrong = [r | {"y": str(float(r["y"] or 0) * 1.000001)} for r in figure]
                self.assertNotEqual(missing(wrong, series), [])

    def test_a_phone_in_the_dark_can_read_it(self) -> None:
        value = self.browser.value
        for report in REPORTS:
            self.open(report, 390, "screen", "dark")
            value("document.querySelectorAll('details').forEach(d => d.open = true)")
            self.assertGreaterEqual(value(SMALLEST), 10, report)
            self.assertEqual(value(SIDEWAYS), 0, report)
            self.assertGreaterEqual(value(CONTRAST), 4.5, report)

    def test_the_checks_fit_their_column_at_every_width(self) -> None:
        value = self.browser.value
        boxes = "[...document.querySelectorAll('#checks .scroll')]"
        hidden = f"Math.max(0, ...{boxes}.map(e => e.scrollWidth - e.clientWidth))"
        names = "document.querySelectorAll('#checks td:first-child')"
        for report in REPORTS:
            self.open(report, 1400, "screen", "light")
            value("document.querySelectorAll('details').forEach(d => d.open = true)")
            value(f"{names}.forEach(cell => cell.append('.a_long_name'.repeat(4)))")
            for width in (1400, 900, 761):
                self.browser.emulate(width)
                self.assertLessEqual(value(hidden), 1, (report, width))

    def test_failures_follow_the_verdict_and_print_unfolds_the_rest(self) -> None:
        cells = "[...document.querySelectorAll('#checks td:nth-child(2)')]"
        shown = cells + ".filter(e => e.checkVisibility()).map(e => e.textContent)"
        value = self.browser.value
        for report in REPORTS:
            self.open(report, 700, "screen", "light")
            outcomes = value(cells + ".map(e => e.textContent)")
            self.assertEqual(outcomes, sorted(outcomes))
            self.assertEqual(value(shown), [x for x in outcomes if x != "pass"][:6])
            if outcomes:
                self.assertTrue(value("!!document.querySelector('.verdict + #checks')"))
            self.browser.emulate(700, "print")
            self.assertEqual(value(shown), outcomes)
            self.assertEqual(value(SIDEWAYS), 0, report)
            controls = f"{SHOWN}.filter(e => e.matches('button, input, [download]'))"
            self.assertEqual(value(controls + ".length"), 0)

    def test_planted_faults_are_found(self) -> None:
        value = self.browser.value
        page = self.open(REPORTS[0], 390, "screen", "dark") / REPORTS[0].name
        faults = "<p style='width:500px;color:#333'>wide</p><img src='absent.png'>"
        text = page.read_text(encoding="utf-8").replace("<source ", "<wbr ")
        page.write_text(text.replace("</h1>", "</h1>" + faults), encoding="utf-8")
        self.browser.open(page)
        self.assertLess(value(SMALLEST), 10)
        self.assertGreater(value(SIDEWAYS), 0)
        self.assertLess(value(CONTRAST), 4.5)
        self.assertNotEqual(self.browser.console(), [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
