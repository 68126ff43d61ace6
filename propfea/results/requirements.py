"""The part of a result that tells of the case's own requirements."""

from propfea.results.record import Record


class Requirement(Record):
    """One limit of `[require]`, beside the value that was found."""

    limit: str
    """The limit, as the case gives it."""
    found: float | None
    """The value of its figure, in SI units, degrees or rpm. It is null if the result lacks it."""
    passed: bool
    """True if the limit is met. One that could not be evaluated has not passed."""
    remark: str = ""
    """Why it could not be evaluated, or else why its outcome is in doubt. Otherwise it is empty."""
