"""Grammars as immutable values: features, trees, the lexicon, and checks on them."""
