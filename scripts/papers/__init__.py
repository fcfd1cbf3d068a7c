"""One module for each paper that `make reproduce` reruns."""
