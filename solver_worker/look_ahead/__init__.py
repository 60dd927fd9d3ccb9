"""Improving a week as a whole, and proving how far it could go. Start at `windows.py`."""
