"""Users' tables of load and cylinder pressure, as they were saved."""
