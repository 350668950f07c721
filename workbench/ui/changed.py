"""What a change to the session concerns, so that each widget redraws only when it must."""

from enum import Flag, auto


class Changed(Flag):
    GRAMMAR = auto()
    TRACE = auto()
    READING = auto()
    SELECTION = auto()
    POSITION = auto()
    STATUS = auto()
    FILES = auto()
    """Which files are open, or what they are called."""
    DRAFT = auto()
    """What the editor holds. GRAMMAR follows once that has been read."""
    PROBLEMS = auto()
    SENTENCE = auto()
    TRANSLATION = auto()
    """The target's trace, or the translation chosen from it."""
    SIDE = auto()
    """Which trace the timeline and the forest follow."""
