"""Whether resonance matters."""

from collections.abc import Sequence

from propfea.diagnostics.codes import known
from propfea.presentation.answer.statement import Statement, Told, names, share_text, told
from propfea.presentation.caveats import fact_of
from propfea.results.resonance import Nearness, SpeedResponse
from propfea.results.result import Result
from propfea.wording.phrases import order_name, percentage

MATTERS = 1.1
"""The dynamic amplification from which resonance is said to matter. It is our own choice."""

_UNSEEN = known("blade-rate-not-in-wake", "few-orders", "too-few-modes", "low-first-frequency")


def resonance(results: Sequence[Result]) -> Statement:
    if not (known := [result for result in results if result.resonance]):
        why = (
            "there are no modes in water"
            if not results[0].wet_frequencies
            else "no load turns the shaft"
        )
        if results[0].rudder:
            why = "a rudder has no orders to meet"
        return Statement(f"Resonance is not assessed, since {why}.")
    if fluttering := [result for result in known if told([result], "flutter")]:
        text = "a mode may flutter, and no stress here allows for that"
        return Statement(f"Vibration matters in {names(fluttering)}: {text}.")
    ranked = sorted(known, key=lambda result: -(result.dynamic_amplification or 0))
    if amplified := [each for each in ranked if (each.dynamic_amplification or 0) >= MATTERS]:
        return _matters(amplified)
    if not ranked[0].dynamic_amplification:
        return _by_margins(known)
    if open_doubts := [each for result in ranked for each in _unanswered(result)]:
        return Statement(
            f"Resonance cannot be ruled out: {_cited(open_doubts[0], results)}.", _same(open_doubts)
        )
    return _little(ranked)


def meeting(near: Nearness, blades: int) -> str:
    gap = "meets" if abs(near.margin) < 0.005 else f"is {abs(near.margin):.1%} from"
    return f"wet mode {near.mode} {gap} {order_name(near.order, blades)}"


def _response(result: Result) -> SpeedResponse:
    assert result.resonance and result.resonance.response
    return result.resonance.response


def _wake(result: Result) -> str:
    return "an assumed wake" if _response(result).assumed_wake else "this wake"


def _matters(amplified: Sequence[Result]) -> Statement:
    worst, response = amplified[0], _response(amplified[0])
    most = f", most in {worst.material}" * bool(amplified[1:])
    load = f" in load case {response.load_case}" * bool(worst.load_cases)
    cause = "".join(f", where {meeting(n, worst.blades)}" for n in response.at_worst_speed[:1])
    return Statement(
        f"Resonance matters in {names(amplified)}{most}: in {_wake(worst)}, vibration adds "
        f"{share_text(response.worst_amplification - 1)} to the alternating stress at "
        f"{response.worst_rpm:.0f} rpm{load}{cause}.",
        [each for r in amplified if not _unanswered(r) for each in told([r], "resonance")],
    )


def _little(ranked: Sequence[Result]) -> Statement:
    added = _response(ranked[0]).worst_amplification - 1
    amount = f"at most {percentage(added)}" if added > 0 else "nothing"
    text = f"Resonance matters little: it adds {amount} to the peak alternating stress in "
    text += _wake(ranked[0])
    near = told(ranked, "resonance", "damped-resonance")
    text += "".join(f", although {_cited(each, ranked)}" for each in near[:1])
    return Statement(f"{text}.", near)


def _by_margins(results: Sequence[Result]) -> Statement:
    each = [(result.resonance.nearest, result) for result in results if result.resonance]
    margin, result = min(each, key=lambda pair: abs(pair[0].margin))
    near = Nearness(**dict(margin), order=margin.nearest_order)
    return Statement(
        "Resonance is judged by margins alone, with no stress computed: the nearest is in "
        f"{result.material}, where {meeting(near, result.blades)}."
    )


def _unanswered(result: Result) -> list[Told]:
    """The warnings of resonances whose stress is not in the dynamic amplification."""
    near = _response(result).at_running_speed if result.dynamic_amplification else []
    warned = told([result], "resonance")
    answered = len({(each.mode, each.order) for each in near})
    return told([result], *_UNSEEN) + warned * (len(warned) > answered)


def _cited(which: Told, results: Sequence[Result]) -> str:
    name, diagnostic = which
    for_all = all(diagnostic in result.diagnostics for result in results)
    return f"in {name} " * (not for_all) + fact_of(diagnostic)


def _same(doubts: Sequence[Told]) -> list[Told]:
    """Those that the first says in full."""
    first = doubts[0][1]
    return [each for each in doubts if each[1] == first and ". " not in first.text]
