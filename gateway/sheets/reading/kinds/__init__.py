"""From a table to records, a kind at a time."""
