"""Sweeps and optimisation, with their folders."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from propfea.analysis.running import Progress
from propfea.api.results import files_of, save_results
from propfea.case.case import Case
from propfea.case.document import stated
from propfea.errors import InputError
from propfea.report.study import optimum_report, sweep_report
from propfea.results.stored import FORMAT, listed_in
from propfea.studies.dispatcher import dispatcher_for
from propfea.studies.optimization import Optimization, Winner
from propfea.studies.optimum import Optimum
from propfea.studies.sweep import Sweep
from propfea.studies.trials import Store
from propfea.writers.cases import write_case
from propfea.writers.names import file_stems
from propfea.writers.ownership import remove_own_folder
from propfea.writers.replacing import all_or_none
from propfea.writers.results import write_json
from propfea.writers.staging import check_folder, staged
from propfea.writers.study_store import FolderStore
from propfea.writers.tables import write_table

TABLE = "sweep.csv"
_CASE, _REPORT, _TRIED, _OPTIMA = "case.toml", "report.html", "tried.csv", "optimum.json"


def sweep(
    case: Case,
    vary: Mapping[str, Any] | None = None,
    *,
    samples: int | None = None,
    out: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
    fast: bool = False,
) -> pd.DataFrame:
    """Analyses a grid or a sample of designs, and returns a table with a row for each.

    Parameters
    ----------
    case : Case
        The design that is varied.
    vary : mapping, optional
        The values of each variable, as a list or as `{"from": 0.8, "to": 1.2, "steps": 3}`.
        A variable is "material", a dotted key of the case in that key's unit, or a word that stands
        in braces in a laminate. By default they are those of the case's `[sweep.vary]`.
    samples : int, optional
        The number of points of a Latin hypercube, in place of the grid. By default it is the case's
        `sweep.samples`, if it has that.
    out : str or path, optional
        A folder for sweep.csv and report.html. Each design is stored there as it finishes, and is
        not computed again. By default nothing is written.
    scheduler : str, optional
        The address of a Dask scheduler. By default the designs run on this computer.
    workers : int, optional
        The number of local processes. By default it suits the cores and the memory.
    progress : callable, optional
        It is called with a short text at each step. `print` will do.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.
    fast : bool, default False
        Whether lay-ups that share a shape are solved on a reduced basis.

    Returns
    -------
    pandas.DataFrame
        It has a row for each design, and these columns.

        - `material`, and each variable.
        - `status`, `error`: "ok", or "failed" with the reason. A failed design raises nothing.
        - The figures, such as `blade_mass_kg`, `max_deflection_m` and `safety_factor`. They are in
          SI units and degrees, and a name ends in its unit.
        - With `[require]`: `requirements_passed` and `requirements_in_doubt`.
        - `pareto`: whether the design is on the Pareto front.
        - `warnings`, `design`: its warnings, and the name under which it is stored.
        - With `fast`: `solution`, `why_full`, `basis_error` and `basis_error_of_amplification`.

    Raises
    ------
    InputError
        If a variable is not known, or the case refuses every design.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.count": 1, "modes.wet": False})
    >>> table = propfea.sweep(case, {"material": ["CFRP[0/+-{a}]s"], "a": [30, 45]}, workers=1)
    >>> list(table["material"])
    ['CFRP[0/+-30]s', 'CFRP[0/+-45]s']
    """
    case = case.changed(stated({"sweep.vary": vary, "sweep.samples": samples}))
    study, folder = Sweep(case, fast=fast), None if out is None else Path(out)
    if folder:
        check_folder(folder, [TABLE, _REPORT], force)
    with dispatcher_for(case, _store(folder), scheduler, workers) as dispatcher:
        table = study.table(dispatcher, progress or (lambda _: None))
    if folder:
        with staged(folder, last=TABLE, force=force) as scratch:
            write_table(table, scratch / TABLE)
            (scratch / _REPORT).write_text(sweep_report(case, table), "utf-8")
    return table


def optimize(
    case: Case,
    vary: Mapping[str, Any] | None = None,
    *,
    limits: Sequence[str] | None = None,
    minimize: str | None = None,
    maximize: str | None = None,
    out: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
    fast: bool = True,
) -> list[Optimum]:
    """Searches for the best design in each material, within limits on its results.

    Parameters
    ----------
    case : Case
        The design that is varied. Its `[optimize]` section gives whatever is left out here.
    vary : mapping, optional
        The range of each variable, as `{"from": 0.5, "to": 2}`, and a list under "material".
        The variables are named as in `sweep`.
    limits : sequence of str, optional
        Limits such as "safety_factor >= 3" and "max_deflection <= 15 mm". A bare number is in SI
        units or degrees. By default they are those of `[optimize]`, or else of `[require]`.
    minimize : str, optional
        The figure to make least. If nothing names one, it is "blade_mass".
    maximize : str, optional
        The figure to make greatest, in place of `minimize`.
    out : str or path, optional
        A folder for optimum.json, tried.csv, report.html, and the case file and results of each
        optimum. By default nothing is written.
    scheduler : str, optional
        The address of a Dask scheduler. By default the designs run on this computer.
    workers : int, optional
        The number of local processes. By default it suits the cores and the memory.
    progress : callable, optional
        It is called with a short text at each step. `print` will do.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.
    fast : bool, default True
        Whether the search uses a reduced basis. An optimum's figures are always a full run's.

    Returns
    -------
    list of Optimum
        One for each material, with these attributes. Printing one gives a sentence.

        - `material`, `settings`: the material, and each variable's value in SI units or degrees.
        - `feasible`: whether it meets the limits. If not, it is the nearest design that was found.
        - `objective`, `value`: the figure's name, and its value in SI units or degrees.
        - `limits`: for each `limit`, its `value`, the fraction of the bound that is `spare`, and
          whether it `binds`. It does so with less than 3 % to spare.
        - `at_range_end`: the variables that lie at an end of their range.
        - `evaluations`, `failures`: the number of designs tried, and the reasons why any failed.
        - `result`: its `Result`.
        - `case_file`: the path of its case file, or None with no `out`.

    Raises
    ------
    InputError
        If a variable, a limit or the objective is not known.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.count": 1, "modes.wet": False})
    >>> vary = {"material": ["CFRP[+-{a}]s"], "a": {"from": 0, "to": 60}}
    >>> limits = ["safety_factor >= 0.5"]
    >>> (best,) = propfea.optimize(case, vary, limits=limits, minimize="max_deflection", workers=1)
    >>> best.feasible and best.settings["a"] < 30
    True
    """
    changes = stated({"optimize.vary": vary, "optimize.limits": limits})
    if minimize or maximize:
        changes |= {"optimize.minimize": minimize, "optimize.maximize": maximize}
    case, say = case.changed(changes), progress or (lambda _: None)
    study, folder = Optimization(case, say, fast=fast), None if out is None else Path(out)
    stems = file_stems(study.materials, taken=["designs"])
    if folder and any(case.reads(folder / stem / _CASE) for stem in stems):
        raise InputError(
            f"the case would be replaced by its own optimum in {folder}. Choose another folder"
        )
    if folder:
        of_winners = (f"{stem}/{name}" for stem in stems for name in (_CASE, *files_of(case)))
        check_folder(folder, [_OPTIMA, _TRIED, _REPORT, *of_winners], force)
    with dispatcher_for(case, _store(folder), scheduler, workers) as dispatcher:
        winners = study.winners(dispatcher)
    with all_or_none():  # the winners' folders and the table are one set
        optima = [
            _confirmed(study, winner, folder and folder / stem, force)
            for winner, stem in zip(winners, stems, strict=True)
        ]
        if folder:
            _save_optima(case, optima, study.table(), stems, folder, force)
    return optima


def document(optima: Sequence[Optimum]) -> dict[str, Any]:
    """What optimum.json holds."""
    return {"format": FORMAT, "optima": [optimum.model_dump(mode="json") for optimum in optima]}


def _save_optima(
    case: Case,
    optima: list[Optimum],
    table: pd.DataFrame,
    stems: list[str],
    folder: Path,
    force: bool,
) -> None:
    listed = listed_in(folder / _OPTIMA, "optima", "case_file")
    with staged(folder, last=_OPTIMA, force=force) as scratch:
        write_table(table, scratch / _TRIED)
        (scratch / _REPORT).write_text(optimum_report(case, optima, table), "utf-8")
        write_json(document(optima), scratch / _OPTIMA)
    for stem in {Path(path).parent.name for path in listed} - {*stems, "", ".."}:
        if not any(map(case.reads, (folder / stem).glob("*"))):
            remove_own_folder(folder / stem)


def _store(folder: Path | None) -> Store:
    return FolderStore(folder) if folder else Store()


def _confirmed(study: Optimization, winner: Winner, folder: Path | None, force: bool) -> Optimum:
    """With a folder, by a run of the case file that is written there."""
    if folder is None:
        return study.confirmed(winner, winner.case)
    case = Case.from_file(path := write_case(winner.case, folder / _CASE, force=force))
    optimum = study.confirmed(winner, case)
    save_results(case, [optimum.result], folder, force=force)
    return optimum.model_copy(update={"case_file": str(path)})
