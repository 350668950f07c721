"""The widgets that edit a grammar. Each edit is worked out in `engine.editing`."""
