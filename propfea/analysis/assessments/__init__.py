"""The checks on a solution, each in one place. `registry.py` lists them."""
