"""Lifting-line design of a cavitation-free propeller, after Eckhardt and Morgan (1955).

Their method is taken second-hand from D.-J. Eom, "Design of High-Speed Craft Propellers".
"""

from hydro.design.procedure import design_propeller
from hydro.design.requirements import Requirements
from hydro.design.result import Design

__all__ = ["Design", "Requirements", "design_propeller"]
