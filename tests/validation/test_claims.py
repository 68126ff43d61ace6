"""Each figure that a page prints is tied to a test, by the marks of support/claims.py."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest
from support import claims
from support.cases import compared, example

import propfea
from propfea.cli.compare import compare

CALLS = "claims.within", "claims.agree", "claims.at_least", "claims.rounds_to"


def names_in(argument):
    if isinstance(argument, ast.IfExp):
        return names_in(argument.body) | names_in(argument.orelse)
    assert isinstance(argument, ast.Constant), f"write the name out: {ast.unparse(argument)}"
    return {argument.value}


def test_every_mark_has_a_test_and_every_test_its_mark():
    checked = set()
    for path in claims.ROOT.glob("tests/**/*.py"):
        text = path.read_text("utf-8")
        for node in ast.walk(ast.parse(text if "claims." in text else "")):
            if isinstance(node, ast.Call) and ast.unparse(node.func) in CALLS:
                checked |= names_in(node.args[0])
    assert {claim.name for claim in claims.printed()} == checked


def test_every_mark_follows_a_figure():
    for page, text in claims.pages().items():
        marks = re.findall(claims.MARK, claims.without_code(text))
        read = [claim.name for claim in claims.printed() if claim.page == page]
        assert [name for name in marks if name != claims.UNTESTED] == read, page


def test_an_untested_figure_says_so():
    for text in claims.pages().values():
        for paragraph in text.split("\n\n"):
            if f"<!-- {claims.UNTESTED} -->" in claims.without_code(paragraph):
                assert "no test repeats" in " ".join(paragraph.lower().split()), paragraph


def test_a_repeated_mark_has_the_same_figure():
    first = {}
    for claim in claims.printed():
        assert first.setdefault(claim.name, claim).text == claim.text, claim


def test_a_printed_tolerance_is_no_less_than_its_error():
    for claim in claims.printed():
        if claim.tolerance:
            assert np.abs(claim.limits).max() <= claims.numbers(claim.tolerance).item(), claim


@pytest.mark.parametrize(
    ("page", "part"),
    [("docs/validation.md", r".*"), ("README.md", r"## How far to trust it\n.*?(?=\n## |\Z)")],
    ids=["validation", "README"],
)
def test_no_percentage_and_no_figure_in_a_table_lacks_a_mark(page, part):
    text = claims.without_code(re.search(part, claims.pages()[page], re.DOTALL)[0])
    # A tolerance is the last cell of its row, and follows the error that it limits.
    text = re.sub(rf"(?m){claims.MARK} \| {claims.FIGURE} \|$", "<!--", text)
    assert not re.findall(r"(?m)^.*(?:%(?!<!--)|per cent).*", text)
    assert not re.findall(rf"(?m)^.+\| {claims.FIGURE} \|.*", text)


@pytest.mark.parametrize(
    ("check", "text", "true", "false"),
    [
        (claims.within, "0.5 %", [-0.005, 0.004], [0.001, -0.0051]),
        (claims.within, "-14 to +12 %", [-0.13, 0.11], [0.13]),
        (claims.within, "1.2", 1.19, np.nan),
        (claims.at_least, "90 %", [0.9, 1], [1, 0.89]),
        (claims.rounds_to, "59.8, 30", [59.76, 30.4], [59.7, 30]),
        (claims.rounds_to, "59.8, 30", [59.8, 30], [59.8]),
    ],
)
def test_a_false_figure_fails(check, text, true, false, monkeypatch):
    monkeypatch.delenv("CLAIMS_LOG", raising=False)
    monkeypatch.setattr(claims, "pages", lambda: {"a.md": f"At 0.7R it is {text}<!-- a -->."})
    monkeypatch.setattr(claims, "printed", claims.printed.__wrapped__)
    check("a", true)
    with pytest.raises(AssertionError, match=re.escape(f"a.md prints {text} for a")):
        check("a", false)


def test_the_readmes_sample_is_the_commands_whole_output(tmp_path, monkeypatch, capsys):
    """Another processor may move a number by one in its last place."""
    results = compared()
    monkeypatch.chdir(tmp_path)
    propfea.init("reference")
    assert propfea.load_case("reference.toml").model_dump() == example().model_dump()
    monkeypatch.setattr(propfea, "compare", lambda *_, **__: results)
    monkeypatch.setattr(propfea, "save_results", lambda *_, **__: None)
    compare(Path("reference.toml"))
    printed = capsys.readouterr()
    sample = re.search(r"(?s)```text\n(.*?)```", claims.pages()["README.md"])[1]
    output = (printed.out + printed.err).splitlines()
    for line, real in zip(sample.splitlines(), output, strict=True):
        assert words(real) == words(line)
        steps = np.abs(claims.numbers(real) - claims.numbers(line))
        assert np.all(steps <= 1.01 * claims.last_digits(line)), real


def words(line):
    return re.sub(claims.NUMBER, "0", line.replace("\\", "/")).split()
