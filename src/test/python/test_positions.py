import numpy as np
import pytest

import nelsonsim

AT_REST = {
    "system": {"kind": "classical"},
    "initial": {"variance": 1},
    "final": {"variance": 1},
    "protocol": {"type": "quench", "duration": 1},
}
INTERVAL = 0.25
TIMES = INTERVAL * np.arange(30)
# Each column is a track.
TRACKS = np.random.default_rng(1).standard_normal((30, 40))


def judged(positions: object, **keywords: object) -> dict:
    return nelsonsim.check(AT_REST, positions=positions, figures=False, **keywords).json


@pytest.fixture(scope="module")
def expected() -> dict:
    found = judged(TRACKS, times=TIMES)
    assert (found["data"]["tracks"], found["data"]["frames"]) == (40, 1200)
    return found


def test_tracks_with_no_memory_fail(expected: dict) -> None:
    assert expected["verdict"] == "fail"


@pytest.mark.parametrize(
    "layout",
    [
        np.asfortranarray(TRACKS),
        np.repeat(TRACKS, 2, axis=1)[:, ::2],
        TRACKS[::-1].copy()[::-1],
        TRACKS.astype(">f8"),
        TRACKS.tolist(),
    ],
    ids=["fortran", "strided", "reversed", "big-endian", "lists"],
)
def test_the_layout_in_memory_does_not_matter(layout: object, expected: dict) -> None:
    assert judged(layout, times=TIMES) == expected
    assert judged(layout, frame_interval=INTERVAL, tracks_in="columns") == expected


def test_32_bits_give_the_same_to_their_precision(expected: dict) -> None:
    found = judged(TRACKS.astype(np.float32), times=TIMES.astype(np.float32))
    assert found["verdict"] == expected["verdict"]
    assert found["data"] == pytest.approx(expected["data"], rel=1e-6)


def test_tracks_may_be_rows(expected: dict) -> None:
    assert judged(TRACKS.T, times=TIMES) == expected
    assert judged(TRACKS.T, frame_interval=INTERVAL, tracks_in="rows") == expected


def test_whole_numbers_count_as_their_floats() -> None:
    pixels = np.round(TRACKS * 4)
    assert judged(pixels.astype(np.int16), times=TIMES) == judged(pixels, times=TIMES)


def test_a_masked_frame_is_a_lost_one() -> None:
    lost = TRACKS > 2
    assert judged(np.ma.array(TRACKS, mask=lost), times=TIMES)["data"]["frames"] == 1200 - lost.sum() < 1200


@pytest.mark.parametrize(
    ("positions", "keywords", "message"),
    [
        (TRACKS[:, :30], {"times": TIMES}, "square.*tracks_in"),
        (TRACKS, {"frame_interval": INTERVAL}, "tracks.in"),
        (TRACKS, {"times": TIMES, "tracks_in": "rows"}, "one time for each frame"),
        (TRACKS, {"times": TIMES, "frame_interval": INTERVAL}, "times and frame_interval do not go together"),
        (TRACKS, {"times": TIMES, "center": np.nan}, "center"),
        (TRACKS[:, 0], {"frame_interval": np.inf}, "frame.interval"),
        (np.where(TRACKS > 2, np.inf, TRACKS), {"times": TIMES}, "(?i)inf|finite"),
        (TRACKS * 1j, {"times": TIMES}, "real numbers"),
        ([[1, 2], [3]], {}, "differ in length"),
        ([], {}, "shape"),
        (None, {}, "either as data"),
    ],
)
def test_bad_positions_are_refused(positions: object, keywords: dict, message: str) -> None:
    with pytest.raises(nelsonsim.InputError, match=message):
        judged(positions, **keywords)
