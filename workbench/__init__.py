"""The command line and the desktop window. Nothing here is an API: programs use `engine`."""
