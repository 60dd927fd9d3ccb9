"""Builds plans."""
