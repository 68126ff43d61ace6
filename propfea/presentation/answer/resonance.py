"""Whether resonance matters."""

from collections.abc import Sequence

from propfea.diagnostics.codes import known
from propfea.presentation.answer.statement import Statement, names, share_text, told
from propfea.results.resonance import Nearness, SpeedResponse
from propfea.results.result import Result
from propfea.wording.phrases import order_name, percentage

MATTERS = 1.1
"""The dynamic amplification from which resonance is said to matter. It is our own choice."""

# Why the dynamic amplification may not be the whole truth, by the code of the warning.
_UNSEEN = {
    "blade-rate-not-in-wake": "a mode is near an order that the wake lacks",
    "resonance-not-computed": "a mode is near blade rate under a load with no computed response",
    "few-orders": "the wake has too few orders",
    "too-few-modes": "too few modes are computed",
    "low-first-frequency": "the first frequency in water is under three times the shaft rate",
}
known(*_UNSEEN)


def resonance(results: Sequence[Result]) -> Statement:
    """The warnings give each mode that is near an order, so the sentence does not."""
    if not (assessed := [result for result in results if result.resonance]):
        if results[0].rudder:
            return Statement("Resonance is not assessed for a rudder.")
        why = (
            "no load turns the shaft"
            if results[0].wet_frequencies
            else "there are no modes in water"
        )
        return Statement(f"Resonance is not assessed, since {why}.")
    if fluttering := [result for result in assessed if told([result], "flutter")]:
        text = "a mode may flutter, and no stress here allows for that"
        return Statement(f"Vibration matters in {names(fluttering)}: {text}.")
    ranked = sorted(assessed, key=lambda result: -(result.dynamic_amplification or 0))
    if amplified := [each for each in ranked if (each.dynamic_amplification or 0) >= MATTERS]:
        return _matters(amplified)
    if not ranked[0].dynamic_amplification:
        return _by_margins(assessed)
    for code, why in _UNSEEN.items():
        if open_to_it := [result for result in assessed if told([result], code)]:
            where = f" in {names(open_to_it)}" * (open_to_it != list(results))
            return Statement(f"Resonance cannot be ruled out{where}, since {why}.")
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
        f"{response.worst_rpm:.0f} rpm{load}{cause}."
    )


def _little(ranked: Sequence[Result]) -> Statement:
    added = _response(ranked[0]).worst_amplification - 1
    amount = f"at most {percentage(added)}" if added > 0 else "nothing"
    text = f"Resonance matters little: it adds {amount} to the peak alternating stress in "
    text += _wake(ranked[0])
    near = told(ranked, "resonance", "damped-resonance")
    return Statement(f"{text}{', although a mode is near an order' * bool(near)}.")


def _by_margins(results: Sequence[Result]) -> Statement:
    each = [(result.resonance.nearest, result) for result in results if result.resonance]
    margin, result = min(each, key=lambda pair: abs(pair[0].margin))
    near = Nearness(**dict(margin), order=margin.nearest_order)
    return Statement(
        "The stress from resonance is not computed; the smallest margin is in "
        f"{result.material}, where {meeting(near, result.blades)}."
    )
