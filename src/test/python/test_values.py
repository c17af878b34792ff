"""Python's values must reach Nelson with their meaning."""

import tomllib
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import nelsonsim
from command_line import EXAMPLES, example
from nelsonsim import _toml


def decay(expect: object) -> dict:
    """The mean ends at 0.53, which rounds to 0.5."""
    return {
        "equation": {"duration": 1},
        "state": {"x": {"drift": "-x", "noise": 0.5, "start": 0.53 * np.e}},
        "observe": {"x": {"value": "x", "expect": expect}},
    }


@pytest.mark.parametrize("half", [0.5, np.float64(0.5), np.float32(0.5), np.array(0.5), Fraction(1, 2)], ids=repr)
def test_a_number_is_exact(half: object) -> None:
    assert nelsonsim.design(decay(half)).verdict == "fail"


def test_a_number_is_exact_in_set_and_vary() -> None:
    assert nelsonsim.design(decay(0), set={"observe.x.expect": 0.5}).verdict == "fail"
    swept = nelsonsim.sweep(decay(0), {"observe.x.expect": [0.5, 0.53, 1.0]}, design_only=True).sweep
    assert list(swept["verdict"]) == ["fail", "pass", "fail"]


def test_a_flag_that_is_text_keeps_its_typed_digits() -> None:
    assert nelsonsim.design(decay(0), set=["observe.x.expect=0.5"]).verdict == "pass"
    assert nelsonsim.design(decay(0), set=["observe.x.expect=0.50"]).verdict == "fail"


@pytest.mark.parametrize(
    "number", [0.1, -1 / 3, 1.5e-7, 1e-4, 5e-324, 1.5e22, 1.7976931348623157e308, 2.0**53, 1e15 + 0.5]
)
def test_a_float_keeps_its_value_and_has_all_its_digits(number: float) -> None:
    text = _toml.value(number, "key")
    assert tomllib.loads(f"key = {text}")["key"] == number
    assert len(text.partition("e")[0].replace(".", "").lstrip("-0")) == 17


def test_text_arrives_unchanged() -> None:
    title = "a \"b\" 'c' \\n \\u0041 é 😀 # [d], e: (f) = ${g} @h\ni\tj"
    assert nelsonsim.design(example("polynomial") | {"title": title}).json["scenario"]["title"] == title
    assert nelsonsim.design(example("polynomial"), set={"title": title}).json["scenario"]["title"] == title


def test_paths_may_have_spaces_and_accents(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    folder = tmp_path / "Zoë's données"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name in ("measured-table.toml", "measured-table.csv"):
        (folder / name).write_bytes((EXAMPLES / name).read_bytes())
    scenario = Path("measured-table.toml").rename("-à b.toml")
    result = nelsonsim.design(scenario, out="résultat 1", figures=False)
    assert (folder / "résultat 1" / "report.html").read_text(encoding="utf-8") == result.report
    assert result.fidelity == nelsonsim.design(example("measured-table"), figures=False).fidelity


@pytest.mark.parametrize(
    ("protocol", "message"),
    [
        ({"duraton": 1}, r'unknown key "duraton".*Did you mean "duration"'),
        ({"duration": -1}, "duration"),
        ({"duration": float("nan")}, "duration.*finite"),
        ({"duration": np.inf}, "duration.*finite"),
        ({"duration": True}, "duration.*number"),
        ({"duration": None}, "protocol.duration is None"),
        ({"duration": 1j}, "protocol.duration is of the type complex"),
        ({"duration": np.sin}, "protocol.duration is of the type"),
        ({"duration": np.timedelta64(2, "ns")}, "protocol.duration has the type timedelta64"),
        ({"duration": 2**64}, "protocol.duration is a whole number past"),
        ({1: 1}, "the key protocol.1 is not text"),
    ],
)
def test_a_bad_value_is_named(protocol: dict, message: str) -> None:
    scenario = example("polynomial")
    with pytest.raises(nelsonsim.InputError, match=message):
        nelsonsim.design(scenario | {"protocol": scenario["protocol"] | protocol})
    with pytest.raises(nelsonsim.InputError, match=message):
        nelsonsim.design(scenario, set={"protocol": protocol})


@pytest.mark.parametrize(
    ("scenario", "message"), [("absent.toml", "absent.toml"), (3, "a dict or a path"), ("a\0b", "Nul character")]
)
def test_a_bad_scenario_is_named(scenario: object, message: str) -> None:
    with pytest.raises(nelsonsim.InputError, match=message):
        nelsonsim.run(scenario)


def test_what_has_keys_and_an_array_keeps_its_keys() -> None:
    class Series:
        """As pandas' is, which is no Mapping."""

        def items(self) -> list:
            return [("protocol.duration", np.float64(2))]

        def __array__(self, *_: object, **__: object) -> np.ndarray:
            return np.array([2.0])

    assert nelsonsim.design(example("polynomial"), set=Series()).protocol["t"][-1] == 2
