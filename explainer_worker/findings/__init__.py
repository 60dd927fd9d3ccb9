"""What is found in a plan. Start at `stages.py`."""
