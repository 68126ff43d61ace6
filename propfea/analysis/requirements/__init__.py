"""Limits on the figures of a result, and whether it meets those of its case."""
