"""What-if planning: scenarios, short notice, uncertainty, advice and leave. Start at `run.py`."""
