"""Figures out of the window: files, the clipboard and slides."""
