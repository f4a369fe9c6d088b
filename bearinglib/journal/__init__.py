"""Oil journal bearings: films, duties, orbits, impulse, offset segments and engine loads."""
