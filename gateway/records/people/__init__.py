"""What is particular to people: contracts, leave and personal data."""
