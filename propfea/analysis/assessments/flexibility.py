"""Where bending changes the load: divergence, a missed demand, or a blade taken as rigid."""

import math
from collections.abc import Iterator

from propfea.analysis.assessments.base import Assessment
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, warning
from propfea.results.factors import load_of
from propfea.results.result import Result
from propfea.wording.phrases import joined, with_unit

_LARGE_PITCH_CHANGE = 0.5  # degrees
_NEAR_DIVERGENCE = 1.5  # times the rpm
_DEMAND_MET = 0.005


class Flexibility(Assessment):
    why_full = None

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        rigid = result.advance_angle is not None and not (result.hydroelastic or result.crash_stop)
        if rigid and abs(result.pitch_change) > _LARGE_PITCH_CHANGE:
            yield warning(
                "pitch-change",
                f"the pitch changes by {result.pitch_change:+.2f} degrees at 0.7R, which would "
                "alter the load. Set load.flexible = true to include that effect",
            )
        yield from _about_rigid_loads(result)
        yield from _about_mixed_loads(self.solution.case)
        for least in result.factors[:1]:
            if (own := load_of(least, result)).hydroelastic and least.rpm != own.rpm:
                yield warning(
                    "scaled-flexible-load",
                    f"the factor at {least.rpm:.0f} rpm scales the load of {own.rpm:g} rpm, though "
                    "a flexible blade's load does not scale exactly. Confirm it by a run at that "
                    "speed",
                )
        tops = {run.place: run.highest for run in self.solution.vibration.runs}
        for k, load in enumerate(result.load_cases or [result]):
            if (bent := load.hydroelastic) is None:
                continue
            where = f"in load case {load.load_case} " if k else ""
            fastest = tops.get(k, 0)
            if (rpm := bent.divergence_rpm or math.inf) < _NEAR_DIVERGENCE * fastest:
                text = f"{where}the blade would diverge at about {rpm:.0f} rpm"
                if rpm <= fastest:
                    yield failure("divergence", f"{text}, inside the running range")
                else:
                    yield warning("divergence", text)
            if abs(bent.demand_missed_by or 0) > _DEMAND_MET:
                yield failure(
                    "demand-not-met",
                    f"{where}the flexible blade misses the thrust or power that was asked by "
                    f"{bent.demand_missed_by:+.1%}. The nearest that it comes at {load.rpm:g} rpm "
                    f"is {with_unit(load.thrust, 'N')} and {with_unit(load.power, 'W')}, at J = "
                    f"{load.advance_ratio:.3f}. Change the pitch or the rpm",
                )


def _about_rigid_loads(result: Result) -> Iterator[Diagnostic]:
    """Astern, a swept blade bends toward more load, so that a rigid one is on the unsafe side."""
    for k, load in enumerate(result.load_cases or [result]):
        if load.advance_angle is None or load.hydroelastic or not (k or load.crash_stop):
            continue
        if abs(load.pitch_change) > _LARGE_PITCH_CHANGE:
            cure = "Set its flexible = true"
            if load.crash_stop:
                cure = "Add its point as a load case with flexible = true"
            yield warning(
                "rigid-load",
                f"the load of case {load.load_case} is that of a rigid blade, but it changes the "
                f"pitch by {load.pitch_change:+.2f} degrees at 0.7R. The real load may be higher. "
                f"{cure}",
            )


def _about_mixed_loads(case: Case) -> Iterator[Diagnostic]:
    """A load case with its own operating point has the usual defaults, which is easy to miss."""
    main = case.load
    for name, load in case.load_cases.items() if main.flow and main.flow.flexible else ():
        if load.flow is None:
            continue
        how = ["as a rigid blade"] * (not load.flow.flexible)
        if how := how + [f"by the {load.kind} method"] * (load.kind != main.kind):
            yield warning(
                "mixed-loads",
                f"load case {name} is solved {joined(how)}, unlike the main load. To match it, "
                f'give it kind = "{main.kind}" and flexible = true',
            )
