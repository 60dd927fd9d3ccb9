"""Measurements of speed, plan quality and endurance."""
