"""A slow, literal reading of the theory, to check the engine against. It imports nothing from it.

model        grammars as plain data, and their TOML text
generator    random grammars and sentences
derivations  every derivation of a sentence, smallest first
unifier      feature structures
readings     the derived tree, features and dependencies of one derivation
"""
