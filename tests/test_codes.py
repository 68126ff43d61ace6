"""The table of warning codes agrees with the source, wherever in it a code is made or tested."""

import ast
import re
from pathlib import Path

import pytest

from propfea.diagnostics import SEVERITIES, Diagnostic, failure, note, warning
from propfea.diagnostics.codes import CODES, SUBJECTS

ROOT = Path(__file__).parents[1]
MAKERS = {name: {name} for name in SEVERITIES} | {"Finding": {"warning"}}
PASSED_ON = r"(\w+\.)?code"  # that of a finding, or of another diagnostic


@pytest.fixture(scope="module")
def modules():
    """The nodes of each."""
    packages = "propfea", "fea", "hydro", "geometry", "materials"
    paths = [path for package in packages for path in (ROOT / package).rglob("*.py")]
    return [list(ast.walk(ast.parse(path.read_text("utf-8")))) for path in paths]


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def assigned(nodes):
    for node in nodes:
        if isinstance(node, ast.Assign):
            yield from ((name_of(target), node.value) for target in node.targets)


def made_in(nodes):
    """Each code's expression, and its severity. It follows `kind = failure if x else warning`."""
    makers = dict(MAKERS)
    for name, value in assigned(nodes):
        choices = [value.body, value.orelse] if isinstance(value, ast.IfExp) else []
        if name and (either := {*map(name_of, choices)} & {*SEVERITIES}):
            makers[name] = either
    for node in nodes:
        if isinstance(node, ast.Call) and (severities := makers.get(name_of(node.func))):
            code, *_ = node.args or [each.value for each in node.keywords if each.arg == "code"]
            yield from ((code, severity) for severity in severities)


def compared_in(nodes):
    """The texts that a `.code` is compared with, directly or through a name in the module."""
    for node in nodes:
        sides = [node.left, *node.comparators] if isinstance(node, ast.Compare) else []
        if any(isinstance(side, ast.Attribute) and side.attr == "code" for side in sides):
            names = {side.id for side in sides if isinstance(side, ast.Name)}
            sides += [value for name, value in assigned(nodes) if name in names]
            for each in (item for side in sides for item in getattr(side, "elts", [side])):
                if isinstance(each, ast.Constant) and isinstance(each.value, str):
                    yield each.value


def test_the_table_has_exactly_the_codes_and_severities_that_the_source_makes(modules):
    made = {
        (code.value if isinstance(code, ast.Constant) else ast.unparse(code), severity)
        for nodes in modules
        for code, severity in made_in(nodes)
        if not re.fullmatch(PASSED_ON, ast.unparse(code))
    }
    listed = {(name, severity) for name, code in CODES.items() for severity in code.severities}
    assert made - listed == set(), "give a literal code, and add it to propfea/diagnostics/codes.py"
    assert listed - made == set(), "nothing makes these"


def test_the_source_tests_only_for_codes_of_the_table(modules):
    compared = {code for nodes in modules for code in compared_in(nodes)}
    assert "fails" in compared
    assert compared - CODES.keys() == set()


def test_the_scan_finds_a_code_in_each_form_of_comparison():
    source = "OLD = 'c', 'd'\nx.code == 'a' or x.code not in {'b'} or x.code in OLD or x.y == 'e'"
    assert set(compared_in(list(ast.walk(ast.parse(source))))) == set("abcd")


def test_each_code_is_listed_once_and_says_what_to_do_unless_it_is_a_note():
    assert sum(map(len, SUBJECTS.values())) == len(CODES)
    for code in CODES.values():
        assert code.meaning.endswith("."), code
        assert code.cure.endswith(".") or (code.severities, code.cure) == (("note",), ""), code


@pytest.mark.parametrize("make", [failure, warning, note])
def test_an_unknown_code_cannot_be_made(make):
    with pytest.raises(LookupError, match="no-such-code"):
        make("no-such-code", "text")


def test_a_stored_diagnostic_of_a_later_release_loads():
    stored = '{"code": "no-such-code", "severity": "warning", "text": "text"}'
    assert Diagnostic.model_validate_json(stored).code == "no-such-code"
