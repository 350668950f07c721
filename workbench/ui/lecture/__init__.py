"""Lecturing: presentation mode, and lessons."""
