"""The parts of any report, and the page that holds them.

Charts are plotly's own JSON, drawn in the reader's browser, so writing one needs no OpenGL.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from numpy.typing import ArrayLike

from propfea.wording.rows import Row

COLOURS = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"
"""Okabe and Ito's, which colour-blind readers can tell apart."""

GREY = "#777777"


@dataclass(frozen=True)
class Chart:
    title: str
    traces: Sequence[dict[str, Any]]
    layout: dict[str, Any]
    wide: bool = False


@dataclass(frozen=True)
class Table:
    """Rows in groups, each under a heading that may be empty."""

    headings: Sequence[str]
    groups: Mapping[str, Sequence[Row]]
    corner: str = ""  # the heading of the rows' labels

    @classmethod
    def of(cls, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
        """One group, whose first column has the rows' labels."""
        return cls(headings[1:], {"": [Row(label, cells) for label, *cells in rows]}, headings[0])


@dataclass(frozen=True)
class Section:
    """Its parts appear in this order. `listing` is the data of a table of designs.

    A folded one shows only its title, until it is opened, linked to or printed.
    """

    title: str
    sentences: Sequence[str] = ()
    tables: Sequence[Table] = ()
    charts: Sequence[Chart] = ()
    bullets: Sequence[str] = ()
    listing: dict[str, Any] | None = None
    sheet: Any = None  # of rule checks
    folded: bool = False


def folded(sections: Iterable[Section]) -> list[Section]:
    return [replace(section, folded=True) for section in sections]


def anchor(title: str) -> str:
    """The id of the first section that has this title."""
    return "-".join(re.findall(r"\w+", title.lower()))


def line(
    name: str, x: ArrayLike, y: ArrayLike, colour: int | str = 0, **style: Any
) -> dict[str, Any]:
    """A curve, left out of the legend if it has no name. `style` holds plotly's own settings."""
    ink = distinct_colour(colour) if isinstance(colour, int) else colour
    return {
        "name": plain(name),
        "showlegend": bool(name),
        "mode": "lines",
        "x": _listed(x),
        "y": _listed(y),
        "line": {"color": ink, "dash": style.pop("dash", "solid"), "width": style.pop("width", 2)},
        "marker": {"color": ink, "size": 8} | style.pop("marker", {}),
    } | style


def chart(
    title: str, x: str, y: str, traces: Sequence[dict[str, Any]], *, wide: bool = False, **axes: Any
) -> Chart:
    """`x` and `y` are the axes' titles; `xaxis` and `yaxis` may hold further settings."""
    layout = {
        name: {"title": {"text": plain(text)}} | axes.pop(name, {})
        for name, text in (("xaxis", x), ("yaxis", y))
    }
    return Chart(title, traces, layout | axes, wide)


def distinct_colour(k: int) -> str:
    """Past the usual colours, hues a golden angle apart."""
    return COLOURS[k] if k < len(COLOURS) else f"hsl({137.5 * k % 360:.0f},55%,65%)"


def plain(text: str) -> str:
    """plotly reads some HTML tags in its labels."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def page(
    title: str,
    subtitle: str,
    sections: Sequence[Section],
    sheets: Sequence[Any] = (),
    opening: Any = None,
) -> str:
    """`sheets` are those of the rule checks, which end it. An `Opening` comes first."""
    checks = [Section(f"Rule checks in {sheet.material}", sheet=sheet) for sheet in sheets]
    by_id: dict[str, Section] = {}
    for section in (*sections, *folded(checks)):
        name = anchor(section.title)
        while name in by_id:  # laminates may differ only in their signs
            name += "-"
        by_id[name] = section
    spec = find_spec("plotly")
    assert spec is not None and spec.origin is not None
    library = (Path(spec.origin).parent / "package_data" / "plotly.min.js").read_text("utf-8")
    return rendered(
        "page.html",
        title=title,
        subtitle=subtitle,
        sections=by_id,
        opening=opening,
        plotly=Markup(library),
    )


def rendered(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(**values)


def _listed(values: ArrayLike) -> list[Any]:
    array = np.asarray(values)
    if array.dtype.kind in "US":
        return [plain(str(value)) for value in array]
    return [float(f"{value:.7g}") if np.isfinite(value) else None for value in array.astype(float)]


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "sort_keys": True}
    return environment
