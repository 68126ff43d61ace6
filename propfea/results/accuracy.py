"""The mesh of a result, and the estimates of its error."""

from pydantic import ConfigDict

from propfea.results.record import Record


class ErrorEstimates(Record):
    """Estimates of the mesh error. Each says how far a figure may be from that of an infinitely
    fine mesh, as a fraction of the figure. An estimate is null if the figure is absent, or lies at
    a singularity. The uncertainty of the load is not included.
    """

    model_config = ConfigDict(extra="allow")  # an assessment may add its own

    blade_mass: float
    """The error of the mass of the blade."""
    max_deflection: float
    """The error of the largest deflection."""
    max_von_mises: float | None
    """The error of the largest von Mises stress."""
    max_principal: float | None
    """The error of the largest principal stress."""
    safety_factor: float | None
    """The error of the safety factor."""
    body_safety_factor: float | None = None
    """The error of the safety factor of the body."""
    root_safety_factor: float | None = None
    """The error of the safety factor of the root."""
    fatigue_factor: float | None = None
    """The error of the fatigue factor in the wake."""
    dynamic_amplification: float | None = None
    """The error of the dynamic amplification that follows from the error of the first wet
    frequency.
    """
    ice_stress: float | None = None
    """The error of the largest von Mises stress under the ice loads."""
    ice_amplitude: float | None = None
    """The error of the stress amplitude under the ice loads."""
    rule_stress: float | None = None
    """The error of the largest stress of RINA's stress analysis."""
    life: float | None = None
    """The error of the fatigue life."""
    dry_frequencies: list[float]
    """The error of each natural frequency in air."""
    wet_frequencies: list[float]
    """The error of each natural frequency in water, with that of the panels for the added mass."""

    @property
    def largest(self) -> float:
        of_stress = self.max_von_mises, self.max_principal, self.safety_factor, self.fatigue_factor
        stresses = (error or 0 for error in of_stress)
        return max(self.max_deflection, *stresses, *self.dry_frequencies, *self.wet_frequencies)


class Discretisation(Record):
    """The mesh and the solver that gave the result."""

    level: float
    """The level of `mesh.resolution` that was solved last."""
    elements: int
    """The number of quadratic tetrahedra."""
    layers: int
    """The number of layers of elements through the thickness."""
    least_jacobian_ratio: float
    """The quality of the worst element: a lower bound on its smallest Jacobian determinant divided
    by its largest.
    """
    panels: int
    """The number of panels for the added mass. It is 0 if there are no wet modes."""
    modal_basis: int
    """The number of vectors in the basis from which the modes were found."""
    solver: str
    """The solver of the equations: `"rslab"`, `"SuperLU"` or `"reduced basis"`."""
