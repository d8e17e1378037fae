"""Working drawings. A sheet is described once, and drawn both as PNG and as DXF."""
