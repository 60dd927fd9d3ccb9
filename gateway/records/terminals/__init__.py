"""A terminal itself: its making, its policy and its holidays."""
