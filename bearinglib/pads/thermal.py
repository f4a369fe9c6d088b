"""A lobed or tilting-pad bearing whose oil has a temperature across its film, as well as round each pad."""

import math
from dataclasses import replace

import numpy as np

from ..doubts import solver
from ..errors import ConvergenceError, FilmCollapse, InputError, quietly, warn_validity
from ..fields import OptionalScalar, Scalar, converting, default, fill_in
from ..oil import HOTTEST, ICE, thinning, warn_of_temperature
from ..summary import shown
from ..units import Value, check_type, convert_field, to_flag
from .adiabatic import SuppliedBearing
from .bearing import DOWNWARD, LobedBearing, PaddedBearing
from .energy import ROW
from .metal import Metal, clearance_gains, wall_of
from .pad import Cells
from .refinement import default_grids
from .section import Conduction
from .steady import Case, Supply
from .thermal_balance import ThermalModel
from .thermal_state import ThermalState

_Duty = tuple[Value, Value, Value]  # the load, the speed and the load's angle
_SEIZED = 0.1  # of the cold clearance
_MIXING = 1e5  # a conductivity so many times the oil's leaves one temperature across the film


@converting(kw_only=True)
class ThermalBearing(SuppliedBearing):
    """A lobed or tilting-pad bearing with a thermohydrodynamic film, which gives the metal's temperature.

    On each pad's mid-plane the energy equation gives the oil's temperature round the pad and across the film, and
    Dowson's generalised Reynolds equation takes the viscosity that follows. The shaft has one temperature and takes in
    no net heat, so it carries heat from the loaded pads to the others. At each groove the previous pad's outflow mixes
    with fresh oil. In a cavity only the filled part shears and conducts. In a turbulent film, eddies carry heat too.

    It is within 4 K of two test rigs' peaks. The model was chosen knowing those data, and the rigs stop at 21 m/s.

    Parameters
    ----------
    bearing : LobedBearing or TiltingPadBearing
        Its viscosity and density are replaced by the oil's. A plain bore with one groove is a single lobe.
    oil : Oil
        Gives the viscosity at each temperature, the density, the specific heat and the thermal conductivity.
    supply_temperature : float or str
        Of the fresh oil [K], from 220 to 600. For Celsius write "40 degC".
    carry_over : float
        The part of a pad's outflow that enters the next pad, from 0 to 1, as far as that has room.
    oil_flow : float or str, optional
        The supply [m³/s], above 0; by default, just what the pads take in. Any more only cools the drain. With less,
        the grooves make up the rest from the drain's hot oil, and there is a warning.
    metal : Metal, optional
        By default the pads are insulated, and keep their size.
    across_film, shaft_conducts, mid_plane : bool, optional
        For study, each leaves out one mechanism if False: the oil is mixed across the film; the shaft is insulated;
        the flows and the heat are means along the length. With all three False, the film is `AdiabaticBearing`'s.

    Attributes
    ----------
    takes_load_angle : bool
        True: the bore is not round, so the load's direction matters.

    Raises
    ------
    InputError
        If an argument is out of range or of the wrong type.

    References
    ----------
    D. Dowson, "A Generalized Reynolds Equation for Fluid-Film Lubrication", International Journal of Mechanical
    Sciences 4 (1962) 159–170. Recalled, not opened.

    Examples
    --------
    >>> from bearinglib import Oil
    >>> lemon = LobedBearing(diameter=0.1, length=0.05, radial_clearance=1e-4, viscosity=0.02,
    ...                      pads=2, arc="160 deg", preload=0.5)
    >>> hot = ThermalBearing(bearing=lemon, oil=Oil.iso_vg(32), supply_temperature="40 degC")
    >>> round(hot.equilibrium(load="5 kN", speed="3000 rpm").max_metal_temperature - 273.15)  # °C
    63
    """

    supply_temperature: Scalar  # again, since mypy forgets what an inherited field holds
    carry_over: Scalar = default(1.0)
    oil_flow: OptionalScalar = default(None)
    metal: Metal | None = None
    across_film: bool = True
    shaft_conducts: bool = True
    mid_plane: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("across_film", "shaft_conducts", "mid_plane"):
            object.__setattr__(self, name, to_flag(getattr(self, name), name))
        if self.oil_flow is not None:
            convert_field(self, "oil_flow", "flow", above=0)
            # That would fill a pipe as wide as the journal, at over 100 m/s.
            if self.oil_flow > 100 * self.bearing.diameter**2:
                raise InputError(
                    f"oil_flow={self.oil_flow:g}: a plain number is in m³/s. Write it as in '20 L/min'."
                )
        if self.metal is not None:
            check_type(self.metal, "metal", Metal)
            if self.metal.thickness > self.bearing.diameter:
                raise InputError(
                    f"The metal's thickness, {self.metal.thickness:g} m, is more than the journal's diameter. A plain "
                    "number is in metres."
                )

    def _model(self, case: Case) -> ThermalModel:
        oil, bore, metal, supply = self.oil, case.bearing, self.metal, self.supply_temperature
        kelvin, capacity = (
            np.arange(220.0, HOTTEST + ROW / 2, ROW),
            oil.density_at(supply) * oil.specific_heat,
        )
        table, radius = thinning(oil, kelvin), bore.diameter / 2
        heat_flow = capacity * case.flow / bore.length
        groove = math.tau / bore.pads - bore.arc if isinstance(bore, LobedBearing) else None
        conduction = Conduction(
            oil.thermal_conductivity * radius / (heat_flow * case.clearance),
            bore.viscosity * oil.specific_heat / oil.thermal_conductivity,
            1.0 if self.across_film else _MIXING,
            1.0 if self.shaft_conducts else 1e-12,
            wall_of(metal, radius, groove, heat_flow) if metal else None,
        )
        return ThermalModel(
            rises=kelvin - supply,
            table=table - np.interp(supply, kelvin, table),
            scale=case.pressure / capacity,
            carry_over=self.carry_over,
            conduction=conduction,
            mid_plane=self.mid_plane,
            supplied=None if self.oil_flow is None else self.oil_flow / case.flow,
            coolant=metal.back_temperature - supply if metal and metal.back_temperature else None,
        )

    def _grown(self, metal: Metal, duty: _Duty, cells: Cells | None) -> PaddedBearing:
        """Broyden's method finds the clearances that give the temperatures that give those clearances."""
        bore, cells = self._cold, cells or default_grids(self.bearing.arc)[1]
        cold = np.array([bore.radial_clearance, bore.machined_clearance])
        clearances, inverse, last = cold, -np.eye(2), None
        for _ in range(40):
            with quietly():
                hot = replace(
                    bore, radial_clearance=clearances[0], preload=max(1 - np.divide(*clearances), 0)
                )
                state = self._state(hot, duty, cells)
            assert state.drain_temperature is not None
            temperatures = state.shaft_temperature, state.mean_metal_temperature, state.drain_temperature
            gains = clearance_gains(metal, bore.diameter / 2, isinstance(bore, LobedBearing), *temperatures)
            residual = cold + gains - clearances
            if np.abs(residual).max() < 2e-3 * cold[0]:
                if clearances[0] - clearances[1] > 0.01 * cold[0]:
                    warn_validity(
                        f"Thermal growth makes the preload negative, {1 - np.divide(*clearances):.2f}. The pads are "
                        "solved with none, so the film and the coefficients are in doubt."
                    )
                return hot
            if clearances[0] <= _SEIZED * cold[0] and residual[0] < 0:
                raise FilmCollapse(
                    f"The bearing would seize: the shaft reaches {state.shaft_temperature - ICE:.0f} °C, and its "
                    f"growth takes up over {1 - _SEIZED:.0%} of the clearance. Widen it, or cool it more."
                )
            if last is not None:
                moved, changed = clearances - last[0], residual - last[1]
                inverse = inverse + np.outer(moved - inverse @ changed, changed) / (
                    changed @ changed + 1e-300
                )
            last, step = (clearances, residual), -inverse @ residual
            step = step if step @ residual > 0 else residual  # a balance that it cannot reach is unstable
            lowest = max(clearances[0] / 2, _SEIZED * cold[0])
            clearances = np.maximum(
                clearances + step * min(1, clearances[0] / (2 * np.abs(step).max())), lowest
            )
        raise ConvergenceError(f"The hot clearance did not settle; residual {np.abs(residual).max():.1e} m.")

    def _state(self, bore: PaddedBearing, duty: _Duty, cells: Cells | None) -> ThermalState:
        state = bore._solve(
            *duty, cells, Supply(self.oil, self.supply_temperature, self.carry_over, self._model)
        )
        assert isinstance(state, ThermalState)
        return state

    @solver
    def equilibrium(
        self, *, load: Value, speed: Value, load_angle: Value = DOWNWARD, cells: Cells | None = None
    ) -> ThermalState:
        """The steady state, with the temperatures of the oil, the pads and the shaft.

        Parameters
        ----------
        load, speed, load_angle : float or str
            As for `LobedBearing.equilibrium`.
        cells : (int, int), optional
            Likewise. The layers across the film, and in the metal, go in proportion to the cells round a pad.

        Returns
        -------
        ThermalState
            Its coefficients hold each point's viscosity fixed, as is customary.

        Raises
        ------
        InputError
            If an argument is out of range or has the wrong unit.
        FilmCollapse
            If the surfaces touch, the bearing would seize, or the oil would pass 600 K.
        ConvergenceError
            If the search stops short.

        Warns
        -----
        ValidityWarning
            As for `LobedBearing.equilibrium`; if `oil_flow` is too little; or if the oil passes 200 °C or gets too thin
            for Walther's law.
        """
        metal, duty = self.metal, (load, speed, load_angle)
        grows = metal and (metal.expansion or metal.shaft_expansion)
        state = self._state(self._grown(metal, duty, cells) if metal and grows else self._cold, duty, cells)
        if self.oil_flow is not None and self.oil_flow < state.needed_flow:
            warn_validity(
                f"The pads need {shown(state.needed_flow, 'mL/s')} of fresh oil, and oil_flow is only "
                f"{shown(self.oil_flow, 'mL/s')}. The rest is taken from the drain's hot oil, which needs a flooded "
                "housing; otherwise the pads starve."
            )
        warn_of_temperature(self.oil, min(state.max_film_temperature, HOTTEST))
        return fill_in(state, bearing=self)
