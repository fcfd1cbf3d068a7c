"""Simple noun phrases, by statistics and by rules (Takeda et al.)."""
