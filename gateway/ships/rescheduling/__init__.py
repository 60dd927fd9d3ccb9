"""Changing shifts whose teams are approved, so that they stay approved."""
