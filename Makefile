PYTHON ?= $(firstword $(foreach name,python3 python3.11 python3.12 python3.13 python3.14,\
	$(shell $(name) -c 'import sys; sys.version_info >= (3, 11) and print("$(name)")' 2>/dev/null)))
BIN := .venv/bin
INSTALLED := .venv/.installed
JS := .ci/javascript
JS_INSTALLED := $(JS)/node_modules/.package-lock.json
INSTALLER ?= $(BIN)/pip install --disable-pip-version-check

.PHONY: demo test install check check-quick check-types check-javascript bench fuzz chaos lock

demo: $(INSTALLED)
	@$(BIN)/tocsin demo

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

install: $(INSTALLED)

check: check-quick check-types

check-quick: $(INSTALLED) check-javascript
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/python -m compatibility

check-types: $(INSTALLED)
	$(BIN)/mypy

check-javascript: $(JS_INSTALLED)
	$(JS)/node_modules/.bin/biome lint --error-on-warnings .
	node $(JS)/check-types.js

bench: $(INSTALLED)
	$(BIN)/python -m benchmarks

chaos: $(INSTALLED)
	$(BIN)/python -m chaos

fuzz: $(INSTALLED)
	$(BIN)/python -m fuzz

# Needs uv. Its own lock file is not used, since that records the hosts it downloaded from.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file constraints.txt

$(INSTALLED): pyproject.toml constraints.txt
	@test -n "$(PYTHON)" || { echo "Tocsin needs Python 3.11 or later: make PYTHON=/path/to/it" >&2; exit 1; }
	@echo "Installing Tocsin into .venv" >&2
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(INSTALLER) --quiet --constraint constraints.txt --editable '.[dev]'
	@$(BIN)/python -m compileall -q cli libs services
	@touch $@

$(JS_INSTALLED): $(JS)/package.json $(JS)/package-lock.json
	@command -v npm >/dev/null || { echo "Checking the JavaScript needs Node 18 or later, with npm" >&2; exit 1; }
	cd $(JS) && npm ci --ignore-scripts --no-audit --no-fund
