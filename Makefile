# make            build .venv and install termkit into it
# make demo       run the pipeline on a sample abstract
# make test       run the tests; lint, fuzz, test-checked and dist-check go further
# make models     rebuild the bundled models; scores, bench and reproduce measure them (all need DATA)
DATA ?= ../shared/data
SYSTEM_PYTHON ?= python3

SHELL = bash
.SHELLFLAGS = -eo pipefail -c
.DELETE_ON_ERROR:
.PHONY: all demo test lint fuzz test-checked dist-check man models scores bench reproduce clean

BIN = .venv/bin
PYTHON = $(BIN)/python
TERMKIT = $(BIN)/termkit
INSTALLED = .venv/installed
EN = $(DATA)/en
ABSTRACTS = $(EN)/abstracts/abstracts.tsv.gz
KERNELS = $(wildcard termkit/*/*.pyx termkit/*/*.pxd)
export DATA

all: $(INSTALLED)

$(PYTHON):
	$(SYSTEM_PYTHON) -m venv .venv

$(INSTALLED): pyproject.toml setup.py $(KERNELS) | $(PYTHON)
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

ja.extras = ja
test.extras = test,ja,cluster,plot
bench.extras = bench,ja,plot
.venv/%-installed: pyproject.toml | $(INSTALLED)
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --editable '.[$($*.extras)]'
	touch $@

demo: $(INSTALLED)
	$(TERMKIT) tokenize docs/sample.txt | $(TERMKIT) tag | $(TERMKIT) chunk | $(TERMKIT) normalize | $(TERMKIT) convert --to terms

test: $(INSTALLED) .venv/test-installed
	$(PYTHON) -m pytest $(TESTS)

lint: $(INSTALLED) .venv/test-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(CURDIR)/$(BIN):$$PATH" cython-lint $(KERNELS)
	$(BIN)/mypy

fuzz: $(INSTALLED) .venv/test-installed
	HYPOTHESIS_PROFILE=long $(PYTHON) -m pytest tests/test_fuzz.py

# A copy of the package, built with bounds checks in its kernels, goes ahead of the installed one.
test-checked: $(INSTALLED) .venv/test-installed
	TERMKIT_BOUNDSCHECK=1 $(PYTHON) setup.py --quiet build --build-base build/checked --build-lib build/checked/lib
	PYTHONPATH=$(CURDIR)/build/checked/lib TERMKIT_BOUNDSCHECK=1 $(BIN)/pytest $(TESTS)

dist-check: $(INSTALLED) .venv/test-installed
	scripts/dist-check

man: $(INSTALLED) .venv/test-installed
	$(PYTHON) -m scripts.man man

clean:
	rm -rf .venv build dist termkit.egg-info termkit/*/*.so

include scripts/corpora.mk
# Only when asked: on a fresh clone any other goal would find the committed models older than their tables.
ifneq ($(filter models $(MODELS)/%,$(MAKECMDGOALS)),)
include scripts/models.mk
endif
include scripts/bench.mk
include scripts/reproduce.mk
