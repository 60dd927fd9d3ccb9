"""What is particular to shifts: doubles and copies."""
