"""A web page in one file, which makes no request and runs no script but its own."""

from __future__ import annotations

import base64
import hashlib
import json
from html import escape

from cograph_gui.drawing.output.inline_svg import theme_css
from cograph_gui.host.folders import resource


def web_page(title: str, body: str, name: str, data: object = None, helpers: tuple[str, ...] = ()) -> str:
    """A page around the HTML of `body`, with the style NAME.css and the script NAME.js of resources/web.

    The script finds `data` as JSON in the element with the id "data". The page's policy allows just that
    style and that script, so `style` attributes and handlers such as `onclick` have no effect.
    The scripts named in `helpers` come before it.
    """
    style = theme_css() + _source("page.css") + _source(f"{name}.css")
    script = "".join(_source(f"{each}.js") for each in (*helpers, name))
    policy = (
        f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="generator" content="Cograph Lab">\n'
        '<link rel="icon" href="data:,">\n'  # or a browser would ask the server for one
        f"<title>{escape(title)}</title>\n<style>{style}</style>\n</head>\n<body>\n"
        '<noscript><p class="problem">This page needs JavaScript, which is switched off here. '
        "Open it in a web browser.</p></noscript>\n"
        f'{body}\n<script type="application/json" id="data">{_embedded(data)}</script>\n'
        f"<script>{script}</script>\n</body>\n</html>\n"
    )


def _source(name: str) -> str:
    return resource("web", name).read_text(encoding="utf-8")


def _digest(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _embedded(data: object) -> str:
    """Data for a script element, with < escaped so that no text can end the element or begin a comment."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
