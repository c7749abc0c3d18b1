"""A paused step shows everything that its sentence names, as the step finds it."""

import math
import re
from fractions import Fraction

import pytest

from cograph_gui.drawing.figure import Lines, Operator
from cograph_gui.engine.graphs.kinds import KIND_NAME
from tests.oracle import golden
from tests.ui.driver import styled, texts

TRACES = [trace for trace in golden("traces") if trace["steps"]]


def written(view, figure, name):
    """The labels under a leaf, from the top down, without spaces."""
    x, y = view.points()[name]
    below = [
        label
        for label in figure.labels()
        if abs((label.rect[0] + label.rect[2]) / 2 - x) < 30 and 0 < label.y - y < 125
        if label.y < view.placement.floor
    ]
    below.sort(key=lambda label: (round(label.y / 8), label.x))
    return [label.text.replace("−", "-").replace(" ", "") for label in below]


def centre(shape):
    if hasattr(shape, "x"):
        return shape.x, shape.y
    return (shape.rect[0] + shape.rect[2]) / 2, (shape.rect[1] + shape.rect[3]) / 2


def same_number(text, exact):
    if text.startswith("≈"):
        return float(text[1:]) == pytest.approx(float(Fraction(exact)), rel=0.02)
    return text == exact


@pytest.mark.slow
@pytest.mark.parametrize("trace", TRACES, ids=lambda trace: f"{trace['expression']} at {trace['x']}")
def test_every_golden_step_rests_in_the_picture_that_its_sentence_describes(launch, trace):
    lab = launch(trace["expression"])
    lab.type("shiftEdit", trace["x"])
    for number, step in enumerate(trace["steps"], 1):
        lab.press("playbackNext")
        figure, points = lab.tree.figure(), lab.tree.points()
        k, l, kind = re.search(r"(\w+) and (\w+) are siblings under a (\w+)", lab["stepText"].text()).groups()
        assert (k, l, kind) == (step["k"], step["l"], "join" if step["case"][0] == "1" else "union")
        [parent] = [shape for shape in styled(figure, "marked") if isinstance(shape, Operator)]
        [edges] = styled(figure, "marked edge")
        assert KIND_NAME[parent.kind] == kind and len(edges.lines) == 2
        for name, line, symbol, old, new in zip(
            (k, l), edges.lines, "αβ", (step["alpha"], step["beta"]), (step["d_k"], step["d_l"]), strict=True
        ):
            assert line[:2] == (parent.x, parent.y) and math.dist(line[2:], points[name]) < 12
            assert any(t.text == name and math.dist(centre(t), points[name]) < 5 for t in figure.labels())
            leaves = name == k or step["case"][1] == "c" or number == len(trace["steps"])
            said = written(lab.tree, figure, name)
            assert said[0] == f"{symbol}=" and same_number(said[1], old) and same_number(said[2], new), said
            assert said[3:] == ["final"] * leaves
            assert leaves == any(math.dist(centre(s), points[name]) < 1 for s in styled(figure, "leaving"))
    assert "The diagonal" in texts(lab.tree)
    assert {spot.key for spot in lab.tree.placement.finals} == set(lab.graph.points())


def test_leaves_carry_values_only_during_playback_on_screen_and_in_pictures(lab):
    names = sorted(lab.graph.points())
    for _ in range(2):
        assert sorted(texts(lab.tree)) == sorted(label.text for label in lab.tree.still().labels()) == names
        lab["playbackSlider"].setValue(2)
        assert "1/2" in texts(lab.tree) and "1/2" in [label.text for label in lab.tree.still().labels()]
        lab["playbackSlider"].setValue(0)


def test_the_tree_closes_up_on_the_way_to_the_next_step_before_the_new_values_appear(launch):
    lab = launch(motion=True)
    lab["playbackSlider"].setValue(2)
    lab.press("playbackNext")
    seen = []
    for share in (0.2, 0.7, 1):
        lab.tree.motion.setCurrentTime(int(share * lab.tree.motion.duration()))
        arrows = [shape for shape in styled(lab.tree.figure(), "arrow") if isinstance(shape, Lines)]
        seen.append((len(styled(lab.tree.figure(), "marked edge")), len(arrows)))
    assert seen == [(0, 0), (1, 0), (1, 2)]
