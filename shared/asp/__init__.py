"""The door to clingo: the rules in `encodings/`, the facts they are told, and their answers."""
