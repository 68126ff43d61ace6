# Every target makes the environment that it needs, in .venv.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

# The tests run side by side, so each keeps to one thread.
ALONE := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

.PHONY: demo test validate lint bench manual docs gallery libraries

demo: libraries
	$(BIN)/propfea compare cases/reference.toml

test: libraries
	$(ALONE) $(BIN)/pytest -n auto -m "not slow"

validate: libraries
	$(ALONE) $(BIN)/pytest -n 2 -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: libraries
	$(BIN)/python -m benchmarks

manual: $(READY)
	$(BIN)/python docs/reference.py

docs: $(READY)
	$(BIN)/mkdocs build --strict

gallery: libraries
	$(BIN)/python docs/gallery.py
	$(BIN)/python docs/drawing.py

# Compiled here, as pip does on installing, in case Python is set not to keep its bytecode.
libraries: $(READY)
	@$(BIN)/python -m compileall -q propfea fea hydro geometry materials
	@$(BIN)/python -m propfea.system

# venv would keep the interpreter of an environment that an older Python made.
$(READY): pyproject.toml constraints.txt
	@$(BIN)/python -c "import sys; assert sys.version_info >= (3, 15)" 2> /dev/null || rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
