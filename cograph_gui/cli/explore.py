"""`cograph family`: a theorem about every member of a family."""

from __future__ import annotations

import json
from argparse import Namespace

from cograph_gui.cli.terminal import Terminal


def family(options: Namespace, terminal: Terminal) -> None:
    """State a family's theorem."""
    from cograph_gui.engine.parametric.theorem import prove
    from cograph_gui.engine.parametric.writing import formulas
    from cograph_gui.formats.notations.template import read_pattern
    from cograph_gui.teaching import proposition

    theorem = prove(read_pattern(options.template, options.start), options.start, options.matrix)
    if options.latex:
        terminal.say(proposition.latex(theorem), end="")
    elif options.json:
        terminal.say(json.dumps(formulas(theorem)))
        for caveat in proposition.caveats(theorem):
            terminal.note(caveat)
    else:
        terminal.say("\n".join(proposition.statement(theorem)))
