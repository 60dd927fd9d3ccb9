"""Notices of changed work: gathered into an outbox in the database, and sent from there."""
