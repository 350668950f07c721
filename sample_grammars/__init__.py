"""The sample grammars, each with a test suite of the same name."""
