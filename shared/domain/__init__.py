"""The terminal in plain Python types."""
