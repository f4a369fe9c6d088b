"""The version, which results files and checkpoints record."""

__version__ = "0.2.0"
UNRECORDED = "0.1.0"  # of a file that names none
