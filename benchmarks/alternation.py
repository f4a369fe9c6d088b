"""The usual way to solve a bump foil: a sparse film solve and a relaxed deflection in turn, for each trial place."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve


class Alternation:
    """Central differences on an even grid over half the length. The load acts away from the foil's edge."""

    def __init__(self, bearing, speed, cells, relaxation):
        self.number, self.compliance, self.relaxation = (
            bearing.bearing_number(speed),
            bearing.compliance,
            relaxation,
        )
        around, along = cells
        angle, self.step = np.linspace(0, 2 * np.pi, around + 1, retstep=True)
        self.normal, self.across = (
            np.array([np.cos(angle), np.sin(angle)]),
            bearing.length / bearing.diameter / along,
        )
        self.weight = np.append(0.5, np.ones(along - 1)) / along
        self.pressure, self.deflection = np.ones((around + 1, along + 1)), np.zeros(around + 1)

    def _film_step(self, film):
        """One Newton step, with the film held. More would be wasted, since the foil is about to move."""
        p, face, along = self.pressure, (film[1:] + film[:-1])[:, None] / 2, len(self.weight)
        drag, leak, side = (
            self.number * face / (2 * self.step),
            face**3 / self.step**2,
            film[1:-1, None] ** 3 / self.across**2,
        )
        flow = drag * (p[1:] + p[:-1]) - leak * np.diff(p**2, axis=0) / 2
        mirrored = np.hstack([p[1:-1, 1:2], p[1:-1]])
        outflow = np.diff(flow, axis=0)[:, :-1] - side * np.diff(mirrored**2, 2) / 2
        inner = p[1:-1, :-1]
        own = np.diff(drag, axis=0) + (leak[1:] + leak[:-1] + 2 * side) * inner
        outward, inward = -side * inner, -side * inner
        outward[:, 0], outward[:, 1], inward[:, -1] = 0, 2 * outward[:, 1], 0
        diagonals = [own, outward, inward, drag[:-1] - leak[:-1] * inner, -drag[1:] - leak[1:] * inner]
        matrix = sparse.dia_array(
            ([one.ravel() for one in diagonals], [0, 1, -1, along, -along]), (inner.size,) * 2
        )
        change = -spsolve(matrix.tocsc(), outflow.ravel()).reshape(inner.shape)
        inner += change
        return np.abs(change).max() / (inner.max() - 1)

    def carried(self, position):
        """W/(PₐLD). It starts from the last place's pressure and deflection."""
        for _ in range(1000):
            self.film = np.maximum(1 - position @ self.normal + self.deflection, 0.02)
            change = self._film_step(self.film)
            mean = np.maximum(self.pressure[:, :-1] - 1, 0) @ self.weight
            lack = self.compliance * mean - self.deflection
            self.deflection += self.relaxation * lack
            if max(change, np.abs(lack / self.film).max()) < 1e-3:
                return self.normal @ mean * self.step / 2
            if not 0 <= change < 1e3:
                break
        raise ArithmeticError("the alternation did not settle")

    def min_film(self, load):
        """Over the clearance, under W/(PₐLD). Broyden's method moves the journal, in limited steps."""
        position, goal = np.array([-0.4, -0.3]), np.array([-load, 0])
        residual = self.carried(position) - goal
        slopes = (
            np.transpose([self.carried(position + nudge) - goal - residual for nudge in 0.03 * np.eye(2)])
            / 0.03
        )
        for _ in range(200):
            move = -np.linalg.solve(slopes, residual)
            move /= max(
                1, np.hypot(*move) / (0.6 * self.film.min())
            )  # or the film would close before the foil moves
            position = position + move
            before, residual = residual, self.carried(position) - goal
            if np.hypot(*residual) < 2e-3 * load:
                return self.film.min()
            slopes += np.outer(residual - before - slopes @ move, move) / (move @ move)
        raise ArithmeticError("the journal's place was not found")
