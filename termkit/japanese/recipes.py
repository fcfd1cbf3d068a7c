"""The two passes, as recipes for the one labeller."""

from dataclasses import replace

from termkit.labeller.knowledge import Knowledge
from termkit.labeller.presets import INFO
from termkit.labeller.recipe import Recipe

# The paper's kernel pairs all fifteen features of the window. These are the pairs that earn their time.
WORDS = """
    F:-2..2:FORM,POS,TYPE suffix1:-1..1:FORM prefix1:0:FORM suffix2:0:FORM grams1-3:0:FORM@.5 length:0:FORM*F:0:TYPE
    F:0:HEAD suffix1:0:HEAD F:0:HEAD*F:0:POS suffix1:0:HEAD*F:-1:POS
    F:0:FORM*F:-1,1:FORM F:-2:FORM*F:-1:FORM F:1:FORM*F:2:FORM F:-1:FORM*F:1:FORM
    F:0:POS*F:-2,-1,1,2:POS F:-1:POS*F:1:POS F:-2:POS*F:-1:POS F:1:POS*F:2:POS F:-1:POS*F:0:POS*F:1:POS
    F:0:POS*F:-2..2:FORM F:0:FORM*F:-1,1:POS F:0:TYPE*F:-1,1:TYPE F:0:TYPE*F:-1..1:POS F:0:TYPE*F:-1,1,2:FORM
    suffix1:0:FORM*F:-1..1:POS suffix1:1:FORM*F:0:POS
"""
CLUSTERS = """
    cluster0:-2..2:FORM cluster1:-2..2:FORM cluster2:-2..2:FORM cluster3:-1..1:FORM cluster1:0:HEAD cluster2:0:HEAD
    cluster1:0:FORM*cluster1:-1,1:FORM cluster1:0:FORM*F:-1,1:POS cluster1:-1,1:FORM*F:0:POS cluster1:0:HEAD*F:0:POS
"""
HISTORY = "T:-2..-1 T:-2*T:-1 T:-1*F:0:FORM,POS,TYPE T:-1*F:-1,1:POS"
# The word pass's own tag weighs more, or a class with few examples is not copied and so is lost.
CHARACTERS = """
    F:0:TAG@3 F:-2..2:0.. T:-2..-1 T:-1*F:-1..1:TAG T:-1*F:0:CHAR,POS,WORD
    F:0:TAG*F:-1..1:CHAR,WORD F:0:TAG*F:0:POS,TYPE F:0:TAG*F:-1,1:TAG F:0:CHAR*F:-1,1:CHAR F:0:CHAR*F:0:POS
"""
WORD_PASS = Recipe(WORDS, degree=1, cost=0.05, rows=220_000, scheme="IOBES", beam=3, recall=0.2, outside=0.4, edges=0.5)
CHARACTER_PASS = Recipe(
    " ".join(CHARACTERS.split()), degree=1, cost=0.012, rows=100_000, scheme="IOB2", direction="backward"
)


def word_recipe(knowledge: Knowledge, scheme: str = "IOBES", direction: str = "none", sigmoid: bool = False) -> Recipe:
    parts = [
        WORDS,
        CLUSTERS if knowledge.clusters else "",
        INFO if knowledge.info else "",
        HISTORY if direction != "none" else "",
    ]
    recipe = replace(
        WORD_PASS, template=" ".join(" ".join(parts).split()), scheme=scheme, direction=direction, sigmoid=sigmoid
    )
    return recipe.plain() if sigmoid or scheme != "IOBES" else recipe
