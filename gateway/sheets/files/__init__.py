"""From the bytes of a CSV or xlsx file to grids of text, with no regard for their meaning."""
