# Needs only Python 3.11 or later, and Node.js for lint. Everything else is installed into .venv.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
BIOME := npx --yes --cache .venv/npm @biomejs/biome@2.6.11

.PHONY: run install test lint benchmark
.PRECIOUS: .venv/with-%

run: install
	@exec $(BIN)/quaycrew up --demo $(ARGS)

install: .venv/installed

test: .venv/with-test
	$(BIN)/python -m pytest --numprocesses auto $(ARGS)

lint: .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIOME) lint --error-on-warnings

benchmark: .venv/with-benchmark
	$(BIN)/python -m benchmarks $(ARGS)

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Quaycrew needs Python 3.11 or later: make PYTHON=python3.11")'
	@echo "Installing Quaycrew into .venv. This takes a minute, once."
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	@touch $@

.venv/with-%: .venv/installed
	$(INSTALL) '.[$*]'
	@touch $@
