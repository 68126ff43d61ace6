"""The published benchmarks, run through the product's own solver."""

from collections.abc import Callable

from fea.benchmarks import laminates, plies, rotation, solids, water
from fea.errors import SolutionError
from propfea.errors import ComputationError
from propfea.results.record import Record

_BENCHMARKS = (
    solids.thick_plate,
    solids.thin_plate,
    solids.tapered_membrane,
    solids.twisted_beam,
    laminates.pagano_plate,
    laminates.laminated_strip,
    plies.plates_of_real_plies,
    plies.sandwich_beam,
    plies.curved_laminate,
    water.spheroids,
    water.free_plate,
    water.cantilever_plate,
    rotation.spinning_cantilever,
)


class Benchmark(Record):
    """`error` and `tolerance` are fractions of the reference."""

    name: str
    computed: float
    reference: float
    error: float
    tolerance: float
    passed: bool
    source: str
    measured: float | None


def verify(*, progress: Callable[[str], None] | None = None) -> list[Benchmark]:
    """Runs the published benchmarks through the solver, to check an installation.

    Parameters
    ----------
    progress : callable, optional
        It is called with the name of each benchmark. `print` will do.

    Returns
    -------
    list of Benchmark
        One for each figure that is checked, with these attributes.

        - `name`, `source`: what is computed, and where its reference is published.
        - `computed`, `reference`: the two values, both in the benchmark's own unit.
        - `error`, `tolerance`: as fractions of the reference.
        - `passed`: whether the error is within the tolerance.
        - `measured`: a test value beside a reference that was itself computed, or None.

    Raises
    ------
    ComputationError
        If a benchmark cannot be solved.

    Examples
    --------
    >>> [each.name for each in propfea.verify() if not each.passed]
    []
    """
    figures = []
    for benchmark in _BENCHMARKS:
        if progress:
            progress(benchmark.__name__.replace("_", " "))
        try:
            figures += benchmark()
        except SolutionError as error:
            raise ComputationError(str(error)) from error
    return [Benchmark.model_validate(figure, from_attributes=True) for figure in figures]
