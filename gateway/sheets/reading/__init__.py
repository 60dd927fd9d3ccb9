"""From grids of text to the rows of a problem document."""
