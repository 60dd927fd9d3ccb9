"""Who worked when, and the hours that follow from it."""
