"""Everything that the explainer says. The words are in `english`; the rest supplies names and numbers."""
