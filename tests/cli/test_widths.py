"""Figures that fit: their width, and the size of their type."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

from cograph_gui.cli import main
from tests.oracle import WORKED

FIGURES = ["cotree", "cotree --step 3", "graph", "spectrum", "matrix --step 3"]
needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftohtml")), reason="needs pdflatex and pdftohtml"
)


@pytest.fixture
def export(qapp, tmp_path):
    def export(name, what, source=WORKED):
        assert main(["export", source, str(tmp_path / name), "--what", *what.split()]) == 0
        return tmp_path / name

    return export


def compiled(path):
    """The PDF as XML, in thirds of a point, once TeX has found no box overfull."""
    subprocess.run(
        ["pdflatex", "-halt-on-error", path.name], cwd=path.parent, check=True, capture_output=True
    )
    assert not re.findall("Overfull.*", path.with_suffix(".log").read_text("latin-1"))
    command = ["pdftohtml", "-xml", "-stdout", "-zoom", "3", path.with_suffix(".pdf")]
    return ElementTree.fromstring(subprocess.run(command, check=True, capture_output=True).stdout)


def smallest_type(pdf):
    """In points, of the letters. Subscripts and fractions have only digits here."""
    sizes = {font.get("id"): int(font.get("size")) / 3 for font in pdf.iter("fontspec")}
    lettered = [text for text in pdf.iter("text") if re.search("[a-z]", "".join(text.itertext()))]
    return min(sizes[text.get("font")] for text in lettered)


@pytest.mark.slow
@needs_tex
@pytest.mark.parametrize("kind", ["article", "beamer"])
def test_by_default_tikz_fits_the_text_with_legible_type(export, tmp_path, kind):
    inputs = [f"\\input{{{export(f'f{n}.tikz', what).name}}}" for n, what in enumerate(FIGURES)]
    pages = (
        f"\\begin{{frame}}{each}\\end{{frame}}" if kind == "beamer" else f"{each}\\par" for each in inputs
    )
    (path := tmp_path / "paper.tex").write_text(
        f"\\documentclass{{{kind}}}\\usepackage[T1]{{fontenc}}\\usepackage{{lmodern,tikz}}"
        f"\\begin{{document}}{''.join(pages)}\\end{{document}}"
    )
    assert smallest_type(compiled(path)) >= 8


@pytest.mark.slow
@needs_tex
def test_the_slides_of_a_run_have_legible_type(export):
    assert smallest_type(compiled(export("slides.tex", "steps --why"))) >= 8


@needs_tex
def test_a_tex_figure_has_the_width_asked_for(export):
    pdf = compiled(export("narrow.tex", "cotree --step 3 --width 7cm"))
    [page] = pdf.iter("page")
    assert int(page.get("width")) / 3 == pytest.approx(7 / 2.54 * 72, abs=1.5) and smallest_type(pdf) >= 8


@pytest.mark.parametrize("what", FIGURES)
@pytest.mark.parametrize("cm", [9, 12, 20])
def test_a_figure_has_the_width_asked_for_with_all_its_names_in_legible_type(export, what, cm):
    svg = ElementTree.parse(export("figure.svg", f"{what} --width {cm}cm")).getroot()
    millimetres, units = float(svg.get("width").removesuffix("mm")), float(svg.get("viewBox").split()[2])
    assert millimetres == pytest.approx(10 * cm, abs=0.3)
    texts = list(svg.iter("{http://www.w3.org/2000/svg}text"))
    sizes = [float(text.get("font-size")) for text in texts if re.search("[a-z]", text.text)]
    assert min(sizes, default=12) * millimetres / units * 72 / 25.4 >= 8
    assert what == "spectrum" or sum(text.text == "v" for text in texts) >= 9


def test_a_png_and_a_pdf_say_how_wide_they_are(export):
    with Image.open(export("figure.png", "cotree --width 4in")) as picture:
        assert picture.width / picture.info["dpi"][0] == pytest.approx(4, abs=0.01)
    box = re.search(rb"MediaBox \[0 0 ([\d.]+)", export("figure.pdf", "cotree --width 4in").read_bytes())
    assert float(box[1]) == pytest.approx(288, abs=1)


def test_a_width_that_is_too_small_is_refused_with_one_that_works(export, tmp_path, capsys):
    assert main(["export", "K20", str(tmp_path / "m.tikz"), "--what", "matrix", "--width", "5cm"]) == 1
    needed = re.search(r"needs a width of ([\d.]+) cm", capsys.readouterr().err)[1]
    assert not (tmp_path / "m.tikz").exists()
    export("m.tikz", f"matrix --width {needed}cm", "K20")
    export("m.tikz", "matrix", "K30")
    assert "smaller than 8 pt" in capsys.readouterr().err


@pytest.mark.parametrize("width", ["12", "wide", "0cm", "9999in", "nancm", ""])
def test_what_is_no_width_is_refused(qapp, tmp_path, capsys, width):
    assert main(["export", "K2", str(tmp_path / "a.svg"), "--width", width]) == 1
    assert re.search("is not a width|2 to 200 cm", capsys.readouterr().err)
