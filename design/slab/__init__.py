"""Slab design, for any code. Plan geometry and forces are in the bar axes."""
