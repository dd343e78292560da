PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check

.PHONY: lab test lint lint-js notebooks html

lab: .venv/has-course  ## Open the course in JupyterLab
	$(BIN)/modspec lab notebooks $(ARGS)

test: .venv/has-test  ## Run the tests, the docstring examples and the notebooks
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/has-lint  ## Check style and types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-js: node_modules/has-eslint  ## Check the JavaScript; the only command that needs Node
	npx --no-install eslint --max-warnings 0 .

notebooks: .venv/has-course  ## Re-execute the notebooks and save their outputs
	$(BIN)/python scripts/save_notebooks.py $(ARGS)

html: .venv/has-book  ## Build the book in build/html; REPOSITORY=https://... adds links to Binder
	$(BIN)/python scripts/build_html.py --repository "$(REPOSITORY)" $(ARGS)

node_modules/has-eslint: package.json
	npm install --silent --no-package-lock --no-audit --no-fund
	@touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "modspec needs Python 3.11 or later. Name one, as in: make lab PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/has-course: pyproject.toml | $(BIN)/pip
	@echo "Installing into .venv, which takes a minute or two the first time."
	$(PIP) --editable .
	@touch $@

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(PIP) --editable ".[$*]"
	@touch $@
