"""A document typed with paths and cycles is shown, edited, undone, saved and reopened."""

import networkx as nx
import pytest

from tests.oracle import dense_inertia


@pytest.mark.slow
def test_a_wheel_is_typed_edited_undone_saved_and_reopened(lab, launch, pick_file):
    lab.type("expressionEdit", "K1 * C6")
    wheel = dense_inertia(nx.wheel_graph(7))
    assert (lab["expressionEdit"].text(), lab.inertia) == ("K1 ⊗ C6", wheel)
    assert nx.is_isomorphic(lab.drawn_graph(), nx.wheel_graph(7))
    lab.select(lab.graph, "v2")
    lab.keys(lab.graph, "Delete")
    assert len(lab.drawn_graph()) == 6 and lab.inertia == dense_inertia(lab.drawn_graph())
    lab.trigger("actionUndo")
    assert (lab["expressionEdit"].text(), lab.inertia) == ("K1 ⊗ C6", wheel)
    path = pick_file("wheel")
    lab.keys(lab.graph, "Ctrl+S")
    again = launch(path.with_suffix(".cograph"))
    assert (again["expressionEdit"].text(), again.inertia) == ("K1 ⊗ C6", wheel)
    assert not lab.dialogs and not again.dialogs


@pytest.mark.slow
def test_a_join_too_large_to_list_is_answered(lab):
    lab.type("expressionEdit", "K20000 * C5")
    assert (lab["expressionEdit"].text(), lab.inertia) == ("K20000 ⊗ C5", (3, 0, 20_002))
    assert lab.session.analysis.cells.value is not None and not lab.dialogs
