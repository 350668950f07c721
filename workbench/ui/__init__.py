"""The desktop window: all the Qt."""
