"""The compiled inner loops. Here a plane vector (x, y) is the complex number x + iy."""
