import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops

from cograph_gui.cli import main
from tests.oracle import WORKED

NAMES = ["a_b", "50%", "$x$", "\\input{x}", "<b>", "Žofie"]
AWKWARD = '("a_b" + "50%") * ("$x$" + "\\\\input{x}" * "<b>") + "Žofie"'


@pytest.fixture
def export(qapp, tmp_path):
    def export(source, name, what, *more):
        assert main(["export", source, str(tmp_path / name), "--what", what, *more]) == 0
        return tmp_path / name

    return export


@pytest.mark.parametrize("what", ["cotree", "graph"])
def test_names_stay_text_in_svg(export, what):
    root = ElementTree.parse(export(AWKWARD, "figure.svg", what)).getroot()
    assert set(NAMES) <= {element.text for element in root.iter("{http://www.w3.org/2000/svg}text")}


@pytest.mark.parametrize("what", ["cotree", "graph", "spectrum", "matrix"])
def test_a_png_is_cropped_to_its_content(export, what):
    with Image.open(export(WORKED, "figure.png", what)) as picture:
        left, top, right, bottom = ImageChops.invert(picture.convert("L")).getbbox()
        assert max(left, top, picture.width - right, picture.height - bottom) < 45


def test_the_whole_run_becomes_an_animated_gif(export):
    with Image.open(export(WORKED, "run.gif", "steps")) as animation:
        first = animation.convert("RGB")
        animation.seek(animation.n_frames - 1)
        assert animation.n_frames > 8 and ImageChops.difference(first, animation.convert("RGB")).getbbox()


def test_tikz_uses_named_styles(export):
    text = export(WORKED, "figure.tikz", "cotree", "--step", "3").read_text()
    assert "cg marked/.style" in text and text.count("\\path[cg vertex]") >= 6


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="TeX is absent")
@pytest.mark.parametrize("what", ["cotree", "graph", "spectrum", "matrix", "steps", "worksheet"])
def test_exported_tex_compiles_whatever_the_vertices_are_called(export, tmp_path, what):
    export(AWKWARD, "out.tex", what, "--x", "1/2")
    (tmp_path / "x.tex").write_text("\\errmessage{a vertex name was run as TeX}")
    for path in tmp_path.glob("out*.tex"):
        result = subprocess.run(
            ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name],
            cwd=tmp_path,
            capture_output=True,
        )
        assert result.returncode == 0, result.stdout[-1500:]
    assert len(list(tmp_path.glob("out*.pdf"))) == 1 + (what == "worksheet")


def test_worksheets_follow_a_key_that_only_their_answers_show(export, tmp_path):
    first, second = (
        export("K3", name, "worksheet", "--versions", "3").read_text() for name in ("a.tex", "b.tex")
    )
    key = re.search(r"key ([-\w]{14})", (tmp_path / "a-key.tex").read_text())[1]
    assert first != second and key not in first
    assert export("K3", "c.tex", "worksheet", "--versions", "3", "--key", key).read_text() == first


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_derivations_compile_and_each_case_is_derived_once(export):
    source = export("C5 + P4 + K3", "why.tex", "steps", "--why", "--any", "--matrix", "normalized")
    text = source.read_text()
    assert text.count(r"Since $k$ is pendant") == text.count("Subtract row") == 1
    subprocess.run(
        ["pdflatex", "-halt-on-error", source.name], cwd=source.parent, check=True, capture_output=True
    )
    assert "Overfull \\vbox" not in source.with_suffix(".log").read_text("latin-1")


def words_of(path):
    return "".join(ElementTree.parse(path).getroot().itertext())


def test_why_adds_to_a_sheet_or_derives_one_step(export):
    assert "Subtract row" not in words_of(export("K3", "plain.svg", "steps"))
    assert words_of(export("K3", "why.svg", "steps", "--why")).count("Subtract row") == 1
    one = words_of(export(WORKED, "one.svg", "steps", "--why", "--step", "5"))
    assert "Case 2a" in one and "Case 1a" not in one


def test_why_needs_the_steps(qapp, tmp_path, capsys):
    assert main(["export", "K3", str(tmp_path / "tree.svg"), "--why"]) != 0
    assert "--what steps" in capsys.readouterr().err and not (tmp_path / "tree.svg").exists()


def test_an_export_takes_the_documents_matrix_unless_another_is_named(export, tmp_path):
    document = tmp_path / "k3.cograph"
    document.write_text(
        '{"format": "cograph-lab", "version": 1, "tree": ["a * b * c"], "matrix": "laplacian"}'
    )
    assert words_of(export(str(document), "own.svg", "matrix")).count("−1") == 6
    assert "−1" not in words_of(export(str(document), "other.svg", "matrix", "--matrix", "signless"))
