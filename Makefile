# Needs only Python 3.11 or later, and Node.js for lint. Everything else is installed into .venv.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
LOWEST := .venv/lowest
BIOME := npx --yes --cache .venv/npm @biomejs/biome@2.6.11

.PHONY: run install test test-lowest lint words benchmark
.PRECIOUS: .venv/with-%

run: install
	@exec $(BIN)/quaycrew up --demo $(ARGS)

install: .venv/installed

# The tests start hundreds of processes, and each would compile every module again.
test test-lowest: export PYTHONDONTWRITEBYTECODE :=

test: .venv/with-test
	$(BIN)/python -m pytest --numprocesses auto $(ARGS)

# The service on the lowest versions that pyproject.toml allows, in an environment of its own.
test-lowest: .venv/with-lowest
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(LOWEST)
	$(BIN)/uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --editable .
	$(BIN)/uv pip install --quiet --python $(LOWEST) $$(grep -iE '^(pytest|pytest-xdist|pyyaml|requests)==' constraints.txt)
	$(LOWEST)/bin/python -m pytest --numprocesses 2 tests/install/test_whole_service.py tests/services/test_compose.py

lint: .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIOME) lint --error-on-warnings

# Brings the translations' entries up to date. ARGS=de starts another language.
words: install
	$(BIN)/python -m shared.language.extraction $(ARGS)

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
