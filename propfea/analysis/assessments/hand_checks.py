"""Taylor's and Kumai's figures beside the model's, and a warning where they differ too much."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from fea.checks.taylor import taylor_load
from geometry.beam import BeamSection
from geometry.forms import cosine_spacing
from materials.elastic import Isotropic
from materials.voigt import normal_component
from propfea.analysis.assessments.base import Assessment
from propfea.analysis.solution import Solution
from propfea.analysis.static.statics import LoadedModel
from propfea.diagnostics import Diagnostic, warning
from propfea.results.checks import Checks, StressPair, TaylorSection
from propfea.results.figures import HAND_CHECKS
from propfea.results.result import Result
from propfea.wording.phrases import figure
from propfea.wording.rows import Line

_SECTIONS = 0.25, 0.3, 0.4, 0.5, 0.6, 0.7

# How far, as a factor, the formulas can be from a sound model. They know nothing of twist, of
# skew or of the soft shear of a laminate.
_METAL, _LAMINATE = 1.35, 2.0


class HandChecks(Assessment):
    key, group, why_full = "checks", HAND_CHECKS, None

    @staticmethod
    def assess(solution: Solution) -> Checks:
        """A reduced basis leaves out Taylor's."""
        model, subject = solution.model, solution.subject
        density = solution.blade_mass / model.assembler.volumes[model.meshed.in_blade].sum()
        radii = [
            x for x in _SECTIONS if x > subject.blade.root_ratio + 0.01 and not solution.reduced
        ]
        return Checks(
            kumai=subject.kumai(model.layup, density, solution.case.water.density),
            taylor=[_section(solution.loaded[0], x) for x in radii],
        )

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        blade, layup = self.solution.subject.blade, self.solution.model.layup
        allowed = _METAL if isinstance(layup.solid, Isotropic) else _LAMINATE
        kumai = result.checks.kumai
        for medium, formula in (("air", kumai.dry), ("water", kumai.wet)) if kumai else ():
            computed = result.dry_frequencies if medium == "air" else result.wet_frequencies
            if computed and not 1 / allowed <= computed[0] / formula <= allowed:
                yield warning(
                    "kumai-disagrees",
                    f"the first natural frequency in {medium} is {computed[0] / formula:.2f} times "
                    f"Kumai's {formula:.4g} Hz. High skew, a thin or short blade, or a soft hub or "
                    "core can do that; otherwise check the inputs",
                )
                break
        clear = [s for s in result.checks.taylor if s.radius_ratio > blade.fillet_ratio + 0.03]
        if (
            clear
            and len(layup.laminates) == 1
            and not layup.stacking
            and clear[0].beam_same_load > 0
        ):
            ratio = clear[0].fe / clear[0].beam_same_load
            if not 1 / allowed <= ratio <= allowed:
                yield warning(
                    "beam-disagrees",
                    f"the finite-element tension at {clear[0].radius_ratio:g}R is {ratio:.2f} "
                    "times the beam's under the same load. High skew or a wide, thin blade can do "
                    "that, and Taylor's cantilever is then no guide",
                )

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        first = results[0]

        def pair(k: int, result: Result) -> str:
            section = result.checks.taylor[k]
            return f"{figure(section.beam / 1e6)}; {figure(section.fe / 1e6)}"

        yield Line(
            "Mode 1 by Kumai: dry; wet, Hz",
            lambda r: (k := r.checks.kumai) and f"{figure(k.dry)}; {figure(k.wet)}",
        )
        sections = first.checks.taylor
        clear = [k for k, section in enumerate(sections) if not section.in_fillet]
        for k in sorted({*clear[:2], *clear[-2:-1]}):
            yield Line(
                f"{first.beam_name}; FE at {sections[k].radius_ratio:g}R, MPa", partial(pair, k)
            )
        yield Line("Degrees of freedom", lambda r: f"{r.dofs:,}")


def _section(loaded: LoadedModel, x: float) -> TaylorSection:
    meshed = loaded.model.meshed
    blade, nodes = meshed.blade, meshed.mesh.nodes
    thickest = float(blade.forms.thickest(x))
    points = {
        "face": (thickest, 0),
        "back": (thickest, 1),
        "leading_edge": (0, 0.5),
        "trailing_edge": (1, 0.5),
    }
    around = [(s, side) for s in cosine_spacing(61) for side in (0, 1)]
    s, depth = np.array([*points.values(), *around]).T

    nodal = np.empty((len(nodes), 6))
    nodal[loaded.stress_nodes.nodes] = loaded.stress_in_space
    radial = blade.section_axes(blade.point(s, x, depth))[:, 2]
    solid = normal_component(meshed.sampler(s, x, depth) @ nodal, radial)

    section = BeamSection(blade, x)
    centrifugal, pushed = (
        section.load_of(nodes, f) for f in (loaded.centrifugal, loaded.load.forces)
    )
    assumed = pushed
    if (flow := loaded.load.flow) and not flow.pitch_setting:
        totals = flow.thrust_and_torque(blade, nodes, loaded.load.forces)
        assumed = taylor_load(BeamSection(flow.blade, x), *totals)
    beam = section.stress(assumed + centrifugal, s, depth)
    return TaylorSection(
        radius_ratio=x,
        in_fillet=x <= blade.fillet_ratio,
        beam=beam.max(),
        fe=solid.max(),
        beam_same_load=section.stress(pushed + centrifugal, s, depth).max(),
        beam_centrifugal=section.stress(centrifugal, s, depth)[beam.argmax()],
        points={name: StressPair(beam=beam[k], fe=solid[k]) for k, name in enumerate(points)},
    )
