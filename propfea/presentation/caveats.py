"""The warnings of several materials, each told once, and the table of sources and limits."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import takewhile

from propfea.diagnostics import Diagnostic
from propfea.diagnostics.codes import SUBJECTS
from propfea.presentation.rules import NO_APPROVAL
from propfea.results.result import Result
from propfea.wording.phrases import joined

LIMITS_TITLE = "Sources and limits"
LIMITS_HEADINGS = "Subject", "Source or limit", "Applies to"

_SUBJECT_OF = {code.name: subject for subject, codes in SUBJECTS.items() for code in codes}
_DO = "(add|change|check|compare|confirm|export|fill|give|make|raise|run|set|use) "
_OTHER = "Other"
_MOST_VARIED = 2  # words. With more, one sentence for all the materials cannot be read

type Whose = dict[str, list[str]]
"""The names of the materials that each text is for."""


def warning_lines(
    results: Sequence[Result],
    wanted: Callable[[str, Diagnostic], bool] = lambda *_: True,
    *,
    advice: bool = True,
) -> list[str]:
    """Failures first. A line starts with the names of its materials, unless it is for them all."""
    by_code: dict[str, Whose] = {}
    found = [(result.material, each) for result in results for each in _diagnostics(result)]
    for name, each in sorted(found, key=lambda pair: pair[1].severity != "failure"):
        if each.severity != "note" and wanted(name, each):
            text = each.text if advice else without_advice(each.text)
            whose = by_code.setdefault(each.code or text, {}).setdefault(text, [])
            whose += [name] * (name not in whose)
    every = list(dict.fromkeys(result.material for result in results))
    return [line for whose in by_code.values() for line in _merged(whose, every)]


def sources_and_limits(results: Sequence[Result]) -> list[list[str]]:
    """What was assumed, recalled or not assessed, as rows under `LIMITS_HEADINGS`."""
    subjects: dict[str, Whose] = {subject: {} for subject in (*SUBJECTS, _OTHER)}
    for result in results:
        notes = (each for each in _diagnostics(result) if each.severity == "note")
        own = [(_SUBJECT_OF.get(each.code, _OTHER), each.text) for each in notes]
        for subject, text in dict.fromkeys([*own, *_scope(result)]):
            subjects[subject].setdefault(text, []).append(result.material)
    return [
        [subject * (k == 0), text, "all" if len(names) == len(results) else ", ".join(names)]
        for subject, whose in subjects.items()
        for k, (text, names) in enumerate(whose.items())
    ]


def without_advice(text: str) -> str:
    """What a warning says of the result, and not what it asks the user to do."""
    kept = (
        each for each in text.split(". ") if not re.match(rf"(?i)((if|to|for) [^,]*, )?{_DO}", each)
    )
    return ". ".join(re.sub(rf"[:;] (otherwise )?{_DO}.*", "", each) for each in kept)


def _diagnostics(result: Result) -> list[Diagnostic]:
    """The first release stored texts with no codes."""
    return result.diagnostics or [
        *(Diagnostic(code="", severity="warning", text=text) for text in result.warnings),
        *(Diagnostic(code="", severity="note", text=text) for text in result.assumptions),
    ]


def _scope(result: Result) -> Iterator[tuple[str, str]]:
    """The limits that a result's own figures show, or their absence."""
    regions = {"body": result.body_criterion, "root": result.root_criterion}
    if assumed := [f"the {name}" for name, c in regions.items() if c and c.assumed_strengths]:
        yield (
            _SUBJECT_OF["assumed-strengths"],
            f"One of those strengths sets the safety factor of {joined(assumed)}.",
        )
    yield _SUBJECT_OF["large-error"], "The ± beside a figure is only the error of the mesh."
    if result.wake:
        text = "The wake's alternating load is uncertain, by an amount that is not known."
        yield _SUBJECT_OF["wake-orders"], text
    elif not result.rudder:
        text = "With no wake given, its alternating load and the fatigue from it are not assessed."
        yield _SUBJECT_OF["fatigue-method"], text
    if not (result.cavitation or result.rudder):
        yield _SUBJECT_OF["cavitation"], "Cavitation is not assessed."
    if result.rule_checks:
        yield _SUBJECT_OF["rule-source"], NO_APPROVAL


def _merged(whose: Whose, every: Sequence[str]) -> Iterator[str]:
    """Of one code. The texts that are not for all the materials make one line."""
    yield from (text for text, names in whose.items() if len(names) == len(every))
    if not (own := {text: names for text, names in whose.items() if len(names) < len(every)}):
        return
    names = [name for each in own.values() for name in each]
    if len(names) == len(set(names)) and (text := _in_one(own)):
        named = len(names) == len(every) or text.startswith(f"{joined(names)} ")
        yield text if named else f"{', '.join(names)}: {text}"
    else:
        yield _in_turn(own)


def _in_one(own: Whose) -> str | None:
    """If the texts differ only in a number or two, or in the names of their materials."""
    each = [text.split(" ") for text in own]
    if len(set(map(len, each))) > 1:
        return None
    columns = list(zip(*each, strict=True))
    if sum(len(set(words)) > 1 for words in columns) > _MOST_VARIED:
        return None
    words = [_word(column, own.values()) for column in columns]
    return None if None in words else " ".join(filter(None, words))


def _word(words: Sequence[str], whose: Iterable[list[str]]) -> str | None:
    if len(set(words)) == 1:
        return words[0]
    stop = next((mark for mark in ".,:;" if all(word.endswith(mark) for word in words)), "")
    pairs = [(word.removesuffix(stop), names) for word, names in zip(words, whose, strict=True)]
    if all(names[0].startswith(word) for word, names in pairs):
        return joined([word for word, _ in pairs]) + stop
    if all(re.fullmatch(r"[-+]?[\d.]+[%R]?", word) for word, _ in pairs):
        return joined([f"{word} ({', '.join(names)})" for word, names in pairs]) + stop
    return None


def _in_turn(own: Whose) -> str:
    """Each text after its materials, and then once the sentences that they all end with."""
    each = [text.split(". ") for text in own]
    from_end = zip(*(sentences[:0:-1] for sentences in each), strict=False)
    shared = len([*takewhile(lambda sentences: len(set(sentences)) == 1, from_end)])
    heads: dict[str, list[str]] = {}
    for sentences, names in zip(each, own.values(), strict=True):
        heads.setdefault(", ".join(names), []).append(
            ". ".join(sentences[: len(sentences) - shared])
        )
    parts = [f"{names}: {'; '.join(texts)}" for names, texts in heads.items()]
    return ". ".join([*parts, *each[0][len(each[0]) - shared :]])
