"""Real Chromium on the shared stacks' consoles."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.accounts import make_account

expect.set_options(timeout=30_000)


# Playwright holds an event loop while it runs, which asyncio tests in other folders cannot share.
@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def sign_in(browser, county):
    """`sign_in(role, seat)` gives a page of its own. An error in a script fails the test."""
    yield from _pages(browser, county)


@pytest.fixture
def sign_in_town(browser, town):
    """`sign_in`, for the centre that has a map."""
    yield from _pages(browser, town)


def _pages(browser, stack):
    contexts, errors = [], []

    def open_page(role="dispatcher", seat=None):
        name, password = make_account(stack, role, seat)
        contexts.append(browser.new_context(base_url=stack.url("console")))
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        page.goto("/")
        page.get_by_label("Name").fill(name)
        page.get_by_label("Password").fill(password)
        page.keyboard.press("Enter")
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    yield open_page
    for context in contexts:
        # Its seat would otherwise stay attended, and draw the next test's incidents.
        for page in context.pages:
            page.close()
        context.request.post("/logout")
        context.close()
    assert errors == []
