"""Deriving by hand: a derivation that grows from its root, one operation at a time.

anchored      the trees to choose from, each with its words
partial       the derivation so far: an immutable list of operations
features      what has unified so far, and what must unify in the end
legality      where a tree may go, and why not elsewhere
debts         what a derivation still owes
offers        the trees of a sentence, or of a search
replaying     the operations of a parse, and of a derivation whose grammar was edited
"""
