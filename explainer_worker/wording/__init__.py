"""The names and numbers in what the explainer says. The words are in `shared.wording`."""
