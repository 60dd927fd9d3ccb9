"""Rosters with a column or a row for each day."""
