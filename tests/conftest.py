import shutil

import pytest
from support.cases import compared, example

import propfea

_OFFLINE = "background-networking", "component-update", "sync", "quic"


@pytest.fixture(scope="session")
def results_folder(tmp_path_factory):
    """Of the reference comparison, under a name that tries to be a script."""
    folder = tmp_path_factory.mktemp("results")
    propfea.save_results(example("reference", {"name": "<script>x</script>"}), compared(), folder)
    return folder


@pytest.fixture
def open_report():
    """Opens a file in headless Chromium, and fails on any console error or request.

    Options such as `viewport` and `has_touch` are those of playwright's `new_page`.
    """
    if not shutil.which("chromium"):
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    faults = []
    with sync_playwright() as playwright:
        flags = ["--enable-unsafe-swiftshader", *(f"--disable-{name}" for name in _OFFLINE)]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)

        def opened(path, with_its_folder=False, **options):
            usual = {"viewport": {"width": 1100, "height": 900}, "offline": True}
            page = browser.new_page(**usual | options)
            page.set_default_timeout(120_000)
            own = (path.parent if with_its_folder else path).as_uri(), "data:", "blob:"
            page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
            page.on("console", lambda m: m.type != "error" or faults.append(m.text))
            page.on("pageerror", lambda error: faults.append(error))
            page.goto(path.as_uri())
            return page

        yield opened
    assert not faults
