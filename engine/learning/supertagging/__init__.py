"""Choosing each word's elementary tree before parsing (Joshi and Srinivas 1994)."""

from engine.learning.supertagging.taggers import KINDS, Supertaggers
from engine.learning.supertagging.tagging import Entry, Tagging

__all__ = ["KINDS", "Entry", "Supertaggers", "Tagging"]
