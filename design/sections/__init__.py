"""Section mechanics that belong to no design code."""
