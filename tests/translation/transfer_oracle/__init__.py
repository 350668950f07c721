"""A slow, literal reading of translation, to check the engine against. It imports nothing from it.

pairs     transfer files as plain data, and random ones with their two grammars
meanings  what a derivation says, and how transfer changes that
search    every target derivation that says it
"""
