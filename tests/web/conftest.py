"""A real browser for the exported pages: the system's Chromium, driven by Playwright."""

import shutil

import pytest


@pytest.fixture(scope="module")
def chromium():
    """One for each test file, since Playwright keeps an event loop running for as long as it lives."""
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium on PATH")
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium):
    """Opens a file in a fresh profile, offline, and returns Playwright's page.

    The test fails if a page asks for anything but itself, throws an error or breaks its own policy.
    """
    contexts, faults = [], []

    def browse(path, width=1366, height=768, dark=False, **options):
        context = chromium.new_context(
            viewport={"width": width, "height": height},
            color_scheme="dark" if dark else "light",
            offline=True,
            **options,
        )
        contexts.append(context)
        context.set_default_timeout(15_000)
        page, address = context.new_page(), path.as_uri()
        page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.goto(address)
        return page

    yield browse
    for context in contexts:
        context.close()
    assert not faults
