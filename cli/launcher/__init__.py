"""Starts the services as processes of this machine, and keeps them running."""
