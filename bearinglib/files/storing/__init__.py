"""What we store: results, CSV and ROSS files, and checkpoints with their keys."""
