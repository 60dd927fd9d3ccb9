"""The documents that users send and receive, and their reading into domain types."""
