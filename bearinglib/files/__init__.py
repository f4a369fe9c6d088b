"""Getting data in and out. `reading` takes users' tables, and `storing` writes what we keep."""
