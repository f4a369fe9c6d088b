"""Published values for plain oil bearings, which the notebooks and the tests compare with.

All were read in second-hand transcriptions; the originals were not opened.
"""

from typing import NamedTuple


class ChartRow(NamedTuple):
    eccentricity_ratio: float
    sommerfeld_number: float  # (R/C)² μN/P, with N in rev/s and P = W/LD
    attitude_degrees: float
    friction: float  # (R/C) f
    flow: float  # Q/RCNL
    side_flow_part: float
    pressure_ratio: float  # P over the peak pressure


# A. A. Raimondi and J. Boyd, ASLE Transactions 1 (1958) 159–209: the full bearing, by L/D.
RAIMONDI_BOYD = {
    0.25: (
        ChartRow(0.1, 16.2, 82.31, 322, 3.45, 0.18, 0.515),
        ChartRow(0.2, 7.57, 75.18, 153, 3.76, 0.33, 0.489),
        ChartRow(0.4, 2.83, 60.86, 61.1, 4.37, 0.567, 0.415),
        ChartRow(0.6, 1.07, 46.72, 26.7, 4.99, 0.746, 0.334),
        ChartRow(0.8, 0.261, 31.04, 8.8, 5.6, 0.884, 0.24),
        ChartRow(0.9, 0.0736, 21.85, 3.5, 5.91, 0.945, 0.18),
        ChartRow(0.97, 0.0101, 12.22, 0.922, 6.12, 0.984, 0.108),
    ),
    0.5: (
        ChartRow(0.1, 4.31, 81.62, 85.6, 3.43, 0.173, 0.523),
        ChartRow(0.2, 2.03, 74.94, 40.9, 3.72, 0.318, 0.506),
        ChartRow(0.4, 0.779, 61.45, 17, 4.29, 0.552, 0.441),
        ChartRow(0.6, 0.319, 48.14, 8.1, 4.85, 0.73, 0.365),
        ChartRow(0.8, 0.0923, 33.31, 3.26, 5.41, 0.874, 0.267),
        ChartRow(0.9, 0.0313, 23.66, 1.6, 5.69, 0.939, 0.206),
        ChartRow(0.97, 0.00609, 13.75, 0.61, 5.88, 0.98, 0.126),
    ),
    1.0: (
        ChartRow(0.1, 1.33, 79.5, 26.4, 3.37, 0.15, 0.54),
        ChartRow(0.2, 0.631, 74.02, 12.8, 3.59, 0.28, 0.529),
        ChartRow(0.4, 0.264, 63.1, 5.79, 3.99, 0.497, 0.484),
        ChartRow(0.6, 0.121, 50.58, 3.22, 4.33, 0.68, 0.415),
        ChartRow(0.8, 0.0446, 36.24, 1.7, 4.62, 0.842, 0.313),
        ChartRow(0.9, 0.0188, 26.45, 1.05, 4.74, 0.919, 0.247),
        ChartRow(0.97, 0.00474, 15.47, 0.514, 4.82, 0.973, 0.152),
    ),
    float("inf"): (
        ChartRow(0.1, 0.24, 69.1, 4.8, 3.03, 0, 0.826),
        ChartRow(0.2, 0.123, 67.26, 2.57, 2.83, 0, 0.814),
        ChartRow(0.4, 0.0626, 61.94, 1.52, 2.26, 0, 0.764),
        ChartRow(0.6, 0.0389, 54.31, 1.2, 1.56, 0, 0.667),
        ChartRow(0.8, 0.021, 42.22, 0.961, 0.76, 0, 0.495),
        ChartRow(0.9, 0.0115, 31.62, 0.756, 0.411, 0, 0.358),
    ),
}

# H.-J. Butenschön, Das hydrodynamische, zylindrische Gleitlager endlicher Breite unter instationärer
# Belastung (Karlsruhe, 1976). Radial squeeze, by L/D and ε: load over μLD(R/C)² dε/dt.
BUTENSCHOEN_SQUEEZE = {
    0.25: {-0.9: 0.0376, -0.6: 0.0583, -0.3: 0.0989, 0.0: 0.1919, 0.3: 0.4675,
           0.6: 1.8455, 0.8: 9.6161, 0.9: 46.559, 0.95: 205.15, 0.98: 1239.4},
    1.0: {-0.9: 0.5518, -0.6: 0.8342, -0.3: 1.3494, 0.0: 2.4076, 0.3: 5.0479,
          0.6: 14.769, 0.8: 50.349, 0.9: 160.25, 0.95: 490.18, 0.98: 2073.5},
}  # fmt: skip

# The same source. Steady rotation with a feed line: load over μLD(R/C)² ω, and attitude in degrees.
BUTENSCHOEN_ROTATION = {
    0.25: {0.2: (0.0210, 75.287), 0.5: (0.0888, 54.069), 0.8: (0.6043, 31.249), 0.98: (27.5040, 10.375)},
    1.0: {0.2: (0.2518, 73.858), 0.5: (0.8903, 56.705), 0.8: (3.5663, 36.235), 0.98: (51.4774, 12.903)},
}  # fmt: skip
