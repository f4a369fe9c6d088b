"""A tape that runs over a cylinder, on the film that it drags in."""
