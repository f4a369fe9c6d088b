"""The ideal oil film, and the journal bearings made of it: duties, steady states, orbits, impulse, offsets."""
