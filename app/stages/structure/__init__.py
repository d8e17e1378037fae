"""The finite-element model of a floor."""
