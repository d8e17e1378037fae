"""The steps from a case to its results, each a function from data to data. Geometry is in the bar axes."""
