"""The figures of a derivation by hand."""
