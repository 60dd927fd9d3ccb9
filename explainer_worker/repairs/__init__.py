"""Suggestions: tables propose edits, and clingo judges each one before it is offered."""
