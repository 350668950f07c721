"""Translation by semantic dependencies (Schuler 1999, section 4).

lexicon     what a transfer file says
source      a parse as nested scope `ranges`
mapping     transfer: each source range gets an image among target ranges, by `matching` entries,
            `crossing` features and `turning` modifiers into predicative trees or back
numbering   the target's predicates take their places on the scope line
selection   predicates choose trees, each with a `route`
rules       the dynamic programme fills a chart; passes 2 and 3 are the parser's own
surface     one target derivation as a sentence
"""
