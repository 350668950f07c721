"""Generative models of CCG derivations (Hockenmaier 2003), and learning them from a corpus.

events          what a derivation is made of, in the order in which it is generated
counts          how often each was seen; `file` keeps that on disk
structure       the probabilities of categories, which all five models share
vocabulary      P(w | c), and what stands for a rare word
words           a word's probability given the words that it depends on
model           the factors of one derivation
scoring         the same factors bottom-up, with words delayed; `beam` fills the chart with them
trees           a corpus's derivations as they are written; `rebuilding` makes them ours
corpus          reading them; `suites` reads saved parses instead
extraction      the grammar that they imply; `evaluation` measures it
"""

RANKINGS = ("leftargs", "all", "local", "sd", "lexcat", "none")
"""The first is the default."""
