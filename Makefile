PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
CORPUS := ../shared/corpus

.PHONY: run test quick lint bench clean

run: $(INSTALLED)
	@$(BIN)/exdate run samples/notices --positions samples/positions.csv

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto

quick: $(INSTALLED)
	$(BIN)/pytest -q -n auto -m 'not slow'

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED)
	$(BIN)/pip install -q -c constraints.txt -e '.[bench]'
	$(BIN)/python -m benchmarks $(if $(wildcard $(CORPUS)),--pdfs $(CORPUS)/reference --scans $(CORPUS)/hard-forms)

clean:
	rm -rf .venv exdate-out

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -c constraints.txt -e '.[dev]'
	@touch $@
