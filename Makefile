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

include scripts/models.mk
