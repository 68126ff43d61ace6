"""Finite-element stress and vibration analysis of marine propeller blades.

    case = propfea.load_case("tug.toml")
    bronze, carbon = propfea.compare(case, ["NAB", "CFRP[0/45/-45/0]s"])

What this package exports is the supported API. Each name is imported when first used, so that the
command line starts at once.
"""

import lazy_loader

from propfea.shadowing import refuse_shadowed_packages

__version__ = "0.3.0"

refuse_shadowed_packages()

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
