"""What the text of one cell says: numbers, times, names and codes."""
