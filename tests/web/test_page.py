"""The parts that every exported page is made of."""

import io

import pytest
from PIL import Image, ImageChops, ImageFilter

from cograph_gui.drawing.figures.tree_figure import whole_tree
from cograph_gui.drawing.output import painted_files, web_page
from cograph_gui.drawing.output.html_text import html_text
from cograph_gui.drawing.output.inline_svg import inline_svg
from cograph_gui.drawing.theme import DARK, LIGHT
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.formats.reading import read_argument
from cograph_gui.teaching.traces.choice import trace_of
from tests.oracle import WORKED

HOSTILE = "</script><img src=x><!--"


def step_figure(expression, step):
    return whole_tree(trace_of(read_argument(expression).graph(0).settled()).picture(step), 520, 400)


@pytest.fixture
def write(qapp, tmp_path, monkeypatch):
    own = {"t.css": "", "t.js": "window.got = JSON.parse(document.getElementById('data').textContent);"}
    shipped = web_page._source
    monkeypatch.setattr(web_page, "_source", lambda name: own[name] if name in own else shipped(name))

    def write(body, data=None, title="A page"):
        (path := tmp_path / "page.html").write_text(web_page.web_page(title, body, "t", data), "utf-8")
        return path

    return write


@pytest.mark.slow
@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_the_browser_draws_a_figure_as_the_window_does(write, browse, theme):
    figure = step_figure(WORKED, 3)
    shot = browse(write(inline_svg(figure, "Step 3")), dark=theme.dark).get_by_role("img", name="Step 3")
    painted = painted_files.image_bytes(painted_files.to_image(figure, theme, 1), "PNG")
    ours, theirs = (
        Image.open(io.BytesIO(data)).convert("RGB").crop((0, 0, 520, 400)).filter(ImageFilter.BoxBlur(3))
        for data in (painted, shot.screenshot())
    )
    blank = Image.new("RGB", ours.size, theme.paper)
    wrong, ink = (sum(ImageChops.difference(ours, b).convert("L").histogram()[25:]) for b in (theirs, blank))
    assert wrong < ink / 10


def test_text_stays_text_in_the_title_a_figure_a_sentence_and_the_data(write, browse):
    figure = inline_svg(step_figure(f'"{HOSTILE}" * b', 0), HOSTILE)
    page = browse(write(f"{figure}<p id=said>{html_text(HOSTILE)}</p>", {"name": HOSTILE}, HOSTILE))
    assert page.title() == page.inner_text("#said") == page.evaluate("got.name") == HOSTILE
    assert HOSTILE in page.locator("svg text").all_text_contents()
    assert page.locator("img").count() == 0


def test_a_fraction_is_stacked_and_is_read_out_as_plain_text(write, browse):
    page = browse(write(html_text(prose(r"Here $d = \frac{a + 1}{2}$ holds."))))
    assert page.get_by_role("img").get_attribute("aria-label") == "d = (a + 1)/2"
    top, bottom = (part.bounding_box() for part in page.locator(".fraction > span").all())
    assert top["x"] == bottom["x"] and top["y"] + top["height"] <= bottom["y"]


def test_the_policy_lets_no_other_script_run(write, chromium):
    page = chromium.new_page(offline=True)
    page.goto(write("<script>window.other = 1</script>", 5).as_uri())
    assert page.evaluate("[window.got, window.other]") == [5, None]
    page.close()
