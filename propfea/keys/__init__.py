"""The keys of a case: their types, units, ranges and messages."""
