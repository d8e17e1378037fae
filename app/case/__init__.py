"""Reading and validating what users write. Values leave this package in kN, m and radians."""
