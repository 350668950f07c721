"""Speed and memory, measured and printed. docs/performance.md has the method and the figures."""
