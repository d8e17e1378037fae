"""Members that are checked on their own, from a member file: one module for each kind."""
