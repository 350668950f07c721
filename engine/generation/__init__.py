"""The sentences of a grammar, to show what it overgenerates.

rules       trees with words at their anchors     steps       one more tree, and its features
widths      how few words an opening needs        search      every pattern of one length
drafts      sentences under construction          sentences   from patterns to text
turns       orders that put variety first         effort      watching, and giving up
"""

from engine.generation.sentences import at_random, shortest

__all__ = ["at_random", "shortest"]
