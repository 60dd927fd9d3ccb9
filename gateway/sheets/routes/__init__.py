"""The API for import and export."""
