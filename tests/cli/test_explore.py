import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import cograph_gui
from cograph_gui.cli import main
from cograph_gui.engine.spectra.root_sums import RootSum
from tests.oracle import ROOT

SCRIPTS = re.findall(r"(?ms)^```sh\n(.*?)^```", (ROOT / "docs" / "exploring.md").read_text("utf-8"))


@pytest.fixture
def run(capsys):
    def run(*arguments, status=0):
        assert main(arguments) == status
        return capsys.readouterr()

    return run


def objects(output):
    return [json.loads(line) for line in output.out.splitlines()]


def test_a_family_has_the_same_keys_in_json_and_in_python(run):
    [found] = objects(run("family", "K{r, r+1}", "--json", "--from", "2"))
    assert found == {
        "order": "2*r + 1",
        "factors": [
            {"factor": "x", "multiplicity": "2*r - 1"},
            {"factor": "x^2 - r^2 - r", "multiplicity": "1"},
        ],
        "inertia": {"positive": "1", "zero": "2*r - 1", "negative": "1"},
        "energy": None,
        "borderenergetic": False,
        "parameters": ["r"],
    }
    theorem = cograph_gui.family("K{r, r+1}", start=2)
    assert {key: getattr(theorem, key) for key in found} == found and theorem.first_failure == 2


def test_json_never_gives_a_formula_without_its_exceptions(run):
    output = run("family", "Kr", "--json")
    assert objects(output)[0]["inertia"]["exceptions"] == [{"r": 1, "positive": 0, "zero": 1, "negative": 0}]
    assert "first fails at r = 1, where the graph is complete" in output.err
    output = run("family", "K{1,(2r-5)^2}", "--json")
    assert objects(output)[0]["energy"] is None and "4r − 10 from r = 3 on" in output.err
    assert cograph_gui.family("K{1,(2r-5)^2}", 3).energy == "4*r - 10"


def test_a_family_in_two_letters_for_another_matrix(run):
    [found] = objects(run("family", "K1 * (K{p} + qK1)", "--matrix", "laplacian", "--json"))
    factors = {each["factor"]: each["multiplicity"] for each in found["factors"]}
    assert factors == {"x - p - q - 1": "1", "x - p - 1": "p - 1", "x - 1": "q", "x": "1"}
    assert found["parameters"] == ["p", "q"] and found["energy"] is found["borderenergetic"] is None
    assert found["inertia"] == {"positive": "p + q", "zero": "1", "negative": "0"}
    theorem = cograph_gui.family("K1 * (K{p} + qK1)", matrix="laplacian")
    assert {key: getattr(theorem, key) for key in found} == found
    output = run("family", "K{p} + K{q}", "--json")
    assert objects(output)[0]["inertia"] is None and "(2, 0, p + q − 2) for p, q ≥ 2" in output.err
    assert "connected" in run("family", "pK{q}", "--matrix", "distance", status=1).err


def test_a_family_with_no_theorem_says_why(run):
    assert "not a polynomial in r" in run("family", "K{2^r}", status=1).err
    assert "Start from r = 1" in run("family", "rK2", "--from", "-3", status=1).err


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is absent")
def test_propositions_compile_and_stay_inside_the_margins(run, tmp_path):
    templates = [
        "(r+1)K2 * K{r+2}",
        "Kr",
        "K1",
        "~r(K{r(r+1)/2} + K1) * 2(K2 * rK1)",
        "0^r 1^r 0^2 1^r 0^r 1 0 1^r",
    ]
    body = "".join(run("family", template, "--latex").out for template in templates)
    for matrix in ("signless", "normalized", "randic", "alpha=1/3", "distance-laplacian", "eccentricity"):
        body += run("family", "K{t} * (nK2 + K{t+n})", "--latex", "--matrix", matrix).out
    body += run("family", "K{p} + K{q}", "--latex").out
    assert r"\det(xI - B) = x^{2} - (r + 2)x - 2r^{2} - 5r - 3 = (x - 2r - 3)" in body
    preamble = r"\documentclass{article}\usepackage{amsthm}\newtheorem{proposition}{Proposition}"
    (tmp_path / "paper.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    result = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, capture_output=True, text=True
    )
    assert result.returncode == 0 and "Overfull" not in result.stdout, result.stdout[-1500:]


def test_extremal_graphs_come_with_their_value(run):
    found = objects(run("census", "5", "--matrix", "seidel", "--max", "spread", "--json"))
    extremal = cograph_gui.extremal(5, max="spread", matrix="seidel")
    assert [cograph_gui.cotree(row["expression"]).edge_count for row in found] == [
        tree.edge_count for tree in extremal.graphs
    ]
    assert {(row["value"], row["exact"], row["proved"]) for row in found} == {("5.7445626465", "√33", True)}
    assert objects(
        run("census", "3-4", "--min", "eigenvalue=1", "--where", "connected", "--count", "--json")
    ) == [
        {"order": 3, "count": 1, "value": "1.4142135624", "exact": "√2", "proved": True},
        {"order": 4, "count": 1, "value": "1.7320508076", "exact": "√3", "proved": True},
    ]
    assert "not a quantity" in run("census", "5", "--max", "beauty", status=1).err
    with pytest.raises(cograph_gui.CographError, match="either max or min"):
        cograph_gui.extremal(5)


def test_a_tie_that_is_not_proved_is_marked(run, monkeypatch):
    usual = RootSum.sign
    monkeypatch.setattr(RootSum, "sign", lambda difference: usual(difference) or None)
    output = run("census", "5", "--matrix", "seidel", "--max", "spread")
    assert {line.split("\t")[-1] for line in output.out.splitlines()} == {
        "unproved"
    } and "unproved" in output.err


def test_the_smallest_cospectral_pair_is_one_class(run):
    assert [
        (row["expression"], row["class"]) for row in objects(run("census", "5", "--classes", "--json"))
    ] == [
        ("4K1 * K1", 1),
        ("2K1 * 2K1 + K1", 1),
    ]
    assert [[tree.edge_count for tree in pair] for pair in cograph_gui.cospectral_classes(5)] == [[4, 4]]


def test_a_range_of_orders_is_checked_before_anything_is_printed(run):
    output = run("census", "3-25", status=1)
    assert not output.out and "orders 1 to 24" in output.err


def test_a_small_census_does_not_load_the_compiler():
    code = (
        "import sys; from cograph_gui.cli import main;"
        "main('census 8 --where borderenergetic --count'.split()); print('numba' in sys.modules)"
    )
    result = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert result.stdout.split() == ["3", "False"]


@pytest.fixture
def shell(tmp_path):
    """Runs a script with this checkout's `cograph`, and an `srun` that only runs its arguments."""
    if os.name != "posix":
        pytest.skip("the scripts are for a POSIX shell")
    for name, line in (("cograph", f'"{sys.executable}" -m cograph_gui.cli "$@"'), ("srun", '"$@"')):
        (tmp_path / name).write_text(f"#!/bin/sh\nexec {line}\n")
        (tmp_path / name).chmod(0o755)
    own = {
        "PATH": f"{tmp_path}:{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT),
        "PARALLEL_HOME": str(tmp_path),
    }
    return lambda script, **more: subprocess.run(
        ["bash", "-c", script],
        cwd=tmp_path,
        env=os.environ | own | more,
        check=True,
        stdin=subprocess.DEVNULL,
    )


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("parallel"), reason="GNU parallel is absent")
def test_the_manuals_parallel_command_gives_the_whole_once_however_often_it_is_run(shell, run, tmp_path):
    [script] = [text.replace("census 14", "census 9") for text in SCRIPTS if text.startswith("parallel")]
    shell(script + script)
    assert (tmp_path / "found.tsv").read_text() == run("census", "9", "--where", "borderenergetic").out != ""


def test_the_manuals_slurm_script_writes_its_part(shell, run, tmp_path):
    [script] = [
        text.replace("census 30", "census 9").replace("/64", "/2") for text in SCRIPTS if "SBATCH" in text
    ]
    for task in "12":
        shell(script, SLURM_ARRAY_TASK_ID=task)
    parts = "".join(path.read_text() for path in sorted(tmp_path.glob("part-*")))
    assert parts == run("census", "9", "--where", "threshold", "--where", "borderenergetic").out != ""
