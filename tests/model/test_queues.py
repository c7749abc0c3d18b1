"""Queued jobs and undo, without a window."""

import threading

from PySide6.QtCore import QObject

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.document import Document
from cograph_gui.model.work.queues import Queue
from tests.oracle import cotree


def test_jobs_run_in_order_and_one_that_fails_holds_up_no_other(qtbot):
    queue, gate, seen = Queue(parent := QObject()), threading.Event(), []

    async def slow():
        return await queue.work(lambda: gate.wait(10) and "slow")

    async def failing():
        raise CographError("failed")

    for job in (queue.add("slow", slow()), queue.add("failing", failing()), queue.at_turn(lambda: "quick")):
        job.then(seen.append, lambda error: seen.append(str(error)))
    assert (seen, queue.labels, queue.pending) == ([], ["slow", "failing"], True)
    gate.set()
    qtbot.waitUntil(lambda: not queue.pending)
    assert seen == ["slow", "failed", "quick"]
    parent.deleteLater()


def test_the_edits_of_one_gesture_undo_as_one_and_leave_the_document_unmodified(qapp):
    first, second, third, fourth = (Snapshot(cotree(f"K{order}")) for order in range(1, 5))
    document, drag = Document(parent := QObject(), first, "K1"), object()
    document.apply("Drag", second, drag)
    document.apply("Drag", third, drag)
    document.apply("Type", fourth)
    document.history.undo()
    assert document.snapshot is third and document.modified
    document.history.undo()
    assert document.snapshot is first and not document.modified
    parent.deleteLater()
