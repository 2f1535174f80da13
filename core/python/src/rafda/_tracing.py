"""Reads a tendency that is plain arithmetic as typed equations, which Java compiles.

A call of a NumPy function costs microseconds however small its batch, and a study makes millions.
So the function is called once on an array of symbols, which record what is done to them. It is
taken as equations only if it never looks at a value, changes nothing, and gives the numbers that
those equations give.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

import numpy as np

from ._data import Array
from ._fingerprint import fingerprint

# These keep within what the language of equations takes.
_MOST_VARIABLES = 1000
_MOST_CHARACTERS = 4000
_MOST_NESTING = 24
_FUNCTIONS = {name: name.replace("arc", "a") for name in
              "sin cos tan arcsin arccos arctan sinh cosh tanh exp log log10 sqrt".split()}
_RESERVED = {"t", "pi", *_FUNCTIONS.values(),
             *"abs atan2 sign step floor mod min max learned".split()}


class _Untraceable(BaseException):
    """It is no `Exception`, so that the function's own handlers let it pass."""


def _operation(pattern: str, apply: Any) -> Callable[..., Any]:
    def method(*given: Any) -> Any:
        if any(isinstance(each, np.ndarray) and each.ndim for each in given):
            return NotImplemented  # NumPy then applies it to each element.
        operands = [_Symbol.of(each) for each in given]
        return _Symbol(pattern.format(*(each.text for each in operands)),
                       apply(*(each.values for each in operands)),
                       1 + max(each.nesting for each in operands))
    return method


def _both_ways(sign: str, apply: Any) -> tuple[Any, Any]:
    return (_operation(f"({{0}} {sign} {{1}})", apply),
            _operation(f"({{1}} {sign} {{0}})", lambda right, left: apply(left, right)))


def _refuse(*_: object) -> Any:
    raise _Untraceable("it looks at the values of the states")


class _Symbol:
    """An expression, with its values at some states."""

    def __init__(self, text: str, values: Any, nesting: int = 0) -> None:
        if len(text) > _MOST_CHARACTERS or nesting > _MOST_NESTING:
            raise _Untraceable("its expressions are too long")
        self.text, self.values, self.nesting = text, values, nesting

    @staticmethod
    def of(value: Any) -> _Symbol:
        value = value.item() if isinstance(value, (np.ndarray, np.generic)) else value
        if isinstance(value, _Symbol):
            return value
        if not isinstance(value, Real) or not math.isfinite(value):
            raise _Untraceable(f"it uses {value!r}")
        return _Symbol(f"({float(value)!r})", float(value))

    __add__, __radd__ = _both_ways("+", np.add)
    __sub__, __rsub__ = _both_ways("-", np.subtract)
    __mul__, __rmul__ = _both_ways("*", np.multiply)
    __truediv__, __rtruediv__ = _both_ways("/", np.divide)
    __pow__, __rpow__ = _both_ways("^", np.power)
    __neg__ = _operation("(-{})", np.negative)
    __pos__ = _operation("{}", np.positive)
    __abs__ = _operation("abs({})", np.abs)
    __bool__ = __float__ = __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse


# On an array of objects, numpy.sin calls each one's method sin.
for _name, _spelling in _FUNCTIONS.items():
    setattr(_Symbol, _name, _operation(_spelling + "({})", getattr(np, _name)))


def equations(tendency: Callable[[Any], Any], names: Sequence[str], states: Array,
              rates: Array) -> dict[str, str] | str:
    """Returns each variable's equation, or else why there are none.

    `rates` are what the function gave for the batch `states`.
    """
    if len(names) > _MOST_VARIABLES or not all(
            re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) and name not in _RESERVED
            for name in names):
        return "its variables are too many, or have names that equations cannot"
    before = fingerprint(tendency)
    symbols = np.array([[_Symbol(name, states[:, v]) for v, name in enumerate(names)]])
    try:
        traced = [_Symbol.of(each) for each in np.reshape(tendency(symbols), len(names))]
    except (_Untraceable, Exception) as reason:  # The function works on numbers, as `rates` show.
        return str(reason)
    if fingerprint(tendency) != before:
        return "it changes something outside itself, or may do"
    if not all(np.allclose(each.values, rate, rtol=1e-10, atol=1e-10 * np.abs(rate).max())
               for each, rate in zip(traced, rates.T)):
        return "its numbers are not those of its arithmetic on one state"
    return {name: each.text for name, each in zip(names, traced)}
