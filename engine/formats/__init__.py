"""Grammar files. Each format has a module with `read`; `loading` picks among them."""
