"""The progress of a study: on a terminal, in a log, and for a caller's own function."""

import io
import re
import sys

import pytest
from support.cases import QUICK, example

import propfea
from propfea.cli.console import progress
from propfea.studies.progress import Count
from propfea.studies.search import budget
from propfea.studies.variables import Variable


class Terminal(io.StringIO):
    encoding = "utf-8"

    def isatty(self):
        return True


@pytest.fixture(scope="module")
def steps():
    """Of a search in two materials, with the number of designs that it tried."""
    case = example(changes=QUICK | {"modes.wet": False, "optimize.evaluations": 10})
    vary = {"material": ["CFRP[+-{a}]s", "GFRP[+-{a}]s"], "a": {"from": 0, "to": 60}}
    said = []
    optima = propfea.optimize(
        case, vary, minimize="max_deflection", workers=1, progress=said.append
    )
    return said, sum(optimum.evaluations for optimum in optima)


def logged(steps, capsys):
    with progress(logged=True) as step:
        for each in steps:
            step(each)
    return [line.removeprefix("progress: ") for line in capsys.readouterr().err.splitlines()]


@pytest.mark.slow
def test_a_search_counts_in_texts_and_is_full_only_at_its_end(steps, capsys):
    said, tried = steps
    assert all(isinstance(step, str) for step in said)
    *during, last = (step for step in said if isinstance(step, Count))
    assert during[0] == "0 designs tried, and up to about 20 more"
    assert all(step.total is None or step.done < step.total for step in during)
    assert (last, last.done, last.total) == (f"{tried} designs tried", tried, tried)
    lines = logged(said, capsys)
    assert len(lines) <= 6 < tried and last in lines


def test_the_budget_of_a_search_is_no_more_than_its_designs():
    angle, plies = Variable("a", (), (0, 60)), Variable("n", (), (2, 5), whole=True)
    assert [budget(each, None) for each in ([], [plies], [angle, plies])] == [1, 4, 80]
    assert budget([plies, plies], 10) == 10


@pytest.mark.parametrize(
    ("total", "written"), [(4, [0, 4]), (25, [0, 10, 20, 25]), (1000, [0, 250, 500, 750, 1000])]
)
def test_a_log_has_a_few_counts_and_every_other_step(total, written, capsys):
    counts = [Count(str(done), done, total) for done in range(total + 1)]
    assert logged(["a note", *counts], capsys) == ["a note", *map(str, written)]


def test_a_terminal_has_one_bar_that_shows_the_share(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    for name, value in {"TERM": "xterm", "COLUMNS": "80", "NO_COLOR": "1"}.items():
        monkeypatch.setenv(name, value)
    with progress(logged=True) as step:
        for done in range(31):
            step(Count(f"{done} of 40", done, 40))
    assert re.findall(r"(━+) +30 of 40", terminal.getvalue())[-1] == "━" * 15
    assert terminal.getvalue().count("\n") <= 1
