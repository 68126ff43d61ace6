"""Many lay-ups of one shape, analysed on a reduced basis."""
