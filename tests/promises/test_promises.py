"""Each release keeps the last one's public functions, classes, arguments, commands, flags, JSON keys and
object names working. Today's answers are compared with those that record.py took from the release.

A release may add JSON keys and optional arguments, reword messages and notes, and redraw pictures.
The energy of the other matrices than the adjacency matrix was null in the release, and may be filled in.
So may the playback of a graph that is not a cograph, which had no steps.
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
from tests.promises import calls

ROOT = Path(__file__).resolve().parents[2]
RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))
PUBLIC = RELEASED.pop("public")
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
    return any(matrix in place for matrix in calls.MATRICES if matrix != "adjacency")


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


@pytest.mark.parametrize("subject", ["python", "cograph", "cograph-gui", "window"])
def test_every_call_answers_as_it_did_in_the_release(today, subject):
    released = {call: answer for call, answer in RELEASED.items() if call.split(" ")[0] == subject}
    assert released
    assert not (found := list(changes(released, today, "call"))), "\n".join(found)


@pytest.mark.parametrize("name", ["version-1.lesson", "version-1-settings.ini", "version-1-autosave"])
def test_what_the_release_saved_opens_whole(today, name):
    assert RELEASED[f"sample {name}"]
    assert not (found := list(changes(RELEASED[f"sample {name}"], today[f"sample {name}"], name))), found


def test_every_call_has_a_released_answer(today):
    assert today.keys() - {"public"} == RELEASED.keys()


def test_every_released_name_and_argument_has_a_call():
    for name, arguments in PUBLIC["python"].items():
        assert any(re.search(rf"\b{name}\b", call) for call in calls.PYTHON), name
        own = [call for call in calls.PYTHON if call.startswith(f"{name}(")]
        assert all(any(f"{argument}=" in call for call in own) for argument in arguments), name


@pytest.mark.parametrize("program", ["cograph", "cograph-gui"])
def test_every_released_flag_and_choice_has_a_call_that_succeeds(program):
    lines = calls.COGRAPH if program == "cograph" else calls.COGRAPH_GUI
    working = [shlex.split(line) for line in lines if RELEASED[f"{program} {line}"]["status"] == 0]
    pairs = {pair for words in working for pair in pairwise(words)}
    for command, flags in PUBLIC[program].items():
        for flag, choices in flags.items():
            assert any(flag in words and command in ("", words[0]) for words in working), (command, flag)
            assert {(flag, choice) for choice in choices} <= pairs


def test_both_commands_are_still_installed():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert {"cograph", "cograph-gui"} <= {*project.get("scripts", ()), *project.get("gui-scripts", ())}


def test_every_public_name_is_documented():
    names = [*cograph_gui.__all__, *" ".join(calls.OBJECTS.values()).split()]
    assert [name for name in names if not re.search(rf"`{name}[`(]", API_PAGE)] == []
