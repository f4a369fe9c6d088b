"""Published values for lobed and tilting-pad bores, which the notebooks and the tests compare with.

All were read in second-hand transcriptions; the originals were not opened. S = (R/C_p)² μN/P. Stiffness is over
W/C_p and damping over W/(C_p ω). Their axes are kept: 1 is along the load, and 2 is 90° on with the rotation.
"""

from typing import NamedTuple


class LobedRow(NamedTuple):
    sommerfeld_number: float
    eccentricity_ratio: float  # over the machined clearance
    attitude_degrees: float
    k11: float
    k12: float
    k21: float
    k22: float
    c11: float
    c12: float  # and c21
    c22: float


class TiltingRow(NamedTuple):
    sommerfeld_number: float
    eccentricity_ratio: float  # over the assembled clearance
    k11: float
    k22: float
    c11: float
    c22: float


# J. W. Lund and K. K. Thomsen, "A Calculation Method and Data for the Dynamic Coefficients of Oil-Lubricated
# Journal Bearings", ASME (1978) 1–28. Two lobes of 160°, loaded on the middle of one; by (L/D, preload).
LUND_THOMSEN = {
    (0.5, 0.0): (
        LobedRow(6.43, 0.071, 81.89, 1.55, 14.41, -6.6, 1.88, 28.75, 1.89, 13.31),
        LobedRow(3.937, 0.114, 77.32, 1.57, 9.27, -4.2, 1.89, 18.44, 1.93, 8.58),
        LobedRow(2.634, 0.165, 72.36, 1.61, 6.74, -3.01, 1.91, 13.36, 2, 6.28),
        LobedRow(2.03, 0.207, 68.75, 1.65, 5.67, -2.5, 1.93, 11.18, 2.07, 5.33),
        LobedRow(1.656, 0.244, 65.85, 1.69, 5.06, -2.2, 1.95, 9.93, 2.15, 4.8),
        LobedRow(0.917, 0.372, 57.45, 2.12, 4.01, -1.3, 1.85, 7.7, 2.06, 3.23),
        LobedRow(0.58, 0.477, 51.01, 2.67, 3.7, -0.78, 1.75, 6.96, 1.94, 2.4),
        LobedRow(0.378, 0.57, 45.43, 3.33, 3.64, -0.43, 1.68, 6.76, 1.87, 1.89),
        LobedRow(0.244, 0.655, 40.25, 4.21, 3.74, -0.13, 1.64, 6.87, 1.82, 1.54),
        LobedRow(0.194, 0.695, 37.72, 4.78, 3.84, 0.01, 1.62, 7.03, 1.8, 1.4),
        LobedRow(0.151, 0.734, 35.2, 5.48, 3.98, 0.15, 1.61, 7.26, 1.79, 1.27),
        LobedRow(0.133, 0.753, 33.93, 5.89, 4.07, 0.22, 1.6, 7.41, 1.79, 1.2),
        LobedRow(0.126, 0.761, 33.42, 6.07, 4.11, 0.25, 1.6, 7.48, 1.79, 1.18),
        LobedRow(0.116, 0.772, 32.65, 6.36, 4.17, 0.3, 1.6, 7.59, 1.79, 1.15),
        LobedRow(0.086, 0.809, 30.04, 7.51, 4.42, 0.47, 1.59, 8.03, 1.79, 1.03),
        LobedRow(0.042, 0.879, 24.41, 11.45, 5.23, 0.92, 1.6, 9.48, 1.8, 0.82),
    ),
    (1.0, 0.5): (
        LobedRow(0.211, 0.26, 87.79, 6.65, 4.36, -3.21, 0.86, 13.09, -2.23, 3.7),
        LobedRow(0.161, 0.304, 83.29, 5.63, 3.84, -2.32, 1.01, 10.75, -1.02, 3.07),
        LobedRow(0.12, 0.35, 81.8, 4.99, 3.54, -1.52, 1.14, 9.04, -0.01, 2.49),
        LobedRow(0.097, 0.381, 78.65, 4.82, 3.46, -1.01, 1.21, 8.26, 0.56, 2.1),
    ),
}

# T. Someya (ed.), Journal-Bearing Databook (Springer, 1989), calculations 24, 40 and 41. Massless pads on central
# pivots, L/D = 0.5, load between pads, synchronous; by (pads, arc in degrees, preload).
SOMEYA = {
    (4, 80, 0.0): (
        TiltingRow(5.76, 0.1, 0.901, 0.901, 10.8, 10.8),
        TiltingRow(2.68, 0.2, 1.22, 1.22, 6.03, 6.03),
        TiltingRow(1.59, 0.3, 1.46, 1.46, 4.37, 4.37),
        TiltingRow(1.05, 0.4, 1.68, 1.68, 3.61, 3.61),
        TiltingRow(0.756, 0.5, 1.94, 1.94, 3.33, 3.33),
        TiltingRow(0.55, 0.6, 2.26, 2.26, 3.21, 3.21),
        TiltingRow(0.381, 0.7, 2.65, 2.65, 3.06, 3.06),
        TiltingRow(0.259, 0.8, 3.15, 3.15, 3.01, 3.01),
        TiltingRow(0.168, 0.9, 3.72, 3.72, 2.97, 2.97),
        TiltingRow(0.103, 1, 4.47, 4.47, 2.99, 2.99),
        TiltingRow(0.0576, 1.1, 5.63, 5.63, 3.11, 3.11),
        TiltingRow(0.0277, 1.2, 7.83, 7.83, 3.05, 3.05),
    ),
    (5, 60, 0.0): (
        TiltingRow(11.4, 0.02, 1.47, 0.775, 16.4, 8.65),
        TiltingRow(6.89, 0.05, 1.51, 0.796, 10.8, 5.71),
        TiltingRow(4.45, 0.1, 1.56, 0.825, 7.63, 4.03),
        TiltingRow(2.67, 0.2, 1.8, 0.948, 5.7, 3.01),
        TiltingRow(1.8, 0.3, 1.95, 1.03, 4.76, 2.51),
        TiltingRow(1.23, 0.4, 2.19, 1.16, 4.25, 2.24),
        TiltingRow(0.837, 0.5, 2.55, 1.35, 3.97, 2.1),
        TiltingRow(0.559, 0.6, 3.02, 1.6, 3.83, 2.02),
        TiltingRow(0.352, 0.7, 3.64, 1.92, 3.76, 1.99),
        TiltingRow(0.212, 0.8, 4.45, 2.35, 3.7, 1.95),
        TiltingRow(0.114, 0.9, 5.71, 3.02, 3.81, 2.01),
        TiltingRow(0.0773, 0.95, 6.73, 3.55, 3.84, 2.03),
        TiltingRow(0.0515, 1, 8.02, 4.23, 4, 2.11),
        TiltingRow(0.0304, 1.05, 10, 5.29, 4.4, 2.32),
    ),
    (5, 60, 0.5): (
        TiltingRow(11.8, 0.01, 137, 137, 167, 167),
        TiltingRow(5.9, 0.02, 68.5, 68.5, 83.4, 83.5),
        TiltingRow(2.42, 0.05, 28.3, 28.1, 34.3, 34.2),
        TiltingRow(1.23, 0.1, 15, 14.4, 17.7, 17.4),
        TiltingRow(0.577, 0.2, 8.44, 7.38, 9.32, 8.61),
        TiltingRow(0.349, 0.3, 6.65, 5.17, 6.56, 5.61),
        TiltingRow(0.234, 0.4, 6.11, 4.25, 5.35, 4.19),
        TiltingRow(0.168, 0.5, 6.12, 3.9, 4.84, 3.48),
        TiltingRow(0.109, 0.6, 6.65, 3.91, 4.37, 2.89),
        TiltingRow(0.067, 0.7, 7.55, 4.22, 4.22, 2.58),
        TiltingRow(0.0421, 0.8, 8.98, 4.87, 4.33, 2.49),
        TiltingRow(0.0268, 0.9, 10.9, 5.83, 4.64, 2.57),
        TiltingRow(0.0148, 1, 13.4, 7.12, 5.21, 2.82),
    ),
}

# Measurements, digitised by others from the papers' figures.
# J. Ferron, J. Frêne and R. Boncompain, Journal of Lubrication Technology 105 (1983) 422–428. The bore's
# temperature, ±1 K, as (degrees from the groove's middle, °C); by (rpm, load in N).
FERRON_TEMPERATURE = {
    (2000, 4000): (
        (13.3, 40.5), (43.4, 40.5), (76.8, 40.9), (107.3, 40.9), (134.4, 40.9), (154.2, 41.9),
        (169.2, 42.9), (179.4, 43.5), (200.6, 45.0), (209.7, 45.9), (224.7, 47.0), (239.6, 48.0),
        (258.2, 49.0), (284.5, 48.2), (315.9, 46.5), (346.1, 43.0),
    ),
    (4000, 6000): (
        (16.1, 42.0), (46.4, 42.0), (75.3, 42.9), (104.5, 43.0), (134.3, 43.4), (150.2, 43.9),
        (165.7, 44.9), (180.0, 46.3), (195.6, 48.3), (209.3, 51.8), (222.8, 53.9), (238.1, 56.9),
        (252.9, 57.9), (281.8, 57.9), (313.0, 54.9), (344.2, 47.9),
    ),
}  # fmt: skip
FERRON_PEAK_PRESSURE = {(2000, 4000): 1.26, (4000, 6000): 1.828}  # MPa, ±0.1
# At 4000 rpm and 70 kPa: the supply's flow over ωRCL, by ε.
FERRON_FLOW = {
    0.354: 0.239, 0.432: 0.328, 0.494: 0.400, 0.540: 0.471, 0.578: 0.513,
    0.608: 0.554, 0.639: 0.587, 0.664: 0.612, 0.678: 0.642,
}  # fmt: skip

# F. P. Brito, J. Bouyer, M. Fillon and A. S. Miranda, Journal of Tribology 129 (2007), doi 10.1115/1.2401206.
# The supply's flow in l/min, ±0.15, at each supply pressure; by (rpm, load in N).
BRITO_SUPPLY_KPA = 70, 140, 210
BRITO_FLOW = {
    (1000, 2000): (1.7, 2.55, 3.35),
    (1000, 10000): (2.1, 3.2, 4.25),
    (4000, 2000): (2.65, 3.6, 4.6),
    (4000, 10000): (4.2, 5.35, 6.5),
}
BRITO_AT_10_KN = {
    1000: (0.761, 2.94),
    3000: (0.576, 2.75),
    4000: (0.558, 2.58),
}  # ε and peak MPa at 70 kPa, by rpm

# M. Fillon, J.-C. Bligoud and J. Frêne, Journal of Tribology 114 (1992) 579–588, by way of a figure of Kim,
# Palazzolo and Gadangi (1994). The hottest pad's °C, ±1 K, under 10 kN; by rpm.
FILLON_TEMPERATURE = {1000: 49.5, 2000: 59.5, 3000: 67.5, 4000: 76.5}
