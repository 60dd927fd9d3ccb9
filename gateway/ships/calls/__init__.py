"""Ship calls, and the shifts that serve them."""
