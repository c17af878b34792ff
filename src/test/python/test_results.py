import pickle
import re
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

import nelsonsim
from command_line import COMPARISONS, EXAMPLES, ROOT, assert_same_tables, command, example

SNIPPETS = [
    snippet
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    for snippet in re.findall(r"(?s)```python\n(.*?)```", page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("compare", COMPARISONS)
def test_the_numbers_are_the_command_lines(compare: Callable[[Path], None], tmp_path: Path) -> None:
    compare(tmp_path)


def test_a_sweep_is_the_command_lines(tmp_path: Path) -> None:
    result = nelsonsim.sweep(example("polynomial"), {"protocol.duration": np.array([0.7, 1])}, design_only=True)
    command(tmp_path, "sweep", EXAMPLES / "polynomial.toml", "--vary=protocol.duration=0.7,1", "--design-only")
    assert_same_tables(result, tmp_path)
    assert list(result.sweep["verdict"]) == ["pass", "pass"]


def test_a_fail_is_a_result() -> None:
    result = nelsonsim.design(example("polynomial"), set={"protocol.type": "quench"})
    assert result.verdict == "fail"
    # The overlap of two Gaussian ground states whose variances are 1 and 2.
    assert result.fidelity == pytest.approx(2 * np.sqrt(2) / 3, rel=1e-6)
    assert "FAIL" in str(result)


def test_a_call_leaves_no_file_and_its_report_can_still_be_drawn(tmp_path: Path) -> None:
    result = pickle.loads(pickle.dumps(nelsonsim.design(example("polynomial"))))
    assert "<img" in result.report or "<svg" in result.report
    assert "Polynomial expansion" in result._repr_html_()
    assert not list(tmp_path.iterdir())


def test_a_missing_table_names_the_others() -> None:
    with pytest.raises(KeyError, match=r"no table paths.*protocol"):
        nelsonsim.design(example("polynomial")).paths["t"]


def test_the_manual_has_snippets() -> None:
    assert SNIPPETS


@pytest.mark.parametrize("snippet", SNIPPETS, ids=range(len(SNIPPETS)))
def test_a_snippet_of_the_manual_prints_what_its_comments_say(snippet: str, capsys: pytest.CaptureFixture) -> None:
    exec(snippet, {})
    printed = capsys.readouterr().out.splitlines()
    for promised in re.findall(r"(?m)^ *print\(.*\) +# (.*)$", snippet):
        assert promised in printed
