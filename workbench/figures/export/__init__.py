"""Figures and graphs as text that other programs read. PDF and PNG are in `ui.publishing`."""
