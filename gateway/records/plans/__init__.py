"""The team of a shift: drafted, approved, withdrawn or corrected."""
