import re
import shutil
import subprocess
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.drawing.figure import LEFT, Figure, Math, overlap
from cograph_gui.drawing.output import tikz
from cograph_gui.drawing.output.latex import in_math, written
from cograph_gui.drawing.typeset.formula import plain
from cograph_gui.drawing.typeset.notation import COMMANDS, name, number, prose, subscripted, tex
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Rational, short

FORMS = [
    (r"\frac{\alpha\beta - 1}{\alpha + \beta - 2}", "(αβ − 1)/(α + β − 2)",
     r"\frac{\alpha\beta-1}{\alpha+\beta-2}"),
    (r"-(1 - \beta)^2", "−(1 − β)²", r"-(1-\beta)^{2}"),
    (r"\frac{1 + \sqrt{17}}{2}", "(1 + √17)/2", r"\frac{1+\sqrt{17}}{2}"),
    (r"3K_2 \otimes K_{3,4}", "3K₂ ⊗ K₃,₄", r"3K_{2}\otimesK_{3,4}"),
    (r"(x + 1)^{2r + 2}", "(x + 1)^(2r + 2)", r"(x+1)^{2r+2}"),
    (r"(0, \frac{1}{2}]", "(0, 1/2]", r"\left(0,\frac{1}{2}\right]"),
    (r"\frac{1}{2} \cdot 0", "(1/2)·0", r"\frac{1}{2}\cdot0"),
    (r"\{1, \frac{1}{2}\}", "{1, 1/2}", r"\left\{1,\frac{1}{2}\right\}"),
    (r"\mathbb{R}^n", "ℝ^n", r"{\ifdefined\mathbb\mathbb{R}\else\mathbf{R}\fi}^{n}"),
    (r"\overline{G} \cup \overline{K_2}", "G\u0305 ∪ ‾(K₂)", r"\overline{G}\cup\overline{K_{2}}"),
    (r"\mathbf{a + b}^2", "(a + b)²", r"{\mbox{\bfseries\boldmath$a+b$}}^{2}"),
    (r"\begin{pmatrix} a & -1 \\ [1] & 0 \\ \end{pmatrix}", "(a, −1; [1], 0)",
     r"\left(\begin{array}{@{}cc@{}}{a}&{-1}\\{[1]}&{0}\end{array}\right)"),
]  # fmt: skip


@pytest.mark.parametrize(("source", "text", "latex"), FORMS)
def test_one_description_gives_plain_text_and_latex(source, text, latex):
    assert (plain(tex(source)), in_math(tex(source)).replace(" ", "")) == (text, latex)


def expressions():
    """Pairs of a source and its value."""

    def grown(inner):
        pairs = st.tuples(inner, inner)
        return st.one_of(
            pairs.map(lambda p: (f"{p[0][0]} + {p[1][0]}", p[0][1] + p[1][1])),
            pairs.map(lambda p: (rf"\frac{{{p[0][0]}}}{{{p[1][0]}}}", p[0][1] / p[1][1])),
            pairs.map(lambda p: (rf"\frac{{{p[0][0]}}}{{7}} \cdot ({p[1][0]})", p[0][1] / 7 * p[1][1])),
        )

    return st.recursive(st.integers(1, 9).map(lambda n: (str(n), Fraction(n))), grown, max_leaves=6)


@given(expressions())
def test_plain_text_has_the_brackets_that_keep_the_value(expression):
    source, value = expression
    assert eval(re.sub(r"\d+", r"Fraction(\g<0>)", plain(tex(source)).replace("·", "*"))) == value


@pytest.mark.parametrize("value", [Rational(0), Rational(-3, 2), Rational(1, 3**40), Rational(-(7**40))])
def test_a_number_reads_as_it_does_everywhere_else(value):
    assert plain(number(value, 9)) == short(value, 9)


def test_a_fraction_is_stacked_and_a_name_has_its_subscript(qapp):
    top, bottom = Math(0, 0, number(Rational(1, 2)), "body").setting.runs
    assert top.x == bottom.x and top.y < 0 < bottom.y
    letter, index = Math(0, 0, name("v12"), "body").setting.runs
    assert (index.text, plain(name("v12"))) == ("12", "v12")
    assert index.y > letter.y and index.face.size < letter.face.size


def test_what_fills_a_blank_stays_text():
    text = prose("#k has $d(#k)$, for \\$5", k=name("$\\input{x}_#k"))
    assert text == "$\\input{x}_#k has d($\\input{x}_#k), for $5" and "\\input" not in written(text)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("costs $5", "closes"),
        (r"$\input{x}$", "input"),
        (r"$\frac{1}$", "lacks"),
        ("$x^{2$", "without"),
        ("$x}$", "without"),
        ("$x^2^3$", "two"),
        (r"$\mathbb{X}$", "only one of"),
        (r"$\begin{document}$", "only around a pmatrix"),
        (r"$\begin{pmatrix} 1 & 2$", "without"),
        (r"$\begin{pmatrix} {1 & 2} \end{pmatrix}$", "without"),
        (r"$\begin{pmatrix} 1 & 2 \\ 3 \end{pmatrix}$", "differ in length"),
        (f"${'(' * 5000}$", "deeply"),
    ],
    ids=lambda text: text[:12],
)
def test_bad_notation_names_its_cause(source, cause):
    with pytest.raises(CographError, match=cause):
        prose(source)


@pytest.mark.parametrize("width", [130, 220, 600])
def test_a_paragraph_keeps_to_its_width_and_loses_nothing(qapp, width):
    text = prose("So " + ", and ".join(f"$y = {source} = {source}$" for source, _, _ in FORMS) + ".")
    figure = Figure(width, 2000)
    figure.paragraph(0, 0, width, text, "body")
    lines = figure.labels()
    assert all(figure.shows(line.rect) for line in lines)
    assert not any(overlap(a.rect, b.rect) for a, b in combinations(lines, 2))
    assert "".join(line.text for line in lines).replace(" ", "") == text.replace(" ", "")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="TeX is absent")
def test_every_command_and_awkward_character_compiles(qapp, tmp_path):
    figure = Figure(600, 600)
    sources = [*(form[0] for form in FORMS), *(f"a \\{command} b" for command in COMMANDS), "% & # ~ ' ² ж^2"]
    figure.add(*(Math(0, 10 * row, tex(source), "body", LEFT) for row, source in enumerate(sources)))
    (tmp_path / "all.tex").write_text(tikz.document(figure), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert result.returncode == 0, result.stdout[-1500:]


def test_an_expression_gets_subscripts_and_other_names_stay_as_they_are():
    text = subscripted(source := "v1 ⊗ 3K2 ∪ K3,4 ∪ week1 ∪ a1b")
    assert text == source and re.findall(r"\w_\{[^}]*\}", written(text)) == ["v_{1}", "K_{2}", "K_{3,4}"]


def test_a_matrix_stands_in_rows_and_columns(qapp):
    setting = Math(0, 0, tex(r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}"), "body").setting
    a, b, c, d = setting.runs
    assert a.x == c.x < b.x == d.x and a.y == b.y < c.y == d.y and len(setting.strokes) == 2


def test_bold_words_break_like_others(qapp):
    figure = Figure(90, 200)
    figure.paragraph(0, 0, 90, prose(r"A $\textbf{claim of several words}$ here"), "body")
    runs = [run for line in figure.labels() for run in line.setting.runs]
    assert [run.text for run in runs if run.face.bold] == ["claim", "of", "several", "words"]
