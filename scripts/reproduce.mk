# Each result is a file under build/, made again only when its data or models change.
# `make scores` measures the bundled models and the default recipe; `make reproduce` reruns the papers.
RESULTS = build/reproduce
SCORES = build/scores
PAPERS = yamamoto yamada okazaki takeda iwakura
.PHONY: $(PAPERS)
FOLDER = @mkdir -p $(@D)
# The second line of eval's report, after a title.
summary = sed -n '2s/^/$(1): /p'

reproduce: $(PAPERS) $(RESULTS)/english-gains.txt $(RESULTS)/english/tagger.txt
$(PAPERS): %: $(RESULTS)/%.md
	@cat $<

# Yamamoto et al.
$(RESULTS)/yamamoto/plain.npz: $(EN)/genia-pos/train.tsv.gz $(TABLES)/words.txt
	$(FOLDER)
	$(TERMKIT) tokenize train --words $(word 2,$^) -o $@ $<
$(RESULTS)/yamamoto/genes.npz: $(EN)/genia-pos/train.tsv.gz $(TABLES)/words.txt $(TABLES)/genes.tsv
	$(FOLDER)
	$(TERMKIT) tokenize train --words $(word 2,$^) --dictionary $(word 3,$^) -o $@ $<
$(RESULTS)/yamamoto.md: $(RESULTS)/yamamoto/plain.npz $(RESULTS)/yamamoto/genes.npz
	$(PYTHON) -m scripts.papers.yamamoto $(DATA) $^ > $@

# Yamada et al. A result is named CORPUS.TASK.PRESET.DEGREE.json.
YAMADA = $(foreach corpus,small whole,$(foreach preset,baseline substring prefix-suffix,\
	$(foreach run,extraction.$(preset).2 extraction.$(preset).1 classification.$(preset).2,$(RESULTS)/yamada/$(corpus).$(run).json)))
part = $(word $(1),$(subst ., ,$*))
small.cv = --folds 5 --curve 4
whole.cv = --folds 2 --by document --curve 2

$(RESULTS)/yamada/whole.tsv: $(WORK)/genia.train.tsv $(WORK)/genia.dev.tsv $(WORK)/genia.test.tsv
	$(FOLDER)
	cat $^ > $@
$(RESULTS)/yamada/small.tsv: $(WORK)/genia.test.tsv
	$(FOLDER)
	awk '/^# newdoc/ { n++ } n <= 77' $< > $@
$(YAMADA): $(RESULTS)/yamada/%.json: $(RESULTS)/yamada/$$(call part,1).tsv
	$(TERMKIT) chunk cv --json --ignore DICT --preset $(call part,3) --degree $(call part,4) \
		$(if $(filter extraction,$(call part,2)),--no-classes) $($(call part,1).cv) $< > $@
$(RESULTS)/yamada.md: $(YAMADA) | .venv/bench-installed
	$(PYTHON) -m scripts.papers.yamada $(RESULTS)/yamada > $@

# Okazaki
SPLITS = $(DATA)/variants/splits
OKAZAKI = $(patsubst %,$(RESULTS)/okazaki/%.npz,spelling derivation inflection)
$(OKAZAKI): $(RESULTS)/okazaki/%.npz: $(SPLITS)/%/train.tsv.gz $(SPLITS)/%/train-words.txt.gz | $(INSTALLED)
	$(FOLDER)
	$(TERMKIT) normalize train --kind $* --words $(word 2,$^) -o $@ $<
$(RESULTS)/okazaki.md: $(OKAZAKI) $(SCORES)/terms.txt | .venv/bench-installed
	$(PYTHON) -m scripts.papers.okazaki $(DATA) $(RESULTS)/okazaki | cat - $(SCORES)/terms.txt > $@

# Takeda et al.
TAKEDA = $(RESULTS)/takeda
$(TAKEDA)/%.words: $(EN)/genia-np/%.tsv.gz
	$(FOLDER)
	(echo '# global.columns = FORM GOLD'; gzip -dc $< | cut -f1,3) > $@
$(TAKEDA)/supervised.npz: $(TAKEDA)/train.words $(MODELS)/tagger.npz
	$(TERMKIT) tag $< | $(TERMKIT) chunk train -o $@
$(TAKEDA)/every-%.npz: $(ABSTRACTS) | $(INSTALLED)
	$(FOLDER)
	gzip -dc $< | awk 'NR % $* == 0' | $(TERMKIT) snp train -o $@
$(RESULTS)/takeda.md: $(TAKEDA)/test.words $(TAKEDA)/supervised.npz $(patsubst %,$(TAKEDA)/every-%.npz,1000 100 10) $(MODELS)/snp.npz | .venv/bench-installed
	$(PYTHON) -m scripts.papers.takeda $(DATA) $(TAKEDA) > $@

# Iwakura. METHOD-1 has word information from all the unlabelled text, and METHOD-10 from a tenth.
IWAKURA = $(RESULTS)/iwakura
STEP = $(PYTHON) -m scripts.papers.iwakura $(DATA) $(IWAKURA)
METHODS = best intersection union all
EXTRACTORS = $(foreach scheme,IOB1 IOB2 IOE1 IOE2 IOBES,$(patsubst %,$(IWAKURA)/$(scheme)-%.npz,forward backward none))
FROM_ALL = $(patsubst %,$(IWAKURA)/%-1.npz,$(METHODS) clusters both)
FROM_A_TENTH = $(patsubst %,$(IWAKURA)/%-10.npz,$(METHODS))
$(EXTRACTORS): $(IWAKURA)/%.npz: $(JA_TRAIN) | .venv/ja-installed
	$(FOLDER)
	$(STEP) extractor $*
$(IWAKURA)/characters.npz: $(JA_TRAIN) | .venv/ja-installed
	$(FOLDER)
	$(STEP) characters
$(IWAKURA)/counts-10.npz: $(EXTRACTORS) $(JA_TEXT)
	$(STEP) counts 10
$(FROM_ALL): $(IWAKURA)/%.npz: $(WORK)/japanese.table
	$(FOLDER)
	$(STEP) augmented $* $<
$(FROM_A_TENTH): $(IWAKURA)/%.npz: $(IWAKURA)/counts-10.npz
	$(STEP) augmented $* $<
$(RESULTS)/iwakura.md: $(EXTRACTORS) $(IWAKURA)/characters.npz $(FROM_ALL) $(FROM_A_TENTH)
	$(STEP) report > $@

# What word information adds in English: train on the training split, and score the dev split.
$(RESULTS)/english/%.plain.tsv: $(WORK)/%.train.tsv $(WORK)/%.dev.tsv $(MODELS)/medline.npz
	$(FOLDER)
	$(TERMKIT) chunk train --ignore DICT -o $@.npz $<
	$(TERMKIT) chunk -m $@.npz $(word 2,$^) > $@
$(RESULTS)/english/%.augmented.tsv: $(WORK)/%.train.tsv $(WORK)/%.dev.tsv $(WORK)/%.table
	$(FOLDER)
	$(TERMKIT) chunk train --ignore DICT --augment $(word 3,$^) -o $@.npz $<
	$(TERMKIT) chunk -m $@.npz $(word 2,$^) > $@
$(RESULTS)/english/tagger.table: $(EN)/genia-pos/train.tsv.gz $(WORK)/abstracts.tsv
	$(FOLDER)
	$(TERMKIT) augment train --no-clusters --labelled $< -o $@ $(word 2,$^)
$(RESULTS)/english/tagger.txt: $(EN)/genia-pos/train.tsv.gz $(RESULTS)/english/tagger.table
	for options in '' '--augment $(word 2,$^)'; do $(TERMKIT) tag train $$options -o $@.npz $<; \
		$(TERMKIT) tag -m $@.npz $(EN)/genia-pos/dev.tsv.gz | $(TERMKIT) eval | sed -n '2s/;.*//p'; \
	done > $@
$(RESULTS)/english-gains.txt: $(foreach name,$(CHUNKERS),$(RESULTS)/english/$(name).plain.tsv $(RESULTS)/english/$(name).augmented.tsv)
	for name in $(CHUNKERS); do echo $$name; \
		$(TERMKIT) eval --interval --compare $(@D)/english/$$name.plain.tsv $(@D)/english/$$name.augmented.tsv | sed -n '2p;/FB1: .*[ ;]p = /p;/interval/p'; \
	done > $@

# The bundled models and the default recipe, on the test splits.
COLUMN_CORPORA = conll2000 jnlpba ncbi-disease bc5cdr bc2gm
scores: $(patsubst %,$(SCORES)/%.txt,tokenizer tagger $(CHUNKERS) $(COLUMN_CORPORA) yamcha substring terms wac kwdlc)
	@cat $^

$(SCORES)/tokenizer.txt: $(MODELS)/tokenizer.npz
	$(FOLDER)
	$(PYTHON) -m scripts.tokenizer_scores $(DATA) test > $@
$(SCORES)/tagger.txt: $(MODELS)/tagger.npz
	$(FOLDER)
	$(TERMKIT) tag $(EN)/genia-pos/test.tsv.gz | $(TERMKIT) eval | $(call summary,tagger) > $@
$(CHUNKERS:%=$(SCORES)/%.txt): $(SCORES)/%.txt: $(MODELS)/%.npz $(MODELS)/tokenizer.npz $(MODELS)/tagger.npz
	$(FOLDER)
	$(TERMKIT) tokenize $($*.test) | $(TERMKIT) tag | $(TERMKIT) chunk -m $* | $(TERMKIT) eval --gold $($*.test) | $(call summary,$*) > $@
$(SCORES)/terms.txt: $(patsubst %,$(MODELS)/%.npz,tokenizer tagger inflection spelling phrases)
	$(FOLDER)
	$(PYTHON) -m scripts.term_scores $(DATA) test > $@
$(SCORES)/wac.txt $(SCORES)/kwdlc.txt: $(SCORES)/%.txt: $(MODELS)/ner-ja.npz | .venv/ja-installed
	$(FOLDER)
	$(TERMKIT) ner-ja $(JA)/$*/test.txt.gz | $(TERMKIT) eval --interval --gold $(JA)/$*/test.txt.gz | sed -n '2s/^/$*: /p;$$p' > $@

$(patsubst %,$(SCORES)/%.txt,tokenizer tagger terms $(CHUNKERS) $(COLUMN_CORPORA)) $(TAKEDA)/supervised.npz: | $(INSTALLED)

# $(1) is a corpus, and $(2) the options for training on its train and dev splits.
define train_and_score
$(FOLDER)
$(PYTHON) -m scripts.measure $(TERMKIT) chunk train $(2) -o $@.npz $(wildcard $(EN)/$(1)/train.t*.gz $(EN)/$(1)/dev.t*.gz) 2> $@.cost
$(TERMKIT) chunk -m $@.npz $(EN)/$(1)/test.t*.gz | $(TERMKIT) eval | $(call summary,$(basename $(@F))) | cat - $@.cost > $@
endef
$(COLUMN_CORPORA:%=$(SCORES)/%.txt): $(SCORES)/%.txt: $(MODELS)/medline.npz termkit/labeller/presets.py
	$(call train_and_score,$*)
$(SCORES)/yamcha.txt: termkit/labeller/presets.py | $(INSTALLED)
	$(call train_and_score,conll2000,--template 'F:-2..2:0.. T:-2..-1' --degree 2)
$(SCORES)/substring.txt: termkit/labeller/presets.py | $(INSTALLED)
	$(call train_and_score,jnlpba,--preset substring)
