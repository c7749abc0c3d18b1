"""Each release keeps the earlier ones' public functions, classes, arguments, commands, flags, JSON keys and
object names working. Today's answers are taken once, and compared with what record.py took from each release.

A release may add JSON keys and optional arguments, reword messages and notes, issue new Python warnings,
redraw pictures and rewrite the shipped lessons.
The energy of the other matrices than the adjacency matrix was null in f87172f, and may be filled in.
So may the playback of a graph that is not a cograph, which had no steps.
A graph that does not have the chosen matrix need have no playback.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tomllib
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest

import cograph_gui
from tests.promises import calls, calls_afde4ad, calls_f87172f
from tests.promises import inputs_afde4ad as inputs

ROOT = Path(__file__).resolve().parents[2]
RELEASED = {
    release: json.loads(Path(__file__).with_name(f"{release}.json").read_text(encoding="utf-8"))
    for release in calls.RELEASES
}
PUBLIC = {release: answers.pop("public") for release, answers in RELEASED.items()}
SAMPLES = [(release, call) for release in RELEASED for call in RELEASED[release] if call.startswith("sample")]
each_release = pytest.mark.parametrize("release", RELEASED)
ENERGY_KEYS = ("energy", "energy_bounds", "borderenergetic")
API_PAGE = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    """In a process of its own, since the commands set the theme, the signal handlers and more."""
    path = tmp_path_factory.mktemp("promises") / "today.json"
    subprocess.run(
        [sys.executable, "-m", "promises.record", path],
        cwd=ROOT / "tests",
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        check=True,
        timeout=300,
    )
    return json.loads(path.read_text(encoding="utf-8"))


def bounds_hold(old, new, value):
    """They overlap the released bounds, and round to the value. Without a value they must stay narrow."""
    (old_low, old_high), (low, high) = map(Fraction, old), map(Fraction, new)
    if not (low <= high and low <= old_high and old_low <= high):
        return False
    if value is None or "." not in value:
        return high - low <= max(old_high - old_low, Fraction(1, 10**8))
    half = Fraction(1, 2 * 10 ** len(value.partition(".")[2]))
    return Fraction(value) - half <= low and high <= Fraction(value) + half


def place_has_another_matrix(place):
    return any(matrix in place for matrix in calls_f87172f.MATRICES if matrix != "adjacency")


def had_no_cotree(state):
    """The released window showed an inertia for such a graph, and no expression."""
    return state["expressionEdit"] == "" and state["inertiaNegative"] not in ("", "0", "?")


def changes(old, new, place):
    if isinstance(old, dict) and isinstance(new, dict):
        for key, was in old.items():
            if key not in new:
                yield f"{place}: {key} is gone"
            elif key == "notes" and isinstance(new[key], list):
                if was and not new[key]:
                    yield f"{place}: the notes are gone"
            elif was is None and key in ENERGY_KEYS and place_has_another_matrix(place):
                pass  # the release had no answer here
            elif key == "slider" and was == [0, 0, 0] and had_no_cotree(old):
                yield from changes(was[:2], new[key][:2], f"{place} > {key}")
            elif key == "slider" and old["inertiaZero"] == "?" and old["expressionEdit"]:
                pass  # these were the adjacency matrix's steps, beside another matrix's question marks
            elif key in ("bounds", "energy_bounds") and was and new[key]:
                if not bounds_hold(was, new[key], old.get("value", old.get("energy"))):
                    yield f"{place}: {key} were {was}, and are {new[key]}"
            else:
                yield from changes(was, new[key], f"{place} > {key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from changes(*pair, f"{place} > {index}")
    elif old != new or type(old) is not type(new):
        yield f"{place}: was {old!r}, and is {new!r}"


@each_release
@pytest.mark.parametrize("subject", ["python", "cograph", "cograph-gui", "window"])
def test_every_call_answers_as_it_did_in_the_release(today, release, subject):
    released = {call: answer for call, answer in RELEASED[release].items() if call.split(" ")[0] == subject}
    assert released
    assert not (found := list(changes(released, today, "call"))), "\n".join(found)


@pytest.mark.parametrize(("release", "sample"), SAMPLES)
def test_what_the_release_saved_opens_whole(today, release, sample):
    assert RELEASED[release][sample]
    assert not (found := list(changes(RELEASED[release][sample], today[sample], sample))), found


def test_the_autosave_of_afde4ad_gives_back_all_that_is_in_its_files(today):
    *documents, draft = sorted((ROOT / "tests" / "data").glob("afde4ad-autosave/*/*"))
    *tabs, author = today["sample afde4ad-autosave"]
    for path, tab in zip(documents, tabs, strict=True):
        saved = json.loads(path.read_text(encoding="utf-8"))
        assert (tab["title"], tab["shiftEdit"]) == (saved["title"], saved["x"])
        written = json.loads(today[f"cograph convert {path.name} - --to cograph"]["text"])
        assert {key for key in saved if written.get(key) != saved[key]} <= {"title", "path", "stamp"}
    lesson = json.loads(draft.read_text(encoding="utf-8"))
    words = [page[key] for page in lesson["pages"] for key in ("title", "text", "task") if key in page]
    assert author == {"pages": len(lesson["pages"]), "words": sorted([lesson["title"], *words])}


def test_the_settings_of_afde4ad_take_effect(today):
    chosen = {"dark": True, "reduced motion": True, "recent": True, "inertia is docked": "LeftDockWidgetArea"}
    assert today["sample afde4ad-settings.ini"] == chosen | {"height": 740}


def test_every_call_has_a_released_answer(today):
    *_, latest = RELEASED.values()
    assert today.keys() - {"public"} == latest.keys()


def test_no_wrong_reading_is_promised():
    def size(name):
        [found] = RELEASED["afde4ad"][f"cograph info {name} --json"]["json"]
        return found["vertices"], found["edges"]

    assert [name for name in (*inputs.PATH_FORMATS, *inputs.PACKED) if size(name) != (3, 2)] == []
    assert [name for name in inputs.WEIGHTED if size(name) != (3, 3)] == []


def test_every_case_of_a_step_is_promised():
    cases = set(re.findall(r'"case": "(\w+)"', json.dumps(RELEASED["afde4ad"])))
    assert cases == {"1a", "1b", "1c", "2a", "2b", "2c", "3a", "3b", "pivot"}
    for graph, x, case in calls_afde4ad.RARE_STEPS:
        steps = RELEASED["afde4ad"][f"python steps({graph}, {x!r}, any_graph=True)"]
        assert case in [step["case"] for step in steps], graph


@each_release
def test_every_released_name_and_argument_has_a_call(release):
    texts = calls.listed("PYTHON", release)
    for name, arguments in PUBLIC[release]["python"].items():
        assert any(re.search(rf"\b{name}\b", call) for call in texts), name
        own = [call for call in texts if call.startswith(f"{name}(")]
        assert all(any(f"{argument}=" in call for call in own) for argument in arguments), name


@each_release
@pytest.mark.parametrize("program", ["cograph", "cograph-gui"])
def test_every_released_flag_and_choice_has_a_call_that_succeeds(release, program):
    lines = calls.listed("COGRAPH" if program == "cograph" else "COGRAPH_GUI", release)
    working = [shlex.split(line) for line in lines if RELEASED[release][f"{program} {line}"]["status"] == 0]
    pairs = {pair for words in working for pair in pairwise(words)}
    for command, flags in PUBLIC[release][program].items():
        for flag, choices in flags.items():
            assert any(flag in words and command in ("", words[0]) for words in working), (command, flag)
            assert {(flag, choice) for choice in choices} <= pairs


def test_both_commands_are_still_installed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert {"cograph", "cograph-gui"} <= {*project.get("scripts", ()), *project.get("gui-scripts", ())}


def test_every_public_name_is_documented():
    names = [*cograph_gui.__all__, *" ".join(calls.OBJECTS.values()).split()]
    assert [name for name in names if not re.search(rf"`{name}[`(]", API_PAGE)] == []


def test_the_comparison_allows_additions_and_rewording_but_no_other_change():
    old = {"steps": [{"case": "3a", "d_k": "2"}], "notes": ["Weights were dropped."]}
    new = {"steps": [{"case": "3a", "d_k": "2", "w": "1"}], "notes": ["Keep them with a flag.", "More."]}
    assert list(changes(old, new, "call")) == []
    for steps in ([], [{"case": "3a"}], [{"case": "3a", "d_k": "-2"}], [{"case": "3a", "d_k": 2}]):
        assert list(changes(old, new | {"steps": steps}, "call"))
    assert list(changes(old, new | {"notes": []}, "call"))
