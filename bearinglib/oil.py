"""Lubricating oils: grades, and viscosity against temperature."""

import math
import re
from contextlib import suppress
from typing import Any, Self

import numpy as np

from .doubts import HasWarnings
from .errors import InputError, quietly, warn_validity
from .fields import OptionalScalar, Scalar, converting, default
from .fluids import OIL_DENSITY as OIL_DENSITY
from .units import Array, Value, Values, check_choice, convert_field, has_unit, is_many, to_si, to_si_array

ICE, HOTTEST = 273.15, 600.0  # K
_DENSITY_AT, _HTHS_AT, _HTHS_RATE = ICE + 15, ICE + 150, 1e6  # as on a data sheet: K, K and 1/s
_SCORCHED = ICE + 200
# ISO VG grade, which is mm²/s at 40 °C: mm²/s at 100 °C for a viscosity index of 100. Interpolated in
# the table of ASTM D2270 as the `chemicals` package (1.5.2) gives it; the standard itself was not opened.
# The index is not defined below 2 mm²/s, so grades 2 to 5 continue the table's slope in logarithms.
_AT_100 = {
    2: 1.01, 3: 1.29, 5: 1.62, 7: 2.08, 10: 2.66,
    15: 3.41, 22: 4.29, 32: 5.36, 46: 6.76, 68: 8.73, 100: 11.38, 150: 15.02, 220: 19.44,
    320: 24.95, 460: 31.78, 680: 41.14, 1000: 52.77, 1500: 68.33, 2200: 86.79, 3200: 109.11,
}  # fmt: skip
_MIDPOINTS = {2: 2.2, 3: 3.2, 5: 4.6, 7: 6.8}  # mm²/s at 40 °C, where the grade's name is rounded
_THIN = 1e-6  # m²/s
# SAE grade: its band of mm²/s at 100 °C. From SAE J300 (2015) as raso.name reprints it; the standard
# itself was not opened.
_SAE_BANDS = {
    8: (4.0, 6.1), 12: (5.0, 7.1), 16: (6.1, 8.2), 20: (6.9, 9.3), 30: (9.3, 12.5), 40: (12.5, 16.3),
    50: (16.3, 21.9), 60: (21.9, 26.1),
}  # fmt: skip
# Winter grade: the viscosity index that we assume for it. J300 sets none.
_ASSUMED_INDEX = {None: 100, "0": 170, "5": 160, "10": 150, "15": 135, "20": 125, "25": 115}
_SAE_GRADE = re.compile(r"(?:SAE)?\s*(?:(\d+)\s*W\s*[-–/]?\s*)?(\d+)", re.IGNORECASE)


def to_temperature(value: object, name: str) -> float:
    kelvin = to_si(value, "temperature", name)
    if not 220 <= kelvin <= HOTTEST:
        raise InputError(f"{name}={value!r}: it must be from 220 K to 600 K. For Celsius write '80 degC'.")
    return kelvin


def _at_40(at_100: float, index: float) -> float:
    """In mm²/s, by ASTM D2270's rule for a viscosity index of 100 or more."""
    at_index_100 = np.exp(np.interp(np.log(at_100), np.log(list(_AT_100.values())), np.log(list(_AT_100))))
    return float(at_index_100 / at_100 ** math.log10(1 + 0.00715 * (index - 100)))


def _wrights_term(centistokes: Any) -> Any:
    """Added to Walther's 0.7, it carries his law down to 0.21 mm²/s (ASTM D341; recalled, not opened)."""
    return np.exp(-1.47 - 1.84 * centistokes - 0.51 * centistokes**2)


def _to_kinematic(given: Any, name: str, density: float, usual: float) -> float:
    """A dynamic viscosity is known by its unit."""
    if has_unit(given):
        dynamic = None
        with suppress(InputError), quietly():
            dynamic = to_si(given, "viscosity", name)
        if dynamic is not None:
            to_si(given, "viscosity", name, at_least=0.21e-6 * density, at_most=0.5 * density)
            return dynamic / density
    elif to_si(given, "kinematic viscosity", name) > 0.5:
        raise InputError(f"{name}={given!r}: a plain number is in m²/s. Write '{given} cSt'.")
    kinematic = to_si(given, "kinematic viscosity", name, at_least=0.21e-6, at_most=0.5)
    if kinematic > usual and not has_unit(given):
        warn_validity(
            f"{name}={kinematic:g} is taken as {kinematic * 1e6:,.0f} cSt, because a plain number is in m²/s. Write "
            f"'{kinematic:g} Pa s' if that was meant, or else '{kinematic:g} m2/s'."
        )
    return kinematic


@converting(kw_only=True)
class ShearThinning(HasWarnings):
    """Cross's law for a multigrade oil: μ/μ₀ = r + (1 − r)/(1 + (μ₀γ/τ)^m), at the shear rate γ.

    It goes by the stress μ₀γ, at ambient pressure, so one law serves at every temperature. `Oil.shear_thinning` makes
    one from a data sheet. The two defaults are our assumptions.

    Parameters
    ----------
    stress : float or str
        τ, at which half of the thinning has happened [Pa], above 0.
    least_ratio : float
        r, the part of its viscosity that the oil keeps at any shear rate, from 0.2 to 1.
    exponent : float
        m, above 0 and at most 1.

    Raises
    ------
    InputError
        If an argument is out of range or has the wrong unit.

    References
    ----------
    M. M. Cross, Journal of Colloid Science 20 (1965) 417–437. Recalled, not opened.

    Examples
    --------
    >>> ShearThinning(stress="30 kPa").viscosity("10 cP", shear_rate=3e6)
    0.0075
    """

    stress: Scalar
    least_ratio: Scalar = default(0.5)
    exponent: Scalar = default(0.8)

    def __post_init__(self) -> None:
        convert_field(self, "stress", "pressure", above=0)
        convert_field(self, "least_ratio", "number", at_least=0.2, at_most=1)
        convert_field(self, "exponent", "number", above=0, at_most=1)

    def viscosity(self, at_rest: Value, *, shear_rate: Value) -> float:
        """The thinned viscosity.

        Parameters
        ----------
        at_rest : float or str
            μ₀ [Pa·s].
        shear_rate : float
            γ [1/s], at least 0.

        Returns
        -------
        float
            In Pa·s.
        """
        thick = to_si(at_rest, "viscosity", "at_rest", above=0)
        stress = thick * to_si(shear_rate, "number", "shear_rate", at_least=0)
        return thick * (
            self.least_ratio + (1 - self.least_ratio) / (1 + (stress / self.stress) ** self.exponent)
        )


@converting(kw_only=True)
class Oil(HasWarnings):
    """An oil, from two data-sheet points of kinematic viscosity joined by Walther's law.

    That is log log(ν + 0.7) straight in log T, with ν in mm²/s and T in K. Density is constant unless
    it has an `expansion`.
    A fluid that goes below 1 mm²/s, such as water, gets ASTM D341's further term beside the 0.7.
    With no data sheet, use `Oil.iso_vg`, `Oil.sae` or `Oil.of_grade`.

    Parameters
    ----------
    cold_viscosity, hot_viscosity : float or str
        Kinematic viscosity at the two temperatures, in m²/s, from 0.21e-6 to 0.5; or as in "46 cSt". A dynamic
        one, as in "28 cP", is divided by `density`. The hot one must be the lower.
    cold_temperature, hot_temperature : float or str, optional
        In K, from 220 to 600; or as in "40 degC". The hot one must be the higher.
        By default 40 °C and 100 °C.
    density : float or str, optional
        In kg/m³. At least 500; by default 870.
    specific_heat : float or str, optional
        In J/(kg·K). At least 500.
    thermal_conductivity : float or str, optional
        In W/(m·K), from 0.03 to 100; by default 0.13. Only `ThermalBearing` needs it.
    expansion : float or str, optional
        Of its volume [1/K], from 0 to 2e-3; about 8e-4 for an engine oil. `density` is then that at 15 °C, and falls
        as exp(−expansion · (T − 15 °C)).
    hths_viscosity : float or str, optional
        The data sheet's viscosity at high temperature and high shear, 150 °C and 10⁶/s [Pa·s]. It must be at least 0.3
        of the viscosity at 150 °C and at rest. Give `expansion` with it, or the fall in density is taken for thinning.

    Attributes
    ----------
    shear_thinning : ShearThinning or None
        The law that gives `hths_viscosity`; None if there is none, or it is no less than the viscosity at rest.

    Raises
    ------
    InputError
        If a value is out of range, or the viscosity does not fall as the temperature rises.

    Examples
    --------
    >>> oil = Oil(cold_viscosity="46 cSt", hot_viscosity="6.8 cSt")
    >>> round(oil.viscosity("100 degC") * 1e3, 2)
    5.92
    >>> round(Oil.iso_vg(46).viscosity("40 degC") * 1e3, 1)
    40.0
    """

    cold_viscosity: Scalar
    hot_viscosity: Scalar
    cold_temperature: Scalar = default(ICE + 40)
    hot_temperature: Scalar = default(ICE + 100)
    density: Scalar = default(OIL_DENSITY)
    specific_heat: Scalar = default(2000.0)
    thermal_conductivity: Scalar = default(0.13)
    expansion: Scalar = default(0.0)
    hths_viscosity: OptionalScalar = default(None)

    def __post_init__(self) -> None:
        convert_field(self, "density", "density", at_least=500)
        convert_field(self, "expansion", "per temperature", at_least=0, at_most=2e-3)
        for end, usual in (("cold", 4e-3), ("hot", 2e-4)):  # just above ISO VG 3200's
            kelvin = to_temperature(getattr(self, f"{end}_temperature"), f"{end}_temperature")
            object.__setattr__(self, f"{end}_temperature", kelvin)
            name = f"{end}_viscosity"
            object.__setattr__(
                self, name, _to_kinematic(getattr(self, name), name, self._density(kelvin), usual)
            )
        convert_field(self, "specific_heat", "specific heat", at_least=500)
        convert_field(self, "thermal_conductivity", "thermal conductivity", at_least=0.03, at_most=100)
        if self.hot_temperature <= self.cold_temperature or self.hot_viscosity >= self.cold_viscosity:
            raise InputError(
                "hot_temperature must be the higher temperature, and hot_viscosity the lower viscosity."
            )
        if self.hths_viscosity is not None:
            convert_field(self, "hths_viscosity", "viscosity", above=0)
            at_rest = self._at_150
            if not 0.3 * at_rest <= self.hths_viscosity <= 1.25 * at_rest:
                raise InputError(
                    f"hths_viscosity is {self.hths_viscosity * 1e3:g} mPa·s, but this oil has {at_rest * 1e3:.3g} at "
                    "150 °C and at rest. It must be from 0.3 to 1.25 times that. A plain number is in Pa·s."
                )
            if self.hths_viscosity > 1.03 * at_rest:
                warn_validity(
                    f"hths_viscosity is above this oil's {at_rest * 1e3:.3g} mPa·s at 150 °C and at rest, so it is "
                    "taken not to thin. Give the data sheet's own two viscosities, and its density."
                )

    def _density(self, kelvin: Any) -> Any:
        return (
            self.density * np.exp(-self.expansion * (kelvin - _DENSITY_AT))
            if self.expansion
            else self.density
        )

    def density_at(self, temperature: Value) -> float:
        """The density at a temperature.

        Parameters
        ----------
        temperature : float or str
            In K, from 220 to 600; or as in "80 degC".

        Returns
        -------
        float
            In kg/m³.
        """
        return float(self._density(to_temperature(temperature, "temperature")))

    @property
    def _at_150(self) -> float:
        with quietly():
            return self.viscosity(_HTHS_AT)

    @property
    def shear_thinning(self) -> ShearThinning | None:
        if self.hths_viscosity is None or (kept := self.hths_viscosity / self._at_150) >= 1:
            return None
        least = min(ShearThinning.least_ratio, 0.8 * kept)
        scaled = ((1 - kept) / (kept - least)) ** (1 / ShearThinning.exponent)
        return ShearThinning(stress=self._at_150 * _HTHS_RATE / scaled, least_ratio=least)

    @classmethod
    def iso_vg(cls, grade: int, *, density: Value = OIL_DENSITY) -> Self:
        """A mineral oil of an ISO VG grade.

        A grade fixes only the 40 °C point; viscosity index 100 is assumed.

        Parameters
        ----------
        grade : int
            About the viscosity at 40 °C in mm²/s: 2, 3, 5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680,
            1000, 1500, 2200 or 3200.
        density : float or str, optional
            In kg/m³. At least 500; by default 870.

        Returns
        -------
        Oil
            With its points at 40 °C and 100 °C.

        Raises
        ------
        InputError
            If `grade` is not one of those, or `density` is out of range.

        References
        ----------
        .. [1] ASTM D2270, as the `chemicals` package (1.5.2) gives its table. The standard was not opened.
        """
        if isinstance(grade, str) and _SAE_GRADE.fullmatch(grade.strip()) and not grade.strip().isdecimal():
            raise InputError(f"grade={grade!r} is an SAE grade: use Oil.sae.")
        check_choice(grade, "grade", _AT_100)
        return cls(
            cold_viscosity=_MIDPOINTS.get(grade, grade) * 1e-6,
            hot_viscosity=_AT_100[grade] * 1e-6,
            density=density,
        )

    @classmethod
    def sae(
        cls,
        grade: str | int,
        *,
        density: Value = OIL_DENSITY,
        expansion: Value = 0.0,
        hths_viscosity: Value | None = None,
    ) -> Self:
        """A typical engine oil of an SAE grade. A data sheet's two points are better.

        At 100 °C it lies in the middle of the grade's band. At 40 °C it follows from an assumed viscosity
        index: 100 for a single grade, and from 115 for a 25W up to 170 for a 0W. Its density is constant
        and it does not thin under shear, which both flatter a hot multigrade: see `expansion` and `hths_viscosity`.

        Parameters
        ----------
        grade : str or int
            Such as "5W-30" or 40. One of 8, 12, 16, 20, 30, 40, 50 and 60, alone or after 0W, 5W, 10W, 15W,
            20W or 25W.
        density : float or str, optional
            In kg/m³. At least 500; by default 870.
        expansion, hths_viscosity : float or str, optional
            As for `Oil`.

        Returns
        -------
        Oil
            With its points at 40 °C and 100 °C.

        Raises
        ------
        InputError
            If `grade` is not one of those, or `density` is out of range.

        References
        ----------
        .. [1] SAE J300 (2015), read second-hand. The standard was not opened.

        Examples
        --------
        >>> oil = Oil.sae("15W-40")
        >>> round(oil.cold_viscosity * 1e6), round(oil.hot_viscosity * 1e6, 1)
        (109, 14.4)
        """
        match = _SAE_GRADE.fullmatch(str(grade).strip())
        if not match or match[1] not in _ASSUMED_INDEX or int(match[2]) not in _SAE_BANDS:
            raise InputError(
                f"grade={grade!r}: give an SAE engine-oil grade among {', '.join(map(str, _SAE_BANDS))}, alone or "
                "after a winter grade, as in '5W-30'."
            )
        hot = sum(_SAE_BANDS[int(match[2])]) / 2
        cold = _at_40(hot, _ASSUMED_INDEX[match[1]])
        return cls(
            cold_viscosity=cold * 1e-6,
            hot_viscosity=hot * 1e-6,
            density=density,
            expansion=expansion,
            hths_viscosity=hths_viscosity,
        )

    @classmethod
    def of_grade(cls, grade: str | int, *, density: Value = OIL_DENSITY) -> Self:
        """An oil by a grade of either kind; see `iso_vg` and `sae`.

        Parameters
        ----------
        grade : str or int
            A plain number or "VG 46" is ISO's; "SAE 30" and "5W-30" are SAE's.
        density : float or str, optional
            In kg/m³. At least 500; by default 870.

        Returns
        -------
        Oil
            With its points at 40 °C and 100 °C.

        Raises
        ------
        InputError
            If `grade` is unknown, or `density` is out of range.
        """
        iso = re.fullmatch(r"(?:ISO)?[\s-]*(?:VG)?[\s-]*(\d+)(?:\.0*)?", str(grade).strip(), re.IGNORECASE)
        if iso and int(iso[1]) not in _AT_100:
            raise InputError(
                f"grade={grade!r}: ISO VG grades are {', '.join(map(str, _AT_100))}. Write an engine oil's as "
                "'SAE 30' or '5W-30'."
            )
        return cls.iso_vg(int(iso[1]), density=density) if iso else cls.sae(grade, density=density)

    @classmethod
    def from_either(
        cls, grade: str | int | None, cold_viscosity: Value | None, hot_viscosity: Value | None
    ) -> Self:
        """An oil from a data sheet's points if they are given, and otherwise from `grade`.

        Parameters
        ----------
        grade : str, int or None
            As for `of_grade`. Ignored if the two viscosities are given.
        cold_viscosity, hot_viscosity : float, str or None
            Kinematic viscosity at 40 °C and at 100 °C, as for `Oil`. Give both or neither.

        Returns
        -------
        Oil
            With the default density and specific heat.

        Raises
        ------
        InputError
            If only one viscosity is given, all three arguments are None, or a value is not allowed.
        """
        if (cold_viscosity is None) != (hot_viscosity is None):
            raise InputError("Give both cold_viscosity, at 40 °C, and hot_viscosity, at 100 °C; or neither.")
        if cold_viscosity is not None and hot_viscosity is not None:
            return cls(cold_viscosity=cold_viscosity, hot_viscosity=hot_viscosity)
        if grade is None:
            raise InputError("There is no oil: give its grade, or cold_viscosity and hot_viscosity.")
        return cls.of_grade(grade)

    def describe(self) -> str:
        """The two data points as text, such as "46 cSt at 40 °C and 6.76 cSt at 100 °C"."""
        points = ((self.cold_viscosity, self.cold_temperature), (self.hot_viscosity, self.hot_temperature))
        return " and ".join(f"{nu * 1e6:.3g} cSt at {kelvin - ICE:.0f} °C" for nu, kelvin in points)

    @property
    def _is_thin(self) -> bool:
        return self.hot_viscosity < _THIN

    def _exponent(self, kelvin: float | Array) -> Any:
        """log₁₀(ν + 0.7), with ν in mm²/s."""

        def walther(kinematic: float) -> float:
            centistokes = kinematic * 1e6
            return math.log(math.log10(centistokes + 0.7 + self._is_thin * _wrights_term(centistokes)))

        part = np.log(kelvin / self.cold_temperature) / math.log(self.hot_temperature / self.cold_temperature)
        return np.exp((1 - part) * walther(self.cold_viscosity) + part * walther(self.hot_viscosity))

    def _centistokes(self, exponent: Any) -> Any:
        kinematic = plain = 10**exponent - 0.7
        for _ in range(40 * self._is_thin):
            kinematic = plain - _wrights_term(kinematic)
        return kinematic

    def viscosity(self, temperature: Values) -> Any:
        """Dynamic viscosity at rest, at one temperature or at an array of them: μ = ρν, with ν by Walther's law.

        Parameters
        ----------
        temperature : float, str or array_like
            In K, from 220 to 600; or as in "80 degC".

        Returns
        -------
        float or ndarray
            In Pa·s, in the shape of `temperature`.

        Raises
        ------
        InputError
            If a temperature is out of range, or so low that the oil would be solid (over 1e12 mm²/s).

        Warns
        -----
        ValidityWarning
            If ν is under 2 mm²/s, where Walther's law is not meant to hold.
        """
        if is_many(temperature):
            kelvin = to_si_array(temperature, "temperature", "temperature")
            return np.array([self.viscosity(one) for one in kelvin.ravel().tolist()]).reshape(kelvin.shape)
        exponent = float(self._exponent(point := to_temperature(temperature, "temperature")))
        if exponent > 12:
            raise InputError(
                f"temperature={temperature!r}: by its two data points this oil would be solid there."
            )
        kinematic, least = float(self._centistokes(exponent)), 0.21 if self._is_thin else 2
        if kinematic < least:
            warn_validity(
                f"Walther's law is meant for {least} mm²/s and more; it gives {kinematic:.2g} here."
            )
        return kinematic * 1e-6 * float(self._density(point))


def thinning(oil: Oil, kelvin: Array) -> Array:
    """The logarithm of the viscosity over that at `kelvin[0]`, unchecked, for a solver's table."""
    kinematic = oil._centistokes(oil._exponent(kelvin))
    return np.log(kinematic / kinematic[0]) - oil.expansion * (kelvin - kelvin[0])


def warn_of_temperature(oil: Oil, kelvin: float) -> None:
    """For the hottest oil of a solved film."""
    oil.viscosity(kelvin)  # for its warning
    if kelvin > _SCORCHED:
        warn_validity(
            f"The oil reaches {kelvin - ICE:.0f} °C, and no bearing lasts above 200 °C. If that is a surprise, check "
            f"the units: this oil has {oil.describe()}."
        )


def is_multigrade(oil: Oil) -> bool:
    """Whether its viscosity index is above a plain mineral oil's, as that of one with a polymer in it is."""
    with quietly():
        cold, hot = (
            oil.viscosity(ICE + celsius) / oil.density_at(ICE + celsius) * 1e6 for celsius in (40, 100)
        )
    return 4 <= hot <= 26.1 and cold < _at_40(hot, 112)


def warn_if_it_thins(oil: Oil) -> None:
    """For a model that cannot follow that."""
    if oil.shear_thinning:
        warn_validity(
            "This model leaves out the oil's shear thinning, so its film is too thick at high shear rates."
        )
