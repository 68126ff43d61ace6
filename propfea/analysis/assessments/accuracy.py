"""Where the mesh or linear theory leaves a figure in doubt."""

from collections.abc import Iterator

from propfea.analysis.assessments.base import Assessment
from propfea.diagnostics import Diagnostic, warning
from propfea.results.result import Result

_LARGE_DEFLECTION = 0.05  # of the span
_LARGE_ERROR = 0.1


class Accuracy(Assessment):
    """On a reduced basis the error estimates are other designs', and must not pass as its own."""

    why_full = None

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        case, blade = self.solution.case, self.solution.subject.blade
        yield from self._about_root(result)
        share = result.max_deflection / blade.span
        if share > _LARGE_DEFLECTION:
            yield warning(
                "large-deflection",
                f"the deflection is {share:.0%} of the span, which is too large for linear theory",
            )
        largest, tolerance = result.error_estimates.largest, case.mesh.tolerance
        if tolerance is not None and largest > tolerance:
            yield warning(
                "tolerance-not-met",
                f"the tolerance of {tolerance:.2%} is not met: the finest mesh that fits leaves an "
                f"estimated error of {largest:.2%}",
            )
        elif tolerance is None and largest > _LARGE_ERROR:
            text = f"an error estimate is {largest:.0%}. Use a finer resolution, or --tolerance"
            if self.solution.reduced:
                text = (
                    f"other designs of this shape have an error estimate of up to {largest:.0%}, "
                    "and this one has none of its own. Run it by itself before relying on it"
                )
            yield warning("large-error", text)
        if case.modes.wet and result.hub and result.entrained_water is None:
            yield warning(
                "no-entrained-water",
                "the roots leave no hub between them, so the entrained water is not computed",
            )

    def _about_root(self, result: Result) -> Iterator[Diagnostic]:
        """The least factor has warnings of its own."""
        root, error = result.root_criterion, result.error_estimates.root_safety_factor
        if root is None or root.safety_factor == result.safety_factor:
            return
        if error is None or (error > _LARGE_ERROR and not self.solution.reduced):
            why = f"{root.place} is a singularity"
            if error is not None:
                why = f"its error estimate is {error:.0%}. Use a finer resolution"
            yield warning("root-not-converged", f"the root's safety factor is not converged: {why}")
