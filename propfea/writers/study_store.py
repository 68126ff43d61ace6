"""The results that a study has on disk: one file for each design, named by its fingerprint."""

import json
from pathlib import Path

from propfea.analysis.assessments.registry import restored
from propfea.analysis.requirements.judging import is_undecided, judged
from propfea.errors import InputError
from propfea.results.result import Result
from propfea.results.stored import FORMAT, versions
from propfea.studies.trials import FAST, Store, Trial
from propfea.writers.results import write_json
from propfea.writers.staging import check_folder, staged_file


class FolderStore(Store):
    def __init__(self, folder: Path) -> None:
        self._folder, self._versions = folder / "designs", versions()
        check_folder(self._folder)

    def get(self, trial: Trial) -> Result | None:
        """None if the file is missing or damaged, or its basis cannot judge a requirement.

        No fingerprint covers the requirements, so the result and its file get the trial's here.
        """
        full = self._read(trial.fingerprint)
        stored = full or (self._read(trial.fingerprint + FAST) if trial.fast else None)
        if stored is None or is_undecided(stored, trial.case):
            return None
        if (result := judged(stored, trial.case)).requirements != stored.requirements:
            self.put(trial, result)
        return result

    def _read(self, design: str) -> Result | None:
        path = self._folder / f"{design}.json"
        try:
            stored = json.loads(path.read_bytes())
            if stored["format"] <= FORMAT:
                return restored(stored["results"][0])
        except OSError, ValueError, LookupError, TypeError, RecursionError:
            return None
        raise InputError(f"{path} has format {stored['format']}, from a later propfea. Upgrade")

    def put(self, trial: Trial, result: Result) -> None:
        """As a results.json, which `load_results` reads."""
        stored = {
            "format": FORMAT,
            "results": [result.model_dump(mode="json")],
            "case": trial.case.model_dump(mode="json", exclude_none=True),
            "versions": self._versions,
        }
        with staged_file(self._folder / f"{trial.design(result)}.json", force=True) as path:
            write_json(stored, path)
