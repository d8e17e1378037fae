"""Numbers, pictures, drawings, tables and the report. Units and plan coordinates are converted here."""
