"""Results as JSON."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from propfea.case.case import Case
from propfea.presentation.answer.summary import summary
from propfea.presentation.verdict import verdict
from propfea.results.record import Record
from propfea.results.result import Result
from propfea.results.stored import FORMAT, versions
from propfea.writers.names import file_stems


def document(case: Case, results: Sequence[Result]) -> dict[str, Any]:
    """What results.json holds."""
    stems = file_stems(result.material for result in results)
    return {
        "format": FORMAT,
        "name": case.name,
        "summary": summary(results).sentences,
        "verdict": verdict(results),
        "results": [
            {"material": result.material}
            | result.model_dump(mode="json")
            | {"fields_file": None if result.fields is None else f"{stem}.vtu"}
            for result, stem in zip(results, stems, strict=True)
        ],
        "case": case.model_dump(mode="json", exclude_none=True),
        "versions": versions(),
    }


def record_document(record: Record) -> dict[str, Any]:
    return {"format": FORMAT} | record.model_dump(mode="json")


def write_json(value: Any, path: Path) -> None:
    path.write_text(json.dumps(value, indent=1) + "\n", encoding="utf-8")
