"""The four-quadrant curves as a page."""

from collections.abc import Sequence
from pathlib import Path

from propfea.particulars.quadrants import QuadrantPoint
from propfea.report.quadrants import quadrants_report
from propfea.writers.staging import staged_file


def write_quadrants_report(
    name: str, points: Sequence[QuadrantPoint], folder: Path, force: bool
) -> Path:
    path = folder / "quadrants.html"
    with staged_file(path, force=force) as scratch:
        scratch.write_text(quadrants_report(name, points), encoding="utf-8")
    return path
