"""Makes every call in calls.py, through the public interface only, and writes down the answers.

COMMIT.json is this script's output for the release with that commit. To record the next, write
calls_COMMIT.py for what it adds, list that in calls.py, unpack the release in RELEASE, and run in `tests`:

    PYTHONPATH=RELEASE python -m promises.record promises/COMMIT.json

It prints where the package came from, which must be RELEASE. Keep the earlier recordings as they are.
Record from a release only, and never to make a failing test pass.
"""

import gzip
import inspect
import io
import json
import os
import re
import shlex
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch
from xml.etree import ElementTree

import networkx as nx

import cograph_gui
from cograph_gui import app, cli

from . import calls

EXACT_TEXT = ("count", "interval", "steps", "charpoly", "census", "convert")


@contextmanager
def fresh_folder():
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, chdir(folder):
        os.environ["COGRAPH_LAB_HOME"] = str(Path(folder, "home"))
        for name, data in calls.FILES.items():
            Path(name).write_bytes(data)
        yield


def plain(value):
    for name, fields in calls.FIELDS.items():
        if isinstance(value, getattr(cograph_gui, name)):
            found = {field: getattr(value, field) for field in fields.split()}
            if name == "Cotree":
                found |= {"names": list(value.names), "expression": cograph_gui.expression(value)}
            elif name == "Eigenvalue":
                found["bounds"] = [str(found.pop("low")), str(found.pop("high"))]
            elif name == "Spectrum":
                found["energy_bounds"] = (energy := found.pop("energy")) and list(map(str, energy))
            elif name == "Family":  # its dicts are JSON, and its sentences may be reworded
                return {"class": name} | found | {key: bool(found[key]) for key in ("statement", "latex")}
            return {"class": name} | {field: plain(item) for field, item in found.items()}
    if isinstance(value, nx.Graph):
        edges = sorted(map(sorted, value.edges))
        return {"nodes": list(value), "edges": edges, "notes": value.graph.get("notes", [])}
    if isinstance(value, dict):
        return {"items": plain(list(value.items()))}
    if isinstance(value, list | tuple | Iterator):
        return [plain(item) for item in value]
    return repr(value) if isinstance(value, Fraction) else value


def python_call(text):
    names = {name: getattr(cograph_gui, name) for name in cograph_gui.__all__}
    try:
        return plain(eval(text, names | {"nx": nx, "Fraction": Fraction, "Path": Path}))
    except Exception as error:
        public = next(c for c in type(error).__mro__ if c.__name__ in names or c.__module__ == "builtins")
        return {"raises": public.__name__} | ({"p4": list(error.p4)} if hasattr(error, "p4") else {})


def is_picture(path):
    data = path.read_bytes()
    if path.suffix == ".svg":
        return (root := ElementTree.fromstring(data)).tag.endswith("svg") and len(root) > 0
    if path.suffix in (".png", ".gif"):
        from PySide6.QtGui import QImage

        return not QImage.fromData(data, path.suffix[1:]).isNull()
    if path.suffix == ".pdf":
        return data.startswith(b"%PDF") and b"%%EOF" in data[-20:]
    return (b"\\end{document}" if path.suffix == ".tex" else b"\\end{tikzpicture}") in data


def mathematics(key):
    """The numbers, vertices, cases, operations and verdict of each exercise, without words or typography."""
    text = key.partition("\\begin{document}")[2].replace("−", "-").replace("\\ensuremath", "")
    text = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text).replace("v_", "v")
    text = re.sub(r"(?<!-)- (?=\d|\\infty)", "-", re.sub(r"[{}$]", "", text))
    text = re.sub(r"d ?\((v\d+)\)", r"\1", text)
    token = r"v\d+|\b[12][abc]\b|-?\d+(?:/\d+)?|[][()]|otimes|cup|infty|\bYes\b|\bNo\b"
    return [" ".join(re.findall(token, item.partition("\\end")[0])) for item in text.split("\\item")[1:]]


def content(path, arguments):
    if "convert" in arguments:
        return (gzip.decompress if path.suffix == ".gz" else bytes)(path.read_bytes()).decode()
    if path.name == "out-key.tex":
        return mathematics(path.read_text(encoding="utf-8"))
    return is_picture(path)


def command(main, line):
    arguments, out, err = shlex.split(line), io.StringIO(), io.StringIO()
    stdin = io.TextIOWrapper(io.BytesIO(calls.FILES["edges.in"]))
    with redirect_stdout(out), redirect_stderr(err), patch("sys.stdin", stdin):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
    found, text = {"status": status}, out.getvalue()
    if "--json" in arguments:
        found["json"] = [json.loads(row) for row in text.splitlines()]
    elif arguments and arguments[0] in EXACT_TEXT and "--help" not in arguments:
        found["text"] = text
    else:
        found["prints"] = bool(text)
    if status:  # a crash also gives status 1, but it leaves a log
        found |= {"explains": bool(err.getvalue()), "crashed": any(Path("home").glob("*.log"))}
    found["files"] = [[path.name, content(path, arguments)] for path in sorted(Path().glob("out*"))]
    for name, _ in found["files"]:
        Path(name).unlink()
    return found


def interrupted():
    with patch("sys.stdin") as stdin, redirect_stderr(io.StringIO()):
        stdin.buffer.read.side_effect = stdin.buffer.read1.side_effect = KeyboardInterrupt
        return cli.main(arguments=["info", "-"])


def flags(main):
    """Each command, with its flags and their choices, from the parser that `main` builds."""
    with patch.object(ArgumentParser, "parse_known_args", autospec=True, side_effect=SystemExit) as parse:
        command(main, "")
    parsers = {"": parse.call_args.args[0]}
    for action in parsers[""]._actions:
        parsers |= action.choices if isinstance(action.choices, dict) else {}
    return {
        name: {a.option_strings[-1]: list(map(str, a.choices or ())) for a in p._actions if a.option_strings}
        for name, p in parsers.items()
    }


def record():
    with fresh_folder():
        answers = {f"python {text}": python_call(text) for text in calls.listed("PYTHON")}
        answers["python needs no Qt"] = "PySide6" not in sys.modules
        answers |= {f"cograph {line}": command(cli.main, line) for line in calls.listed("COGRAPH")}
        answers["cograph stopped with Ctrl+C"] = interrupted()
        surface = {"cograph": flags(cli.main), "cograph-gui": flags(app.main)}
    module = subprocess.run([sys.executable, "-m", "cograph_gui", "--version"], capture_output=True)
    answers["cograph-gui as python -m cograph_gui"] = module.stdout.startswith(b"Cograph Lab")

    from . import window

    for line in calls.listed("COGRAPH_GUI"):
        with fresh_folder(), window.watched(line) as seen:
            answers[f"cograph-gui {line}"] = command(app.main, line) | seen
    for name, visit in window.VISITS.items():
        with fresh_folder():
            answers[name] = visit()
    public = {name: getattr(cograph_gui, name) for name in cograph_gui.__all__}
    surface["python"] = {
        name: [p.name for p in inspect.signature(value).parameters.values() if p.kind != p.VAR_POSITIONAL]
        if inspect.isfunction(value)
        else []
        for name, value in public.items()
    }
    return {"public": surface} | answers


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    print("Recording", Path(cograph_gui.__file__).parent)
    rows = (
        f"{json.dumps(call)}: {json.dumps(found, ensure_ascii=False)}" for call, found in record().items()
    )
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")
