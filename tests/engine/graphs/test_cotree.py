import copy
import pickle
from array import array

import pytest

import cograph_gui
from cograph_gui.engine.graphs.cotree import Cotree


@pytest.mark.parametrize("expression", ["2K2 * K3", "a * (b + c)"])
@pytest.mark.parametrize(
    "change",
    [
        lambda tree: setattr(tree, "names", ("x",)),
        lambda tree: setattr(tree, "order", 1),
        lambda tree: delattr(tree, "kinds"),
        lambda tree: setattr(tree.names, "prefix", "w"),
        lambda tree: tree.arity.__setitem__(-1, 1),
        lambda tree: tree.ids.append(1),
    ],
)
def test_a_cotree_refuses_every_change(expression, change):
    with pytest.raises((AttributeError, TypeError)):
        change(cograph_gui.cotree(expression))


def test_a_cotree_does_not_follow_the_buffers_it_was_built_from():
    kinds, arity, names = bytearray([0, 0, 2]), array("i", [0, 0, 2]), ["a", "b"]
    tree = Cotree(kinds, arity, names)
    kinds[2], arity[2], names[0] = 1, 1, "z"
    assert cograph_gui.expression(tree) == "a * b"


def test_a_cotree_can_be_copied_and_sent_to_another_process():
    tree = cograph_gui.cotree("2K2 * K3")
    inertia = cograph_gui.inertia(tree)
    for other in (pickle.loads(pickle.dumps(tree)), copy.deepcopy(tree)):
        assert other.same_as(tree) and cograph_gui.inertia(other) == inertia
