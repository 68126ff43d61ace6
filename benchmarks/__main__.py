import argparse
import tempfile
from pathlib import Path

from benchmarks import everyday, fast_sweep, load_cases, scaling

PARTS = {
    "commands": everyday.commands,
    "plies": everyday.plies,
    "calculix": scaling.calculix,
    "loads": load_cases.ten_loads,
    "wake": load_cases.ten_loads_in_a_wake,
    "sweep": everyday.sweep,
    "fast": fast_sweep.thousands,
    "million": scaling.million,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Speed and memory.")
parser.add_argument("parts", nargs="*", help=f"Of {', '.join(PARTS)}. Default: all but the last.")
for part in parser.parse_args().parts or list(PARTS)[:-1]:
    if part not in PARTS:
        parser.error(f"{part} is not one of {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as folder:
        PARTS[part](Path(folder))
