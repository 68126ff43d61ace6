"""A model's response to steady loads."""
