"""Building the bundled models, experiments and benchmarks. The Makefile runs these."""
