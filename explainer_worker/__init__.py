"""Checks plans and explains them."""
