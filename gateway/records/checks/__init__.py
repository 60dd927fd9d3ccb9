"""What the workers are asked about the records, and the flags that come of it."""
