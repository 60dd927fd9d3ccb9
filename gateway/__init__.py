"""The API, the web pages and the records."""
