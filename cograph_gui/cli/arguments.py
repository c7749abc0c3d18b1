"""The commands and flags of `cograph`."""

from __future__ import annotations

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence

from cograph_gui.cli import census, commands, explore, lesson, mark
from cograph_gui.engine.census.criteria import PROPERTIES
from cograph_gui.engine.census.extremes import QUANTITIES
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.formats.reading import FORMATS
from cograph_gui.host.citation import add_version_flag

_TAKE_ANY_GRAPH = ("count", "interval", "steps", "spectrum", "charpoly", "export")
_TAKE_NEGATIVES = ("--at", "--x", "--multiplicity")
_NO_INPUT = {"census": census, "family": explore}


def _part(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)) or not 1 <= int(match[1]) <= int(
        match[2]
    ):
        raise ArgumentTypeError("write it as i/m, with i from 1 to m")
    return int(match[1]), int(match[2])


def _orders(text: str) -> range | str:
    """Orders, or the name of a list. A file whose name is a number needs a folder before it, as in ./9."""
    if not (match := re.fullmatch(r"([0-9]{1,9})(?:-|\.\.)([0-9]{1,9})", text)):
        try:
            return range(int(text), int(text) + 1)
        except ValueError:
            if text == "-" or os.path.exists(text) or re.search(r"[/\\]|\.[A-Za-z]", text):
                return text
            raise ArgumentTypeError("write a number of vertices, a range such as 4-8, a file or -") from None
    if int(match[1]) > int(match[2]):
        raise ArgumentTypeError("the range ends before it begins")
    return range(int(match[1]), int(match[2]) + 1)


def _matrix(name: str) -> Matrix:
    try:
        return Matrix.named(name)
    except CographError as error:
        raise ArgumentTypeError(str(error)) from None


def _format(text: str) -> str:
    if text.partition(" ")[0] not in FORMATS:
        raise ArgumentTypeError(f"choose from {', '.join(FORMATS)}")
    return text


def _writer(name: str) -> str:
    from cograph_gui.formats.writing import WRITERS

    if name not in WRITERS:
        raise ArgumentTypeError(f"choose from {', '.join(WRITERS)}")
    return name


def _parser() -> ArgumentParser:
    parser = ArgumentParser("cograph", description="Locate the eigenvalues of cographs, exactly.")
    add_version_flag(parser)
    parser.add_argument("--json", action="store_true", dest="json_first", help="print one JSON object a line")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, matrix: bool = False) -> ArgumentParser:
        sub = subparsers.add_parser(name, help=summary, description=summary)
        sub.set_defaults(run=getattr(_NO_INPUT.get(name, commands), name, commands.answer))
        sub.add_argument("--json", action="store_true", help="print one JSON object a line")
        if name not in _NO_INPUT:
            sub.add_argument(
                "input", metavar="INPUT", help="a file, - for standard input, graph6 or an expression"
            )
            sub.add_argument(
                "--format",
                type=_format,
                metavar="NAME",
                help=f"read it as: {', '.join(FORMATS)}; a table's layout may follow, as in "
                '"edges skip=1 header columns=skip,source,target"',
            )
            sub.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook to read")
            sub.add_argument(
                "--encoding", help="the text encoding, such as cp1250, if the file does not mark it"
            )
            sub.add_argument(
                "--weights", action="store_true", help="keep weights, signs and loops; implies --any"
            )
        if name in _TAKE_ANY_GRAPH:
            sub.add_argument(
                "--any", action="store_true", help="answer for a graph that is not a cograph too"
            )
        if matrix:
            sub.add_argument(
                "--matrix",
                type=_matrix,
                default=Matrix.ADJACENCY,
                metavar="NAME",
                help=f"one of: {', '.join(map(str, MATRICES))} (or another α)",
            )
        return sub

    command("info", "size, and the cotree and inertia or an induced P4 and the core")
    command("count", "eigenvalues below, at and above a point", True).add_argument(
        "--at", required=True, metavar="A", help='such as -3/2 or "(-1+sqrt(2))/2"'
    )
    command("interval", "eigenvalues in an interval", True).add_argument(
        "interval", help='such as "(-1,0]" or "[sqrt(2),inf)"'
    )
    command("steps", "the steps of Diagonalize(T, x)", True).add_argument(
        "--x", help="default: the document's x, or 0"
    )
    sub = command("spectrum", "every eigenvalue, and the energy", True)
    sub.add_argument(
        "--digits", type=int, default=DEFAULT_PLACES, help="decimal places (default %(default)s)"
    )
    command("charpoly", "the characteristic polynomial and its factors", True)
    sub = command("convert", "write the graph in the format that OUT's extension names")
    sub.add_argument("out", metavar="OUT", help="a file, or - with --to")
    sub.add_argument("--to", type=_writer, metavar="FORMAT", help="the format, whatever the extension")
    sub = command("export", "draw a figure, a handout, slides or a worksheet")
    sub.add_argument(
        "out",
        metavar="OUT",
        help=".svg, .png, .pdf, .tex, .tikz, for steps .gif or .html, for a worksheet .html",
    )
    sub.add_argument(
        "--what", choices=["cotree", "graph", "spectrum", "matrix", "steps", "worksheet"], default="cotree"
    )
    sub.add_argument("--x", help="default: the document's x, or 0")
    sub.add_argument("--matrix", type=_matrix, metavar="NAME", help="default: the document's, or adjacency")
    sub.add_argument(
        "--why", action="store_true", help="with --what steps: derive each case where it first occurs"
    )
    sub.add_argument("--step", type=int, help="draw the cotree, graph or matrix after this many steps")
    sub.add_argument("--width", help="lay a figure out for this width, such as 12cm, with legible type")
    sub.add_argument("--versions", type=int, default=1, help="how many versions of the worksheet")
    origin = sub.add_mutually_exclusive_group()
    origin.add_argument("--key", help="set earlier worksheets again, from the key that their answers show")
    origin.add_argument("--seed", type=int, help="take Practice's exercises, from this seed on")
    sub.add_argument("--difficulty", type=int, choices=[1, 2, 3], default=2)
    sub.add_argument(
        "--case", choices=[case.value for case in Case], help="a case that the worksheet must include"
    )
    sub.add_argument(
        "--exercises",
        metavar="KINDS",
        help="what follows INPUT on the worksheet, such as steps=2,cograph or none; "
        "default: steps,inertia,interval,cograph",
    )
    sub.add_argument("--course", default="", help="the heading of the worksheet")
    sub.add_argument("--date", default="", help="a line under that heading")
    summary = "export a lesson for students, as a web page or a PDF"
    sub = subparsers.add_parser("lesson", help=summary, description=summary)
    sub.set_defaults(run=lesson.lesson)
    sub.add_argument("input", metavar="LESSON", help="a .lesson file, or the number of a shipped lesson")
    sub.add_argument("out", metavar="OUT", help=".html or .pdf")
    sub.add_argument("--json", action="store_true", help="print one JSON object a line")
    summary = "mark the files that students saved from a worksheet's web page"
    sub = subparsers.add_parser("mark", help=summary, description=summary)
    sub.set_defaults(run=mark.mark)
    sub.add_argument("key", metavar="KEY", help="NAME-key.json, which was written beside the page")
    sub.add_argument("answers", metavar="ANSWERS", nargs="+", help="the files handed in, or folders of them")
    sub.add_argument("--csv", metavar="OUT", help="write the marks to this file, for a gradebook")
    sub.add_argument("--json", action="store_true", help="print one JSON object a line")
    sub = command("census", "search every cograph of an order, or every graph of a list", True)
    sub.add_argument(
        "orders",
        metavar="N|FILE",
        type=_orders,
        help="an order, a range such as 4-8, a graph6 or sparse6 list, or -",
    )
    sub.add_argument("--where", action="append", default=[], choices=PROPERTIES, help="may be repeated")
    sub.add_argument("--depth", type=int, help="the depth of the cotree")
    sub.add_argument("--inertia", metavar="P,Z,N")
    sub.add_argument(
        "--multiplicity",
        action="append",
        default=[],
        metavar="VALUE=K",
        help="such as -1=3 or 0>=n/2; may be repeated",
    )
    sub.add_argument(
        "--interval",
        action="append",
        default=[],
        metavar="INTERVAL=K",
        help='such as "(0,2]=1" or "[0,2m/n)>=n/2"; may be repeated',
    )
    shown = sub.add_mutually_exclusive_group()
    shown.add_argument(
        "--max", metavar="QUANTITY", help=f"only the graphs with the greatest: {', '.join(QUANTITIES)}"
    )
    shown.add_argument("--min", metavar="QUANTITY", help="only the graphs with the least")
    shown.add_argument("--classes", action="store_true", help="only cospectral graphs, class by class")
    sub.add_argument(
        "--part", type=_part, default=(1, 1), metavar="i/m", help="only the i-th of m equal shares"
    )
    sub.add_argument("--count", action="store_true", help="print only how many there are")
    sub = command("family", "the spectrum, inertia and energy of a whole family, proved", matrix=True)
    sub.add_argument(
        "template", metavar="TEMPLATE", help='an expression with letters, such as "K{p} * (q+1)K2"'
    )
    sub.add_argument(
        "--from",
        dest="start",
        type=int,
        default=1,
        metavar="R",
        help="the least value of each letter (default 1)",
    )
    sub.add_argument("--latex", action="store_true", help="print a LaTeX proposition with its proof")
    return parser


def _joined(arguments: Sequence[str]) -> list[str]:
    """argparse takes -3/2 for a flag, so attach such a value to its option."""
    result: list[str] = []
    for argument in arguments:
        if result and result[-1] in _TAKE_NEGATIVES and not argument.startswith("--"):
            result[-1] += f"={argument}"
        else:
            result.append(argument)
    return result


def parse_arguments(arguments: Sequence[str]) -> Namespace:
    options = _parser().parse_args(_joined(arguments))
    options.json |= options.json_first
    if getattr(options, "weights", False):
        options.any = True
    return options
