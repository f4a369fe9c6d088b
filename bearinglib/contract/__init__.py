"""What every bearing offers."""
