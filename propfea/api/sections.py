"""The section functions that write files."""

import os
from collections.abc import Sequence
from pathlib import Path

from threadpoolctl import threadpool_limits

from propfea.errors import InputError
from propfea.report.section import section_report
from propfea.sections.analysis import checked_request
from propfea.sections.redesign import redesign_of
from propfea.sections.result import SectionAnalysis, SectionRedesign
from propfea.sections.source import SectionName, SectionSource, section_source
from propfea.writers.blades import write_selig
from propfea.writers.staging import check_folder, staged, staged_file


def write_section_report(
    result: SectionAnalysis | SectionRedesign, folder: Path, force: bool
) -> Path:
    """Writes `section.html`, which it returns, and `section.json`."""
    with staged(folder, force=force) as scratch:
        (scratch / "section.html").write_text(section_report(result), "utf-8")
        (scratch / "section.json").write_text(result.model_dump_json(indent=1), "utf-8")
    return folder / "section.html"


def redesign_section(
    section: SectionName,
    lift: float,
    sigma: float | None = None,
    reynolds: float | None = None,
    *,
    to: str | os.PathLike[str] | None = None,
    alphas: float | Sequence[float] | None = None,
    thickness: float | None = None,
    camber: float | None = None,
    radius: float | None = None,
    trip: float | None = None,
    force: bool = False,
) -> SectionRedesign:
    """Finds a foil section of the same thickness with a wider cavitation-free range of lift.

    Parameters
    ----------
    section : str, path or Case
        A name such as "NACA2412", "NACA66" or "MAU", a Selig or Lednicer file, or a case or its
        file.
    lift : float
        The design lift coefficient, from -1 to 1.
    sigma : float, optional
        The cavitation number. It is needed, unless a case with `[cavitation]` gives it.
    reynolds : float, optional
        The Reynolds number on the chord. It is needed, unless a case's operating point gives it.
    to : str or path, optional
        A Selig file (.dat) for the new section. By default nothing is written.
    alphas : float or sequence of float, optional
        The angles of attack (degrees) at which both sections are analysed afterwards. By default
        they are as in `analyse_section`.
    thickness : float, optional
        The t/c of a named section whose name does not give it.
    camber : float, optional
        The f/c of such a section.
    radius : float, optional
        The r/R at which the section of a case or a series is taken. By default it is 0.7.
    trip : float, optional
        The x/c at which transition is forced, if it has not come earlier. By default it is free.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Returns
    -------
    SectionRedesign
        It has these attributes.

        - `lift`, `sigma`: as they were used.
        - `gain`: the new range of lift over the old, less one. It is None if the old had no range.
        - `original`, `redesigned`: each has an `analysis`, as `analyse_section` returns it. Its
          `design` is the point at the design lift, or None. Its `shape_factor` is the largest
          turbulent H at that point and at the ends of the range.
        - `warnings`: a sentence for each.

    Raises
    ------
    InputError
        If the section is not known, or a number is missing or out of range.
    ComputationError
        If no section is found that meets the demands.

    Examples
    --------
    >>> new = propfea.redesign_section("NACA0012", lift=0.2, sigma=1.2, reynolds=1e7, alphas=0)
    >>> new.gain > 0
    True
    """
    with threadpool_limits(1, "blas"):
        source = section_source(section, thickness, camber, radius)
        request = checked_request(source, alphas, reynolds, trip, sigma)
        if to is not None:
            _check_target(Path(to), source, force)
        result, foil = redesign_of(source.foil, request, lift)
    if to is not None:
        with staged_file(Path(to), force=force) as scratch:
            write_selig(foil.name, foil.points, scratch)
    return result


def _check_target(path: Path, source: SectionSource, force: bool) -> None:
    if path.suffix.lower() != ".dat" or path.is_dir():
        raise InputError(f"{path} is not a name for a Selig file. Name a file that ends in .dat")
    if source.reads(path):
        raise InputError(f"{path} describes the section to be redesigned. Write to another file")
    check_folder(path.parent, [path.name], force)
