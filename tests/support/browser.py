"""What a reader does with a page that `open_report` has opened."""

import shutil
import subprocess
import tempfile
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import pytest

LAPTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True}
_ZOOM = 3  # poppler rounds the sizes of text, and enlarges by no more than this


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true; })")
    page.wait_for_function("() => !document.querySelector('.chart:empty')")


def printed(page, paper="A4"):
    """The text of the page's PDF, and the size of its smallest letters in points."""
    if not shutil.which("pdftohtml"):
        pytest.skip("poppler-utils is not installed")
    with tempfile.TemporaryDirectory() as folder:
        page.pdf(path=(path := Path(folder) / "page.pdf"), format=paper)
        command = ["pdftohtml", "-xml", "-stdout", "-i", "-zoom", str(_ZOOM), path]
        root = ElementTree.fromstring(subprocess.check_output(command))
    text = " ".join("".join(each.itertext()).strip() for each in root.iter("text"))
    smallest = min(int(each.get("size")) for each in root.iter("fontspec")) / _ZOOM
    return unicodedata.normalize("NFKC", text), smallest  # which takes ligatures apart
