"""The shipped example graphs and families."""

from __future__ import annotations

import json
from functools import cache
from typing import Any, NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.formats.files import native
from cograph_gui.host.folders import resource


class Example(NamedTuple):
    title: str
    group: str
    document: dict[str, Any]

    def snapshot(self) -> Snapshot:
        return native.from_data(self.document).settled()


class FamilyExample(NamedTuple):
    title: str
    template: str


@cache
def examples() -> list[Example]:
    """The first is the paper's worked example."""
    return [
        Example(**item) for item in json.loads(resource("examples", "graphs.json").read_bytes())["examples"]
    ]


def family_examples() -> list[FamilyExample]:
    return [
        FamilyExample(**item)
        for item in json.loads(resource("examples", "families.json").read_bytes())["families"]
    ]
