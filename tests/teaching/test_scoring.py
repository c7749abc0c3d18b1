"""The marks for one exercise."""

import json
import random
from fractions import Fraction

import pytest

from cograph_gui.teaching.answer_files import Reply, key_text, read_key
from cograph_gui.teaching.scoring import score
from cograph_gui.teaching.worksheet import Plan, versions
from tests.oracle import dense_inertia
from tests.teaching import handed_in


@pytest.fixture(scope="module")
def questions(tmp_path_factory):
    """By kind: each as the file has it, and as it is read."""
    found, path = {}, tmp_path_factory.mktemp("key") / "key.json"
    for case in (None, "1c", "2c"):
        path.write_text(text := key_text(versions(Plan(12, 1, 2, case)), ""), "utf-8")
        for stored, read in zip(json.loads(text)["versions"], read_key(path).values(), strict=True):
            for pair in zip(stored["exercises"], read.questions, strict=True):
                found.setdefault(pair[1].kind, []).append(pair)
    return found


def of_run(question, rows):
    return score(question, Reply({}, rows))


def test_any_valid_order_of_pairs_gets_full_marks(questions):
    for stored, question in questions["steps"]:
        for seed in range(8):
            full = len(stored["vertices"]) - 1
            assert of_run(question, handed_in.run(stored, random.Random(seed).choice)) == (full, full, "", 0)


@pytest.mark.parametrize("carried", [True, False], ids=["in the arithmetic", "in copying"])
def test_one_wrong_value_costs_one_mark_and_is_named(questions, carried):
    for seed, (stored, question) in enumerate(questions["steps"]):
        for step in range(1, len(handed_in.run(stored, random.Random(seed).choice)) + 1):
            rows = handed_in.run(stored, random.Random(seed).choice, step, carried)
            got, row = of_run(question, rows), rows[step - 1]
            assert (got.marks, got.step) == (got.out_of - 1, step)
            assert f"d({row['l']}) = {Fraction(row['d_l']) - 1}.".replace("-", "−") in got.slip


def test_any_one_wrong_or_empty_field_costs_at_most_one_mark(questions):
    for stored, question in questions["steps"]:
        rows = handed_in.run(stored)
        choices = {"case": ["1a", "1c", "2b", "2c"], "d_k": ["77", "x"], "d_l": ["77", "1/0"]}
        for step, row in enumerate(rows):
            for field, others in choices.items():
                for other in {*others, ""} - {row[field]}:
                    got = of_run(question, [*rows[:step], row | {field: other}, *rows[step + 1 :]])
                    assert (got.marks, got.step) == (got.out_of - 1, step + 1), (rows, field, other)


def test_a_pair_that_is_none_costs_one_mark_if_the_values_show_what_was_meant(questions):
    for stored, question in questions["steps"]:
        rows = handed_in.run(stored)
        for step, row in enumerate(rows):
            for wrong in ({"k": row["l"]}, {"k": ""}, *([{"k": rows[0]["k"]}] if step else [])):
                got = of_run(question, [*rows[:step], row | wrong, *rows[step + 1 :]])
                assert (got.marks, got.step) == (got.out_of - 1, step + 1), (rows, step, wrong)


def test_vertices_that_are_not_siblings_are_told_apart_by_a_third(questions):
    stored, question = questions["steps"][0]  # its last vertex is joined to all, and its first is not
    graph, (k, *_, l) = handed_in.graph_of(stored), stored["vertices"]
    slip = of_run(question, [{"k": k, "l": l, "case": "1a", "d_k": "9", "d_l": "9"}]).slip
    witness = slip.partition("not siblings: ")[2].split()[0]
    assert graph.has_edge(witness, k) != graph.has_edge(witness, l)


def test_missing_steps_cost_a_mark_each_and_nonsense_earns_none(questions):
    stored, question = next(pair for pair in questions["steps"] if len(handed_in.run(pair[0])) == 5)
    rows = handed_in.run(stored)
    assert [of_run(question, rows[:count]).marks for count in range(6)] == [0, 1, 2, 3, 4, 5]
    assert of_run(question, rows[:2])[2:] == ("The run stops with 4 vertices on the tree.", 3)
    assert of_run(question, [{}, *rows, {"k": ""}]).marks == 5
    names = stored["vertices"]
    junk = [{"k": k, "l": l, "case": "1c", "d_k": "77"} for k, l in zip(names[::2], names[1::2], strict=True)]
    assert of_run(question, junk).marks == 0


@pytest.mark.parametrize(
    ("text", "right"),
    [(text, True) for text in ("-1/2", "−0.5", "-,50", "2/-4", "-(1/2)", "-½", r"-\frac{1}{2}", "-5e-1")]
    + [
        (text, False)
        for text in ("1/2", "-0.499999999999999999999", "-0½1", "sqrt(2)", "9e999999", "9^9^9^9")
    ],
)
def test_a_number_is_right_in_any_spelling_and_only_if_it_is_exact(questions, text, right):
    stored, question = next(p for p in questions["steps"] if handed_in.run(p[0])[0]["d_l"] == "-1/2")
    first, *rest = handed_in.run(stored)
    got = of_run(question, [first | {"d_l": text}, *rest])
    assert got.marks == got.out_of - (not right)


def test_an_inertia_is_marked_as_dense_computation_has_it(questions):
    for stored, question in questions["inertia"][:12]:
        positive, zero, negative = dense_inertia(handed_in.graph_of(stored))
        entries = {"positive": f"{positive}.0", "zero": f"+{zero}", "negative": str(negative)}
        assert score(question, Reply(entries, [])).marks == 1
        assert score(question, Reply(entries | {"zero": str(zero + 1)}, [])).marks == 0


def test_a_verdict_earns_one_mark_and_its_proof_another(questions):
    verdicts = set()
    for stored, question in questions["cograph"][:12]:
        right = handed_in.reply(stored)
        verdicts.add(right["cograph"])
        if stored["path"]:
            same, wrong = [right | {"a": right["c"], "c": right["a"]}], [right | {"a": right["b"]}]
        else:
            tree = right["cotree"]
            same = [{"cotree": tree.replace("v", "V_").replace("*", "⊗").replace("+", "∪")}]
            texts = tree.translate(str.maketrans("+*", "*+")), tree[1:], "v1", "9999999K9", ""
            wrong = [{"cotree": text} for text in texts]
        other = {"cograph": "no" if right["cograph"] == "yes" else "yes"}
        for changes, marks in (([{}, *same], 2), (wrong, 1), ([other, {"cograph": ""}], 0)):
            assert {score(question, Reply(right | change, [])).marks for change in changes} == {marks}
    assert verdicts == {"yes", "no"}
