"""The command line says how it read its input, and keeps that out of its answer."""

import json

import pytest

from cograph_gui.cli import main

LISTS = "1: 2 3\n2: 1\n3: 1"


@pytest.mark.parametrize("command", [["info"], ["convert", "out.g6"], ["export", "out.tikz"]])
def test_it_is_told_on_standard_error_or_in_json(qapp, command, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(arguments := [command[0], LISTS, *command[1:]]) == 0
    output = capsys.readouterr()
    assert (
        output.err == "cograph: Read as neighbour lists: 3 vertices, 2 edges.\n" and "Read" not in output.out
    )
    assert main([*arguments, "--json"]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["read_as"] == "neighbours" and not output.err


def test_a_list_is_told_of_once(capsys):
    assert main(["count", "Bg\nC~", "--at", "0"]) == 0
    assert capsys.readouterr().err == "cograph: Read as graph6: a list of 2 graphs.\n"
