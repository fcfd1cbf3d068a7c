BENCH = build/bench
PEERS = $(PYTHON) -m scripts.peers
BENCH_INPUTS = $(addprefix $(BENCH)/,all.tsv sample.tsv one.tsv japanese.txt one-japanese.txt baseline.xml.gz pos.crf terms.crf japanese.crf)

# PARTS may name some of: filters japanese batch training scaling
bench: $(BENCH_INPUTS) | .venv/bench-installed
	$(PYTHON) -m scripts.bench $(DATA) $(BENCH) $(PARTS) | tee $(BENCH)/results.md

$(BENCH)/all.tsv: $(ABSTRACTS)
	mkdir -p $(@D)
	gzip -dc $< > $@

$(BENCH)/sample.tsv: $(BENCH)/all.tsv
	awk 'NR % 10 == 0' $< > $@

$(BENCH)/one.tsv: $(BENCH)/sample.tsv
	head -1 $< > $@

$(BENCH)/japanese.txt: $(DATA)/ja/unlabelled/wikinews-00.txt.gz
	mkdir -p $(@D)
	gzip -dc $< > $@

$(BENCH)/one-japanese.txt: $(BENCH)/japanese.txt
	head -1 $< > $@

$(BENCH)/baseline.xml.gz: $(BENCH)/all.tsv | $(INSTALLED)
	$(PYTHON) -m scripts.baseline_file $(DATA) $@

# The models that are only applied learn from 4,000 sentences, which makes them smaller and so a little faster.
$(BENCH)/pos.crf: $(EN)/genia-pos/train.tsv.gz | $(BENCH)/all.tsv .venv/bench-installed
	$(PEERS) train en $< $@ 4000

$(BENCH)/terms.crf: $(EN)/jnlpba/train.tsv.gz | $(BENCH)/all.tsv .venv/bench-installed
	$(PEERS) train en $< $@ 4000

$(BENCH)/japanese.crf: $(DATA)/ja/kwdlc/train.txt.gz | $(BENCH)/all.tsv .venv/bench-installed
	$(TERMKIT) ner-ja $< > $@.tsv
	$(PEERS) train ja $@.tsv $@ 4000
