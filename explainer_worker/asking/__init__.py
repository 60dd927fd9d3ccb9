"""How the rules are asked: clingo itself, and the tables that it derives."""
