"""Forces in; steel and checks out. Units are kN and m throughout, so stresses are in kPa."""
