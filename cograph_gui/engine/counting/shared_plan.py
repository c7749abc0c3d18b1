"""A plan in which equal subtrees are folded once, for work that folds it many times.

A random cotree of 100,000 vertices has five times fewer distinct subtrees than interior nodes.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.counting.fold_plan import Plan

END, SLOT, COPIES, FACTORS, CONSTANT, MASS = range(6)
"""The columns of `SharedPlan.nodes`.

END       where the node's terms end; they begin where those of the node before it end
SLOT      where its value is kept until the last node that needs it
COPIES    how often it occurs in the whole plan
FACTORS   the same, but with a set of twins as one leaf if their eigenvalue is an integer
CONSTANT  a leaf's diagonal, or a row's offset
MASS      a leaf's mass
"""
SOURCE, TIMES = range(2)
"""The columns of `SharedPlan.terms`: a child's slot, and how many children are equal to it."""


class SharedPlan(NamedTuple):
    """The distinct leaves and rows of a plan, children first. A leaf is a node with no terms."""

    nodes: Buffer
    terms: Buffer
    slots: int


def columns(plan: Plan) -> tuple[np.ndarray, ...]:
    """The plan's columns as numpy arrays that share its memory."""
    return tuple(np.asarray(column) for column in plan.columns)


@compiler.shared
def share(plan: Buffer) -> SharedPlan:
    """Merge the equal subtrees of a plan's columns. A hash only proposes a match: terms are compared."""
    twins, branches, diagonal, mass, offsets = plan
    room = 2 * len(twins) + 1
    nodes, terms = np.zeros((room, 6), np.int64), np.zeros((room, 2), np.int32)
    table = np.zeros(2 * room, np.int32)  # open addressing; it holds a node's number plus one
    stack, latest = np.zeros(room, np.int32), np.zeros(room, np.int32)  # each node's latest term
    size = begin = top = 0
    for row in range(len(twins)):
        for part in range(0 if twins[row] else 1, 2):  # the row's leaves, then the row
            constant, weight = (int(offsets[row]), 0) if part else (int(diagonal[row]), int(mass[row]))
            end, key = begin, 7919 * constant + 104729 * weight
            for number in range(part * int(branches[row] + (twins[row] > 0))):
                top -= 1
                child, times = int(stack[top]), int(twins[row]) if number == 0 and twins[row] else 1
                if not (begin <= latest[child] < end and terms[latest[child], SOURCE] == child):
                    latest[child], terms[end, SOURCE], terms[end, TIMES] = end, child, 0
                    end += 1
                terms[latest[child], TIMES] += times
                mixed = (child + 1) * 2654435761 % 2147483647
                key += times * (mixed * mixed >> 24)
            place = key % 2147483647 * 2654435761 % len(table)
            while table[place]:
                node = table[place] - 1
                first = nodes[node - 1, END] if node else 0
                same = nodes[node, CONSTANT] == constant and nodes[node, MASS] == weight
                same = same and nodes[node, END] - first == end - begin
                for term in range(first, nodes[node, END] if same else first):
                    mine = latest[terms[term, SOURCE]]
                    same = same and begin <= mine < end and terms[mine, SOURCE] == terms[term, SOURCE]
                    same = same and terms[mine, TIMES] == terms[term, TIMES]
                if same:
                    break
                place = (place + 1) % len(table)
            if not table[place]:
                nodes[size, END], nodes[size, CONSTANT], nodes[size, MASS] = end, constant, weight
                size, begin = size + 1, end
                table[place] = size
            node = table[place] - 1
            copies = 1 if part else twins[row]
            nodes[node, COPIES] += copies
            nodes[node, FACTORS] += 1 if weight and constant % weight == 0 else copies
            stack[top] = node
            top += 1
    return SharedPlan(nodes[:size], terms, _assign_slots(nodes[:size], terms, stack))


@compiler.shared
def _assign_slots(nodes: Buffer, terms: Buffer, free: Buffer) -> int:
    """Reuse each slot as soon as possible, so that they stay in the cache. Returns their number.

    Going backwards, a node takes a slot where it is last read, and gives it up where it is written.
    Slot 0 is for the roots, which nothing reads.
    """
    slots, spare = 1, 0
    for node in range(len(nodes) - 1, -1, -1):
        if nodes[node, SLOT]:
            free[spare] = nodes[node, SLOT]
            spare += 1
        for term in range(nodes[node - 1, END] if node else 0, nodes[node, END]):
            child = terms[term, SOURCE]
            if not nodes[child, SLOT] and spare:
                spare -= 1
                nodes[child, SLOT] = free[spare]
            elif not nodes[child, SLOT]:
                nodes[child, SLOT] = slots
                slots += 1
            terms[term, SOURCE] = nodes[child, SLOT]
    return slots
