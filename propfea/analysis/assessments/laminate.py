"""What the model of a laminate leaves out."""

from collections.abc import Iterator

from fea.plies.columns import THINNEST_CORE
from geometry.blade import Blade
from materials.layup import Layup
from propfea.diagnostics import Diagnostic, note, warning
from propfea.results.result import Result
from propfea.wording.phrases import figure


def laminate_diagnostics(result: Result, blade: Blade, layup: Layup) -> Iterator[Diagnostic]:
    if (clamp := result.clamp_factor) is not None:
        yield note(
            "joint",
            "No safety factor covers the joint with the hub, or the lower half of the fillet "
            f"({figure(1e3 * blade.fillet_radius / 2)} mm). Design the joint for the root's loads.",
        )
        if clamp < 1 <= (result.least_factor or 0):
            yield warning(
                "weak-joint",
                f"the laminate would fail where the model clamps it, with a factor of "
                f"{figure(clamp)} that is not converged. No safety factor covers the joint",
            )
    if (stacking := layup.stacking) is None:
        return
    fibres = (
        "The fibres run as one piece of fabric lays them, with their angles true at mid-blade."
        if stacking.draped
        else "Each ply keeps its angle to the sections everywhere, as one piece of fabric cannot."
    )
    yield note("real-plies", f"{fibres} The local stress at the end of a ply is left out.")
    root = result.root_criterion
    in_fillet = root and root.place.radius_ratio < blade.fillet_ratio
    if layup.is_sandwich and root and in_fillet and root.place.ply_number is None:
        yield warning(
            "core-in-fillet",
            "the core governs the root, where the bent skins pull on it or crush it. That stress "
            "grows on a finer mesh, so the root's factor is too high. Fill the root with a group "
            "of plies that has its own radii",
        )
    if stacking.core is not None:
        yield note(
            "core",
            f"The core is not checked at its edge, where it has under {THINNEST_CORE:.0%} of the "
            "thickness and its stress is singular. Nor are its bond, or wrinkling of the skins.",
        )
