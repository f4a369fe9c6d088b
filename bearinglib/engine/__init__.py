"""Piston engines, which make duties: pressure traces and the slider-crank. They know no bearing."""
