# Each target installs what it needs into .venv first.
PYTHON ?= python3
BIN = .venv/bin
INSTALL = $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
BENCHMARKS = against_release against_c logistic orbits modular_power binary32 waiting many_claims repairs

.PHONY: check report gate test lint docs benchmark

check: .venv/with-prove
	$(BIN)/verify run-all --out build/reports

report: .venv/with-prove
	$(BIN)/verify run-all --prove --mutate

gate: .venv/with-prove
	$(BIN)/verify run-all --prove --baseline reports/results.json --out build/reports

test: .venv/with-dev
	$(BIN)/pytest --numprocesses auto --dist loadgroup -rs

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/with-dev
	$(BIN)/python docs/generate.py

benchmark: .venv/with-prove .venv/with-benchmark
	for each in $(BENCHMARKS); do $(BIN)/python benchmarks/$$each.py || exit; done

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/with-%: .venv/pyvenv.cfg pyproject.toml constraints.txt
	$(INSTALL) '.[$*]'
	touch $@
