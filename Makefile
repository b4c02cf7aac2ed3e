PYTHON ?= python3
BIN := .venv/bin

.PHONY: install run dev test test-quick lint format constraints

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and "Slotwise needs Python 3.11 to 3.14: make PYTHON=python3.12 …")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

run: install
	@exec $(BIN)/python manage.py run $(ARGS)

dev: install
	@SLOTWISE_DEBUG=1 exec $(BIN)/python manage.py run --reload

# The search loops are compiled once, before the test processes would each do it.
test: install
	$(BIN)/python manage.py warm_up
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

# Left out are the tests that run a solver, which would have to be compiled, and the slowest generated cases.
SLOW := benchmark generated_requests groups privacy round_trips solves

test-quick: install
	NUMBA_DISABLE_JIT=1 $(BIN)/python -m pytest --numprocesses 2 --dist loadfile tests/conference \
		$(SLOW:%=--ignore-glob '*/test_%.py')

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djangofmt --check templates
	$(BIN)/biome format static
	$(BIN)/mypy
	$(BIN)/lint-imports

format: install
	$(BIN)/ruff check --select I --fix .
	$(BIN)/ruff format .
	$(BIN)/djangofmt templates
	$(BIN)/biome format --write static

constraints:
	uv pip compile --universal --no-header --no-annotate --python-version 3.11 --extra dev pyproject.toml --output-file constraints.txt
