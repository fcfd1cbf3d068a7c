"""Tasks as data: the recipes that `train` starts from, and how options change them."""

import os
from dataclasses import dataclass, replace

from termkit.core.errors import TermkitError, UsageError
from termkit.core.schemes import OUTSIDE
from termkit.core.source import Source
from termkit.labeller import knowledge
from termkit.labeller.corpus import Corpus
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.recipe import Recipe
from termkit.labeller.template import is_crfpp, parse

YAMCHA = "F:-2..2:0.. T:-2..-1"
# What depends on one word alone costs nothing when applying. Each item with a * is a look-up for each token.
WORDS = """
    norm:-2..2:0 brief:-2..2:0 F:0:0 shape:-1..1:0 suffix2:-1..1:0 suffix3:-1..1:0 grams2-5:0:0@.7 parts:0:0
    norm:-3,3:0@.5 brief:-3,3:0@.5 suffix4:-1,1:0 prefix3:-1,1:0 length:0:0*brief:0:0
    cluster0:-2..2:0 cluster1:-2..2:0 cluster2:-2..2:0 cluster3:-1..1:0 cluster1:-3,3:0@.5
    norm:0:0*norm:-1,1:0 norm:-2:0*norm:-1:0 norm:1:0*norm:2:0
    brief:-1:0*brief:0:0*brief:1:0 brief:0:0*norm:-1,1:0 norm:0:0*brief:-1,1:0
    cluster1:0:0*cluster1:-1,1:0 cluster0:0:0*cluster0:-1,1,2:0
"""
NAMES = """
    F:-2..2:MATCH known:-1..1:0 F:0:MATCH*brief:0:0 F:0:MATCH*norm:1:0
    norm:0:LONG cluster1:0:LONG cluster2:0:LONG suffix3:0:LONG
"""
SYNTAX = (
    "norm:0:0*norm:-2,2:0 norm:-1:0*norm:1:0 suffix3:0:0*norm:-1,1:0 cluster1:0:0*norm:-1,1:0 norm:0:0*cluster1:-1,1:0"
)
POS = """
    norm:-2..2:0 brief:-1..1:0 F:0:0 shape:0:0 suffix1:-1..1:0 suffix2:-1..1:0 suffix3:-2..2:0
    grams2-5:0:0@.7 parts:0:0 cluster0:-2..2:0 cluster1:-2..2:0 cluster2:-1..1:0 cluster3:-1..1:0
    norm:0:0*norm:-1,1:0 norm:0:0*cluster1:-1,1:0 suffix2:0:0*norm:-2,-1,1:0 brief:-1:0*brief:0:0*brief:1:0
    cluster1:-2:0*cluster1:-1:0 cluster1:1:0*cluster1:2:0 cluster1:0:0*cluster1:-1,1:0
    cluster0:-1:0*cluster0:1:0*suffix2:0:0
"""
FURTHER_COLUMN = "F:-2..2:{0} F:0:{0}*F:-1,1:{0}"
SYNTAX_COLUMN = """
    F:0:{0}*F:-2,2:{0} F:-2:{0}*F:-1:{0} F:1:{0}*F:2:{0} F:-1:{0}*F:1:{0} F:-1:{0}*F:0:{0}*F:-2,1:{0}
    F:0:{0}*F:1:{0}*F:2:{0} norm:0:0*F:-1..1:{0} norm:-1,1:0*F:0:{0} norm:0:0*F:-1:{0}*F:1:{0} norm:0:0*F:1:{0}*F:2:{0}
"""
DICT_COLUMN = "brief:-1..1:DICT brief:0:DICT*norm:1:0"
INFO = "info0:-2..2:0@.5 info-2:0,2:0@.5 info-1:0,1:0@.5 info1:-1,0:0@.5 info2:-2,0:0@.5"
HISTORY = "T:-2..-1 T:-2*T:-1 T:-1*norm:-1,0:0 T:-1*brief:0:0"

PAPER = Recipe(YAMCHA, degree=2, cost=0.05, cutoff=2, rows=2_000_000, scheme="IOB2", direction="forward")
# Substrings are paired with the words, POS and tags, but not with each other, which would need five times
# the memory.
PRESETS = {
    "baseline": PAPER,
    "prefix-suffix": replace(PAPER, template=f"{YAMCHA} affixes:0:0"),
    "substring": replace(
        PAPER,
        template=f"{YAMCHA} | substrings:0:0@1.732 substrings:0:0*F:-2..2:0..@1.414 substrings:0:0*T:-2..-1@1.414",
    ),
}
DEFAULTS = {
    "chunk": Recipe(
        WORDS,
        degree=1,
        cost=0.035,
        rows=300_000,
        scheme="IOBES",
        transitions=0.25,
        recall=0.3,
        outside=0.4,
        edges=0.5,
        brackets=True,
    ),
    "tag": Recipe(POS, degree=1, cost=0.05, rows=200_000),
}


@dataclass(frozen=True)
class Choices:
    """What the user asked for; None leaves the preset's own value."""

    preset: str | None = None
    template: str | None = None
    augment: str | None = None
    degree: int | None = None
    cost: float | None = None
    cutoff: int | None = None
    rows: int | None = None
    scheme: str | None = None
    direction: str | None = None
    beam: int | None = None
    sigmoid: bool | None = None
    hard_only: bool | None = None

    def resolve(self, task: str, corpus: Corpus, given: Knowledge | None = None) -> tuple[Recipe, Knowledge]:
        recipe = self._base(task, corpus)
        given = Knowledge.load(self.augment) if self.augment else given or Knowledge()
        if given.info and "info" not in recipe.template:
            if is_crfpp(recipe.template):
                raise UsageError("--augment adds template items, which a CRF++ template cannot hold")
            recipe = replace(recipe, template=f"{recipe.template}\n| {INFO}")
        skipped = ("preset", "template", "augment")
        recipe = replace(recipe, **{k: v for k, v in vars(self).items() if v is not None and k not in skipped})
        if task == "tag" or corpus.scheme() is None:
            if self.scheme:
                raise TermkitError("--scheme needs chunk tags such as B-NP and O as the answers", corpus.block.source)
            recipe = replace(recipe, scheme=None, brackets=False)
        if recipe.sigmoid or recipe.scheme != "IOBES":
            recipe = recipe.plain()
        template = recipe.parsed(corpus.inputs)
        if recipe.hard_only and not any(feature.has_substrings for feature in template.features):
            raise UsageError("--hard-only needs a template with substrings, affixes or grams")
        clusters, info, names = knowledge.needs(template)
        if info and not given.info:
            raise UsageError("the template's info items need a table; give --augment")
        if (clusters and not given.clusters) or (names and not given.gazetteer):
            given = given.over(Knowledge.load(knowledge.BUNDLED))
        return recipe, given

    def _base(self, task: str, corpus: Corpus) -> Recipe:
        inputs = corpus.inputs
        if self.template is not None:
            text = "".join(Source(self.template).pieces()) if os.path.isfile(self.template) else self.template
            if ":" not in text and not is_crfpp(text):
                raise UsageError(f"--template {self.template}: there is no such file, and it is not a template")
            template = parse(text, inputs, 1)
            dynamic = any(feature.is_dynamic for feature in template.features)
            recipe = replace(
                PAPER, template=text, scheme="IOB2" if dynamic else "IOBES", direction="forward" if dynamic else "none"
            )
            if is_crfpp(text):
                return replace(recipe, degree=1, cost=0.2, beam=4, transitions=0.2 * template.transitions)
            return recipe
        if self.preset in PRESETS:
            recipe = PRESETS[self.preset]
            if self.degree == 1:
                singles = [item.partition("@")[0] for item in recipe.template.split() if "*" not in item]
                recipe = replace(recipe, template=" ".join(singles))
            return recipe
        recipe = DEFAULTS[task]
        parts = [recipe.template]
        parts += [DICT_COLUMN if name == "DICT" else FURTHER_COLUMN.format(n) for n, name in enumerate(inputs) if n]
        if task == "chunk" and corpus.answers.count(OUTSIDE) > len(corpus.answers) / 2:
            parts.append(NAMES)
            recipe = replace(recipe, long_forms=True)
        elif task == "chunk":  # chunks that cover most of the text are phrases of syntax, not names
            parts += [SYNTAX, *(SYNTAX_COLUMN.format(n) for n, name in enumerate(inputs) if n and name != "DICT")]
            recipe = replace(recipe, recall=0.0, transitions=0.15)
        parts += [HISTORY] if self.direction in ("forward", "backward") else []
        # At degree 2 the kernel pairs the nearest words and shapes, on top of the pairs listed here.
        kernel = "norm:-2..2:0 brief:-1..1:0 suffix3:0:0 |" if self.degree == 2 else ""
        return replace(recipe, template=" ".join(" ".join([kernel, *parts]).split()), beam=4)
