"""Turns the pages as they are read in the repository into a site that needs no network."""

import html
import re
from pathlib import Path
from typing import Any

from latex2mathml.converter import convert
from markdown.extensions.toc import slugify
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

_ROOT = Path(__file__).parents[2]
_OUTSIDE = {"README.md": "index.md", "CHANGELOG.md": "changelog.md"}
_BACKGROUND = "api.md", "architecture.md", "bibliography.md", "changelog.md", "result-keys.md"
_LOOK_UP = "case-keys.md", "terms.md"
_HEADING_OR_ROW = re.compile(
    r'<h[23] id="(?P<section>[^"]+)">(?P<heading>.*?)<a '
    r"|<tr>\s*<td>(?P<name>.*?)</td>(?P<rest>.*?)</tr>",
    re.DOTALL,
)
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for source, page in _OUTSIDE.items():
        text = (_ROOT / source).read_text("utf-8").replace("](docs/", "](")
        files.append(File.generated(config, page, content=text))
    return files


def on_page_markdown(markdown: str, page: Page, **_: Any) -> str:
    if page.file.src_uri in _BACKGROUND:
        page.meta["search"] = {"boost": 0.3}
    for source, name in _OUTSIDE.items():
        markdown = re.sub(rf"\]\((\.\./)?{re.escape(source)}", f"]({name}", markdown)
    return markdown


def on_page_content(content: str, page: Page, **_: Any) -> str:
    if page.file.src_uri in _LOOK_UP:
        content, page.meta["rows"] = _with_searchable_rows(content, page.url)
    return _FORMULA.sub(_mathml, content)


def on_page_context(context: Any, page: Page, config: MkDocsConfig, **_: Any) -> Any:
    config.plugins["material/search"].search_index.entries += page.meta.get("rows", [])
    return context


def _with_searchable_rows(content: str, url: str) -> tuple[str, list[dict[str, Any]]]:
    """The search knows only headings. This gives each row an anchor, and an entry for its index."""
    entries: list[dict[str, Any]] = []
    section, place = "", ""

    def anchored(found: re.Match[str]) -> str:
        nonlocal section, place
        if found["section"]:
            section, place = f"{found['section']}.", f" in {_words(found['heading'])}"
            return found[0]
        name = _words(found["name"])
        anchor = section + slugify(name, "-")
        text = " · ".join(filter(None, map(_words, found["rest"].split("</td>"))))
        location = f"{url}#{anchor}"
        entries.append({"location": location, "title": name + place, "text": text, "boost": 1.5})
        return found[0].replace("<tr>", f'<tr id="{anchor}">')

    marked = _HEADING_OR_ROW.sub(anchored, content)
    return marked.replace("<table>", '<table data-search-exclude="true">'), entries


def _words(markup: str) -> str:
    return re.sub(r"<.*?>", "", markup).strip()


def _mathml(found: re.Match[str]) -> str:
    r"""Browsers draw MathML by themselves, but break no line of it.

    So an equation may wrap at each \qquad, and then wherever its source starts a new line.
    """
    source = html.unescape(found[2]).strip()
    if found[1] == "span":
        return convert(source)
    formulas = (
        "".join(convert(part, display="block") for part in formula.splitlines())
        for formula in re.split(r"\s*\\qquad\s*", source)
    )
    wrapped = "".join(f'<div class="formula">{formula}</div>' for formula in formulas)
    return f'<div class="equation">{wrapped}</div>'
