"""Many runs of one case: on finer meshes, or with other values."""
