"""Linear and integer programs, for several days at once."""
