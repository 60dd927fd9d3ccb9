"""What the routes take and return."""
