def test_the_tour_can_be_finished_or_skipped_and_blocks_nothing(lab):
    lab.trigger("actionTour")
    lab.type("expressionEdit", "K3")
    titles = []
    for _ in range(5):
        card = lab["tourTitle"].parent()
        assert lab.window.rect().contains(card.geometry())
        titles.append(lab["tourTitle"].text())
        lab.press("tourNext")
    lab.trigger("actionTour")
    lab.press("tourSkip")
    assert len(set(titles)) == 5 and lab.inertia == (1, 0, 2) and not lab.window.findChildren(type(card))


def test_worksheets_and_the_steps_are_saved_from_the_menus(lab, pick_file):
    path = pick_file("sheet.pdf")
    lab.trigger("actionWorksheets")
    lab.press("worksheetSave")
    assert path.read_bytes()[:4] == path.with_name("sheet-key.pdf").read_bytes()[:4] == b"%PDF"
    path = pick_file("slides.tex")
    lab.trigger("actionBeamerSlides")
    assert path.read_text().count("\\begin{frame}") >= 9
