"""The one sequence labeller behind tag, chunk, ner-ja and augment."""
