"""A worksheet as a web page to fill in. It holds the questions only, and marks nothing."""

from __future__ import annotations

import json
from html import escape

from cograph_gui.drawing.output.html_text import html_text
from cograph_gui.drawing.output.inline_svg import inline_svg
from cograph_gui.drawing.output.web_page import web_page
from cograph_gui.engine.limits import MAX_ENTRY
from cograph_gui.engine.progress import report
from cograph_gui.host.folders import resource
from cograph_gui.teaching.answer_files import ANSWERS_FORMAT, FORMAT_VERSION, fingerprint, question_of
from cograph_gui.teaching.exercise_figures import description, question_figure
from cograph_gui.teaching.exercises import Exercise, Heading, Version


def _exercise(number: int, exercise: Exercise) -> str:
    """The HTML of one exercise. The page's script adds its fields, from the template for its kind."""
    vertices = escape(json.dumps(list(exercise.snapshot.content.names)))
    return (
        f'<section data-kind="{exercise.task.word}" data-vertices="{vertices}">'
        f"<h2>Exercise {number}</h2><p>{html_text(exercise.prompt)}</p>"
        f'<div class="work">{inline_svg(question_figure(exercise), description(exercise))}</div></section>'
    )


def page_to_fill_in(sheets: list[Version], heading: Heading, stem: str) -> str:
    """The whole worksheet as HTML. The name of a student's answer file begins with `stem`."""
    body = [
        f'<main><header><h1>{escape(heading.title)}</h1><p class="muted">{escape(heading.date)}</p></header>',
        resource("web", "worksheet.html").read_text(encoding="utf-8"),
        "</main>",
    ]
    for done, (version, exercises) in enumerate(sheets):
        report("Drawing the versions", done / len(sheets))
        sections = "".join(_exercise(number, exercise) for number, exercise in enumerate(exercises, 1))
        sheet = fingerprint([question_of(exercise) for exercise in exercises])
        body.append(f'<template data-version="{version}" data-sheet="{sheet}">{sections}</template>')
    data = {"format": ANSWERS_FORMAT, "version": FORMAT_VERSION, "stem": stem, "longest": MAX_ENTRY}
    return web_page(heading.title, "\n".join(body), "worksheet", data, ("numbers",))
