"""Planning one day, given all the others. Start at `proposals.py`."""
