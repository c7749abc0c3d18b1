"""`cograph lesson`."""

import json
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest

from cograph_gui.cli import main
from cograph_gui.teaching.lessons import read_lesson, shipped_lessons

STORED = sorted((Path(__file__).parents[1] / "data").rglob("*.lesson"))
pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="there is no pdftotext on PATH")
@pytest.mark.parametrize("number", range(1, len(shipped_lessons()) + 1))
def test_a_pdf_is_on_a4_with_every_page_in_order_and_the_answers_last(tmp_path, capsys, number):
    path = tmp_path / "out.pdf"
    assert main(["lesson", str(number), str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"written": [str(path)]}
    assert "(A4)" in subprocess.run(["pdfinfo", path], capture_output=True, text=True).stdout
    text = subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, encoding="utf-8").stdout
    text = " ".join(unicodedata.normalize("NFKC", text).split())  # without ligatures
    pages = read_lesson(shipped_lessons()[number - 1]).pages
    places = [text.index(f"{at}. {page.title.partition('$')[0]}") for at, page in enumerate(pages[1:], 2)]
    assert places == sorted(places) and places[-1] < text.index("Answer:")
    assert text.count("Answer:") == sum(page.question is not None for page in pages)


@pytest.mark.parametrize("source", STORED, ids=lambda path: path.stem)
def test_a_lesson_of_any_release_is_exported(tmp_path, source):
    for name in ("out.html", "out.pdf"):
        assert main(["lesson", str(source), str(tmp_path / name)]) == 0
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert page.count('<section class="page') == len(read_lesson(source).pages)


@pytest.mark.parametrize(
    ("lesson", "out", "cause"),
    [
        ("9", "a.html", "from 1 to 8"),
        ("0", "a.html", "no lesson 0"),
        ("absent.lesson", "a.html", "absent.lesson"),
        ("1", "a.png", ".html or .pdf"),
        ("large.lesson", "a.html", "Page 2: A whole run is exported for up to 100 vertices"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(tmp_path, monkeypatch, capsys, lesson, out, cause):
    monkeypatch.chdir(tmp_path)
    document = {"tree": [" * ".join(f"v{i}" for i in range(101))]}
    pages = [{"document": document}, {"document": document, "step": 1}]
    Path("large.lesson").write_text(
        json.dumps({"format": "cograph-lab-lesson", "version": 2, "pages": pages})
    )
    assert main(["lesson", lesson, out]) == 1
    assert cause in capsys.readouterr().err and not Path(out).exists()
