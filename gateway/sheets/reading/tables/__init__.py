"""Sheets with a row for each record: their headings, and the rows and columns that count."""
