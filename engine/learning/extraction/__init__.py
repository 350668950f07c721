"""From a Penn-style treebank to a lexicalised TAG, with a derivation for each sentence.

constituents    a treebank tree, with its function tags and traces made plain
heads           which child heads a phrase
arguments       which of the others are arguments
coordination    conjunctions and the punctuation that acts like them
analysis        all three applied to a tree, with the nodes that a flat treebank lacks
decomposition   cutting it into elementary trees, which `frames` numbers and `names` names
lexicon         which trees a word may anchor, seen with it or not
shape           the way back, from a derivation to the treebank's tree
"""

from engine.learning.extraction.treebank import Extraction, Gold, extract, gold

__all__ = ["Extraction", "Gold", "extract", "gold"]
