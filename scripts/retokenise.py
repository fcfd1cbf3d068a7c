"""GENIA's sentences as `tokenize` cuts them, with GENIA's tags carried over, for training the tagger.

Only sentences that come out differently are written, since the tagger also trains on the corpus as it is.
Usage: python -m scripts.retokenise DATA SPLIT... > columns.tsv
"""

import sys
from bisect import bisect_right

from scripts.tokenizer_scores import analyse, genia
from termkit.core import model
from termkit.morphology.pieces import Cutter
from termkit.morphology.tokenizer import Tokenizer
from termkit.morphology.training import FRAGMENTS, Splitter


def main(data: str, *splits: str) -> None:
    documents = [document for split in splits for document in genia(data, split) if document["tokens"]]
    tagged = [[(d["text"][start:end], tag) for start, end, tag in d["tokens"]] for d in documents]
    splitter, tokenizer = (Splitter(Cutter("", FRAGMENTS, []), tagged), Tokenizer(model.load("tokenizer"), pos=True))
    for document in documents:
        text, gold = document["text"], document["tokens"]
        starts = [start for start, _, _ in gold]
        for sentence in analyse(tokenizer, text):
            rows, changed = [], False
            for token in sentence:
                start, end, tag = gold[bisect_right(starts, token.end - 1) - 1]
                word = " ".join(text[token.start : token.end].split())
                if (start, end) != (token.start, token.end):
                    changed = True
                    if token.start < start:
                        tag = token.tag  # a name of several words
                    else:
                        tag = "NN" if token.ids != "_" else splitter.part_tag(word, tag, token.end == end)
                rows.append(f"{word}\t{tag}\n")
            if changed:
                print("".join(rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
