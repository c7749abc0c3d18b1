"""The manual's examples give what it says."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import networkx as nx
import pytest

from cograph_gui.cli import main
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.formats.reading import FORMATS, read_pasted
from cograph_gui.teaching.lessons import read_lesson
from tests.oracle import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language, name=None):
    texts = [text for path, text in PAGES.items() if name in (None, path.name)]
    return [
        body
        for text in texts
        for kind, body in re.findall(r"(?ms)^```([\w-]*)\n(.*?)^```", text)
        if kind == language
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "session",
    [part for block in blocks("console") for part in block.split("$ ")[1:]],
    ids=lambda part: part.split("\n")[0],
)
def test_each_console_example_prints_what_is_shown(session, capsys):
    command, _, output = session.partition("\n")
    assert main(shlex.split(command)[1:]) == 0 and capsys.readouterr().out == output


@pytest.mark.parametrize(
    "command", [line for block in blocks("sh") for line in block.splitlines() if line.startswith("cograph ")]
)
def test_each_command_to_copy_works(qapp, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[1:]) == 0


def test_every_format_has_an_example_and_each_is_the_path_it_claims_to_be():
    sources = [read_pasted(text) for text in blocks("", "formats.md")]
    assert {source.format for source in sources} | {"sparse6", "pace", "gexf"} == set(
        FORMATS
    )  # these share a reader
    for source in sources:
        for index in range(len(source)):
            assert nx.is_isomorphic(to_networkx(source.graph(index).content), nx.path_graph(3))


def test_the_sample_lesson_opens(tmp_path):
    (tmp_path / "sample.lesson").write_text(blocks("json", "teaching.md")[0])
    assert read_lesson(tmp_path / "sample.lesson").pages[0].until == {"step": 2}


def test_every_link_leads_somewhere():
    for path, text in PAGES.items():
        for name, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", text):
            target = (path.parent / name).resolve()
            assert target.exists(), f"{path.name} links to {name}"
            if anchor:
                assert re.search(rf"(?im)^#+ {anchor.replace('-', '.')}$", PAGES[target]), anchor


@pytest.mark.slow
@pytest.mark.parametrize(
    "session",
    [part for block in blocks("shell-session") for part in block.split("$ ")[1:]],
    ids=lambda part: part.split("\n")[0],
)
def test_each_pipeline_prints_what_is_shown(session, tmp_path):
    command, _, output = session.partition("\n")
    programs = {"cograph": f"{shlex.quote(sys.executable)} -m cograph_gui.cli"}
    for name in {"geng", "gentreeg", "parallel"}.intersection(re.findall(r"\w+", command)):
        if not (found := shutil.which(name) or shutil.which(f"nauty-{name}")):
            pytest.skip(f"{name} is not installed")
        programs[name] = found
    for name, program in programs.items():
        (tmp_path / name).write_text(f'#!/bin/sh\nexec {program} "$@"\n')
        (tmp_path / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}", "HOME": str(tmp_path)}
    ran = subprocess.run(command, shell=True, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert ran.stdout.lstrip() == output, ran.stderr
