"""The product installed outside the checkout. It is skipped without a package index."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_init_then_compare_works(source, tmp_path):
    def call(*arguments):
        return subprocess.run(arguments, cwd=tmp_path, check=True, stdout=subprocess.PIPE).stdout

    index = sys.executable, "-m", "pip", "index", "versions", "--retries=1", "hatchling"
    if subprocess.run(index, capture_output=True).returncode:
        pytest.skip("no package index answers")
    target = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
        (target,) = tmp_path.glob("*.whl")
    call(sys.executable, "-m", "venv", "env")
    call("env/bin/pip", "install", "--quiet", "-c", ROOT / "constraints.txt", target)
    call("env/bin/propfea", "init")
    results = json.loads(call("env/bin/propfea", "compare", "reference.toml", "--json"))["results"]
    assert [result["material"] for result in results] == ["NAB", "CFRP"]
