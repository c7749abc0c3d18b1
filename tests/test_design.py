"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
import doctest
import importlib
import re

import pytest

from tests.oracle import ROOT

PACKAGE = ROOT / "cograph_gui"


def sources(*folders):
    return {path: path.read_text("utf-8") for name in folders for path in (PACKAGE / name).rglob("*.py")}


def test_the_window_changes_a_document_only_through_the_editor():
    shortcut = re.compile(
        r"session\.(set|edit)\b|document\.(apply|show)\b|history\.(push|undo|redo|setIndex)\b"
    )
    assert [path.name for path, text in sources("ui").items() if shortcut.search(text)] == []


def test_playback_and_its_views_know_a_trace_and_no_algorithm():
    algorithm = re.compile(r"diagonalize\.(run|algorithm)\b|traces\.\w+_trace\b")
    texts = sources("ui", "model", "drawing") | {
        "handouts": (PACKAGE / "teaching/handouts.py").read_text("utf-8")
    }
    assert [path for path, text in texts.items() if algorithm.search(text)] == []


def test_every_public_definition_of_the_engine_and_the_model_says_what_it_means():
    def public(body):
        return [n for n in body if isinstance(n, ast.FunctionDef | ast.ClassDef) and n.name[0] != "_"]

    bare = [
        f"{path.name}: {node.name}"
        for path, text in sources("engine", "document", "model").items()
        for top in public(ast.parse(text).body)
        for node in [top, *(public(top.body) if isinstance(top, ast.ClassDef) else ())]
        if not ast.get_docstring(node)
    ]
    assert bare == []


@pytest.mark.parametrize(
    "path", [path for path, text in sources("engine").items() if ">>> " in text], ids=lambda path: path.stem
)
def test_the_examples_in_the_engine_give_what_they_show(path):
    results = doctest.testmod(importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts)))
    assert results.attempted and not results.failed


def test_the_table_from_the_paper_names_functions_and_tests_that_exist():
    table = (ROOT / "docs/architecture.md").read_text("utf-8").partition("## The road")[0]
    tests = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    functions = re.findall(r"`(\w+)` in `([\w/.]+)`", table)
    assert len(functions) > 10 and all(f"def {name}(" in tests for name in re.findall(r"`(test_\w+)`", table))
    for name, path in functions:
        assert re.search(rf"(def|class) {name}\b", (PACKAGE / "engine" / path).read_text("utf-8")), name
