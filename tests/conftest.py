import os

import pytest
from helpers import DATA, SAMPLE, pipe, run, toy_corpus, write
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", max_examples=100, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), max_examples=2000, derandomize=False)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def data():
    if not (DATA / "en").is_dir():
        pytest.skip(f"the corpora are not at {DATA}; set DATA (see docs/data.md)")
    return DATA


@pytest.fixture(scope="session")
def annotated():
    return pipe("tokenize | tag | chunk | normalize", SAMPLE.read_text())


@pytest.fixture(scope="session")
def toy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    write(folder / "train.txt", toy_corpus(150))
    write(folder / "test.txt", toy_corpus(30, seed=1))
    run("chunk", "train", "--preset", "prefix-suffix", "-o", folder / "model.npz", folder / "train.txt")
    return folder
