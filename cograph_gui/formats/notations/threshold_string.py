"""Threshold graphs by their creation strings, as papers print them: `0^3 1^2`, `0³1²`, `0^{3}1^{2}`."""

from __future__ import annotations

import re
import unicodedata

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import check_vertices, vertex_count

_RUN = r"([01])(?:\^\s*\{\s*([0-9]++)\s*\}|\^([0-9]++)|([⁰¹²³⁴-⁹]++))?+"
_STRING = re.compile(rf"\s*\(?(?:{_RUN}(?:[\s,]|\\[,; ])*+)++\)?\s*")


def threshold_in(text: str) -> Cotree | None:
    """The graph, if the text is such a string. Bits with no power could be many things, and are none."""
    if not _STRING.fullmatch(text) or not re.search("[⁰¹²³⁴-⁹^]", text):
        return None
    from cograph_gui.engine.graphs.families import threshold

    runs = [
        (bit, vertex_count(unicodedata.normalize("NFKC", "".join(power)) or "1"))
        for bit, *power in re.findall(_RUN, text)
    ]
    check_vertices(order := sum(length for _, length in runs))
    if not order:
        raise CographError("The threshold string has no vertices.")
    return threshold("".join(bit * length for bit, length in runs))
