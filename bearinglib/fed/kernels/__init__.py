"""The fed film's compiled loops."""
