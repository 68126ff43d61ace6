"""Shipped cases with changes, and their results, each computed once."""

from functools import cache

import propfea
from propfea.analysis.pipeline import checked_layup
from propfea.analysis.prepared import PreparedCase
from propfea.api.examples import FOLDER
from propfea.presentation.full_table import full_table

QUICK = {"mesh.resolution": "coarse", "modes.wet": False}
PRESSURE = {"load.kind": "pressure", "load.pressure": "40 kPa", "load.centrifugal": False}


def example(name="reference", changes=None):
    return propfea.load_case(FOLDER / f"{name}.toml").changed(changes or {})


def subject(case):
    return PreparedCase(case).loft()


def conditions(case):
    prepared = PreparedCase(case)
    return prepared.find_loads(prepared.loft())


def checked(case, material="NAB"):
    """Refuses a bad case as a run would, with nothing solved."""
    return checked_layup(PreparedCase(case), material)


def quick(changes=None, material="NAB", name="reference"):
    return propfea.run(example(name, QUICK | (changes or {})), material)


@cache
def compared(name="reference", resolution="normal"):
    return propfea.compare(example(name, {"mesh.resolution": resolution}))


def all_rows(results):
    """Of the table of all figures."""
    return [row for group in full_table(results).values() for row in group]


def told(result):
    return {each.code: each.text for each in result.diagnostics}


def warned(result):
    """As `told`, but without the notes, and with all the texts of a code that repeats."""
    found = {}
    for each in result.diagnostics:
        if each.severity != "note":
            found[each.code] = f"{found.get(each.code, '')} {each.text}".strip()
    return found
