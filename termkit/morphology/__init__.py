"""The morphological analyser behind `tokenize` (Yamamoto et al.)."""
