"""Combinatory Categorial Grammar, with predicate-argument dependencies (Hockenmaier 2003).

categories      what a category is, and `notation` how it is written
coindexation    which of its parts have the same head
unification     joining two categories, and the `Wiring` that says where their heads go
combinators     the rules on categories; `rules` picks a grammar's own, in normal form if asked
cky             the chart, written into the same record as TAG's
signs           heads and unfilled dependencies, carried up one derivation
"""
