"""Punching, for any code. A joint is described in its own axes."""
