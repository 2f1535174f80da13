"""Systems, feature maps and learners that are Python functions, which a plugin calls by name."""

from __future__ import annotations

import functools
import inspect
import logging
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _tracing
from ._data import Array, numbers
from ._fingerprint import fingerprint
from ._java import Calls

Function = Callable[[Any], Any]

_SPIN_UP_STEPS = 4000
_SCATTER = 1e-3
_STARTS = 200


class System:
    """A differential equation du/dt = tendency(u), for ``system=`` in a study.

    Args:
        tendency: Takes states of the shape (points, variables), and returns their rates likewise.
        start: One state from which the system reaches its attractor.
        dt: The longest Runge-Kutta step, and the time between rows unless the study gives one.
        variables: Their names; x1, x2, ... by default.
        spin_up: Each trajectory first runs for between this time and twice it; 4,000 steps by
            default.
        trace: Whether a function that is plain arithmetic may be read once as equations and
            compiled, which is tens of times faster than to call it at each stage.
    """

    def __init__(self, tendency: Function, start: Any, dt: float = 0.01, *,
                 variables: Sequence[str] | None = None, spin_up: float | None = None,
                 trace: bool = True) -> None:
        self.tendency = _callable(tendency, "tendency")
        self.start = np.atleast_1d(numbers(start))
        if self.start.ndim != 1 or not self.start.size or not np.isfinite(self.start).all():
            raise ValueError(f"start must be one finite number for each variable, not {start!r}")
        count = len(self.start)
        self.variables = ([f"x{v + 1}" for v in range(count)] if variables is None
                          else list(map(str, variables)))
        if not count == len(self.variables) == len(set(self.variables)):
            raise ValueError(f"variables must be {count} different names, not {variables!r}")
        if not (isinstance(dt, (int, float, np.number)) and 0 < float(dt) < math.inf):
            raise ValueError(f"dt must be a time above 0, not {dt!r}")
        self.dt = float(dt)
        self.spin_up = _SPIN_UP_STEPS * self.dt if spin_up is None else float(spin_up)
        if not 0 <= self.spin_up < math.inf:
            raise ValueError(f"spin_up must be a time of 0 or more, not {spin_up!r}")
        self.trace = trace

    def _settings(self, calls: Calls) -> dict[str, Any]:
        # With more points than variables, a result with its axes swapped has the wrong shape.
        states = _scattered(np.tile(self.start, (len(self.start) + 2, 1)), np.random.default_rng(0))
        rates = self._rates(states.copy()).copy()
        if not np.isfinite(rates).all():
            raise ValueError(f"{_title(self.tendency)} is not finite near {self.start.tolist()}")
        shared = {"step": self.dt, "spin-up": self.spin_up}
        equations = (_tracing.equations(self.tendency, self.variables, states, rates)
                     if self.trace else "trace is False")
        if not isinstance(equations, str):
            return {"type": "standard:equations", "equations": equations, "scatter": _SCATTER,
                    "start": dict(zip(self.variables, self.start.tolist())), **shared}
        logging.getLogger("rafda").info(
            "%s is called at each stage, and not compiled: %s", _title(self.tendency), equations)
        name = _name(self, self.tendency, calls)
        calls[name] = lambda time, batch: _where_finite(
            lambda finite: self._advanced(finite, time), batch, len(self.start))
        calls[f"{name}/start"] = functools.partial(_drawn, functools.cache(self._starts))
        return {"type": "python", "function": name, "variables": self.variables, **shared}

    def _rates(self, states: Array) -> Array:
        return _result(self.tendency, states, states.shape[1])

    def _advanced(self, states: Array, time: float) -> Array:
        """Takes the fewest equal steps of the classical Runge-Kutta method."""
        count = max(1, math.ceil(time / self.dt * (1 - 1e-9)))  # 0.07 / 0.01 is just over 7.
        h = time / count
        for _ in range(count):
            # The function may change its argument, and return the same array each time.
            first = h / 2 * self._rates(states.copy())
            second = h / 2 * self._rates(states + first)
            third = h * self._rates(states + second)
            fourth = h / 2 * self._rates(states + third)
            states = states + (first + second + second + third + fourth) / 3
        return states

    def _starts(self) -> list[Array]:
        """Returns states along one run, so that trajectories do not all begin in phase."""
        states = [_scattered(self.start[None], np.random.default_rng(0))]
        for _ in range(_STARTS if self.spin_up else 0):
            states.append(self._advanced(states[-1], self.spin_up / _STARTS))
        return [self.start[None], *states[1:]]


class Features:
    """A feature map, for ``features=`` in a fit or a study.

    Args:
        function: Takes inputs of the shape (points, inputs), and returns (points, size). The
            inputs are a row, unless the setting ``model`` says otherwise. With no ``learner``, a
            fit standardises them.
        size: The number of features.
    """

    def __init__(self, function: Function, size: int) -> None:
        self.function = _callable(function, "function")
        if not isinstance(size, (int, np.integer)) or size < 1:
            raise ValueError(f"size must be a whole number above 0, not {size!r}")
        self.size = int(size)

    def _settings(self, calls: Calls) -> dict[str, Any]:
        name = _name(self, self.function, calls)
        calls[name] = functools.partial(_applied, self.function, self.size)
        calls[f"{name}/slopes"] = functools.partial(_slopes, self.function, self.size)
        return {"type": "python", "function": name, "size": self.size}


class Learner:
    """A method of learning, for ``learner=`` in a fit or a study.

    Args:
        fit: Takes rows of the shape (time, variables), and returns a function from a batch of rows
            to the next ones. NaN is missing, and a row of it lies between trajectories. If it has
            a parameter ``rng``, that is a NumPy generator which follows from the seed.
    """

    def __init__(self, fit: Callable[..., Function]) -> None:
        self.fit = _callable(fit, "fit")

    def _settings(self, calls: Calls) -> dict[str, Any]:
        name = _name(self, self.fit, calls)
        takes_rng = "rng" in inspect.signature(self.fit).parameters

        def learn(seed: float, rows: Array) -> Array:
            step = self.fit(rows, **{"rng": np.random.default_rng(int(seed))} if takes_rng else {})
            number = len(calls)
            calls[f"{name}/{number}"] = functools.partial(
                _applied, _callable(step, f"what {_title(self.fit)} returns"), rows.shape[1])
            return np.array([[number]], float)

        calls[name] = learn
        return {"type": "python", "function": name}


def declared(settings: Any, calls: Calls) -> Any:
    """Returns settings that name the functions in them, and adds those to `calls`."""
    if isinstance(settings, (System, Features, Learner)):
        with np.errstate(all="ignore"):
            return settings._settings(calls)
    if isinstance(settings, Mapping):
        return {key: declared(value, calls) for key, value in settings.items()}
    if isinstance(settings, (list, tuple)):
        return [declared(value, calls) for value in settings]
    return settings


def _name(component: object, function: object, calls: Calls) -> str:
    """The name is among a study's settings, so a folder is not resumed with another function."""
    name = f"{_title(function).strip('<>')}-{fingerprint(component)}"
    while name in calls:
        name += "+"
    return name


def _title(function: object) -> str:
    return str(getattr(function, "__name__", type(function).__name__))


def _callable(function: Any, role: str) -> Any:
    if not callable(function):
        raise ValueError(f"{role} must be a function, not {type(function).__name__}")
    return function


def _result(function: Function, batch: Array, width: int) -> Array:
    returned = function(batch)
    result = np.asarray(returned)
    if result.dtype.kind not in "fiub":
        kind = result.dtype if isinstance(returned, np.ndarray) else type(returned).__name__
        raise ValueError(f"{_title(function)} must return an array of real numbers, not {kind}")
    if result.shape != (len(batch), width):
        if width > 1 or result.shape != (len(batch),):
            raise ValueError(
                f"{_title(function)} was given the shape {batch.shape}, with a row for each point, "
                f"and must return {(len(batch), width)}, not {result.shape}")
        return result[:, None]
    return result


def _where_finite(function: Function, batch: Array, width: int) -> Array:
    """Points that have blown up stay NaN, and are kept from functions that would refuse them."""
    result = np.full((len(batch), width), np.nan)
    finite = np.isfinite(batch).all(axis=1)
    if finite.any():
        result[finite] = function(batch[finite])
    return result


def _applied(function: Function, width: int, _: float, batch: Array) -> Array:
    return _where_finite(lambda finite: _result(function, finite, width), batch, width)


def _slopes(function: Function, width: int, column: float, batch: Array) -> Array:
    """Takes central differences in one input, both sides in one call."""
    shift = np.zeros(batch.shape)
    size = shift[:, int(column)] = 1e-5 * np.maximum(1, np.abs(batch[:, int(column)]))
    above, below = np.split(
        _applied(function, width, 0, np.vstack([batch + shift, batch - shift])), 2)
    return np.asarray((above - below) / (2 * size[:, None]))


def _scattered(states: Array, random: np.random.Generator) -> Array:
    """As typed equations do, it moves a variable that is 0 upwards, where a root stays valid."""
    shift = _SCATTER * random.standard_normal(states.shape)
    sizes = np.abs(states[states != 0])
    return np.where(states == 0, (sizes.min() if sizes.size else 1) * np.abs(shift),
                    states * (1 + shift))


def _drawn(starts: Callable[[], list[Array]], seed: float, _: Array) -> Array:
    random = np.random.default_rng(int(seed))
    return _scattered(starts()[random.integers(len(starts()))], random).T
