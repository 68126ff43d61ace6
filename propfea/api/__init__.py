"""The public functions that write files, or that join several floors."""

from collections.abc import Sequence

from propfea.results.result import Result, Results


def _notebook_table(results: Sequence[Result]) -> str:
    from propfea.report.analysis import notebook_table

    return notebook_table(results)


# A notebook asks the result itself for its table, and a result knows nothing of the report.
Results._as_html = _notebook_table
