"""Example inputs, shipped with the package."""
