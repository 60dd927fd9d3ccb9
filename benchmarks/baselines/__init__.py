"""Other ways to build a plan. Each runs as a process of its own and prints a document with `assignments`."""
