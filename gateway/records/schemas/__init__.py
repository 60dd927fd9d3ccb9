"""What the records API takes and returns."""
