"""Figures as a reader sees them: in phrases, and in the rows of a table."""
