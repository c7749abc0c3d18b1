"""The compiled reader of long expressions, held to the plain parser."""

import random
import subprocess
import sys

import pytest

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.limits import Outgrown, capped
from cograph_gui.formats.notations import expression, expression_scanner
from cograph_gui.formats.notations.expression import parse_expression, parse_stored, read_expression
from cograph_gui.formats.notations.expression_scanner import scanned
from cograph_gui.formats.notations.expression_writer import write_expression, write_roots

SLIPS = [
    *"+*(),\"\\' \n\t\0\r~[]{}_^$=.∪⊗∨ᶜé₃\u0304\ud800UJKPCcnr0129",
    *[
        "K1",
        "K0",
        "K_3",
        "K 3",
        "K3c",
        "Kn",
        "rK2",
        "2K2",
        "2K12",
        "0K1",
        "P3",
        "P4",
        "C5",
        "v1",
        '"v1"',
        '""',
    ],
    *["union(", "join(", "Union(", "U(", "union (", "aunion(", "()", " U ", ",2", "K99999999999999999999"],
]


def written(draw, names, depth=3):
    if depth == 0 or draw.random() < 0.25:
        return next(names) if names else draw.choice(["K1", "K1", "K2", "K12", "3K1", "1K1", "K01"])
    parts = [written(draw, names, depth - 1) for _ in range(draw.randint(1, 3))]
    if draw.random() < 0.2:
        return draw.choice(["union(", "join("]) + draw.choice([",", ", "]).join(parts) + ")"
    text = parts[0] + "".join(draw.choice(["+", " + ", "*", " *\n", "∪", " ⊗ "]) + part for part in parts[1:])
    return f"({text})" if draw.random() < 0.7 else text


def regular(draw):
    styles = ["v{}", "_{}x", "U{}", "union{}", "A{}", '"{}"', '"K{}"', '"é ∪ ({}"']
    names = (draw.choice(styles).format(number) for number in range(1000))
    return written(draw, draw.choice([names, None]))


def outcome(read, text):
    try:
        result = read(text)
    except CographError as error:
        return type(error), str(error), getattr(error, "offset", None)
    tree, notes = (result.content, result.notes) if isinstance(result, Snapshot) else (result, ())
    tree = getattr(tree, "frame", tree)
    return tree.kinds, list(tree.arity), type(tree.names), list(tree.names), notes


def assert_alike(texts, monkeypatch):
    cases = [(read, text) for text in texts for read in (parse_stored, parse_expression, read_expression)]
    expected = [outcome(*case) for case in cases]
    monkeypatch.setattr(expression, "SCAN_FROM_LENGTH", 0)
    for case, plain in zip(cases, expected, strict=True):
        assert outcome(*case) == plain, case


@pytest.mark.slow
def test_regular_text_is_scanned_to_the_tree_that_the_parser_gives(monkeypatch):
    monkeypatch.setattr(expression_scanner, "_NAMES_AT_ONCE", 7)
    texts = [regular(random.Random(seed)) for seed in range(400)]
    assert [text for text in texts if scanned(text) is None] == []
    assert_alike([*texts, *(f"$G = {text}$." for text in texts[:20])], monkeypatch)


@pytest.mark.slow
def test_damaged_text_gets_the_parsers_tree_or_its_error_and_column(monkeypatch):
    draw, texts = random.Random(1), ["a + a", 'a * "a"', "a + K2", "k2 + k3", "K6000000 + K6000000", *SLIPS]
    for _ in range(4000):
        text = regular(draw)[: draw.choice([12, 9999, 9999])]
        at = draw.randrange(len(text) + 1)
        texts.append(text[:at] + draw.choice([*SLIPS, ""]) + text[at + draw.randrange(3) :])
    assert 200 < sum(scanned(text) is not None for text in texts) < 2000
    assert_alike(texts, monkeypatch)


@pytest.mark.parametrize("tree", [random_cotree(3000, 1), threshold("01" * 1500)], ids=["random", "deep"])
def test_whatever_the_program_writes_is_scanned(tree):
    numbered = Forest(tree.kinds, tree.arity, [str(vertex) for vertex in range(tree.order)]).normal
    for each in (tree, numbered):
        for text in (write_expression(each, names=True), f"union({write_roots(each)[0]})"):
            assert scanned(text).normal.same_as(each)


def test_a_scanned_graph_is_not_built_past_the_cap():
    with capped(10), pytest.raises(Outgrown):
        scanned("K6 + K6")


def test_an_expression_of_moderate_length_does_not_load_numba():
    script = (
        "import sys, cograph_gui; assert cograph_gui.cotree('K2 + ' * 10_000 + 'K1').order == 20_001; "
        "assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
