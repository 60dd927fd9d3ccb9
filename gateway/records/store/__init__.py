"""What all kinds of record share: reading a row, and saving, listing and deleting one or many."""
