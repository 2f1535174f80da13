"""Hands arrays and files to a command, and gives its results the same shape."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Mapping, Sequence
from numbers import Number
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arguments import is_file, is_list, path

#: An array, a file, or a frame, series, data array or data set of pandas, polars or xarray.
Data = Any
Array = NDArray[np.float64]

_NAMING_COLUMNS = ("columns", "inputs", "time", "trial", "positive", "periodic")
_LABELLED = {"pandas": ("DataFrame", "Series"), "polars": ("DataFrame", "Series"),
             "xarray": ("DataArray", "Dataset")}


class Layout(NamedTuple):
    """The names of a model's columns and inputs."""

    columns: tuple[str, ...]
    inputs: tuple[str, ...]

    def is_numbered(self) -> bool:
        """Whether it was fitted to columns with no names, which are called c1, c2, ..."""
        return all(re.fullmatch(r"c\d+", name) for name in self.columns + self.inputs)


class Lines(NamedTuple):
    """A command's output: the numbers of each line, and the cells that say which line it is.

    `keys` has the origin and the member where there are several, and `rows` counts from 0.
    """

    values: Array
    names: Sequence[str]
    keys: Mapping[str, Sequence[int]]
    rows: Array
    trials: Sequence[str]
    times: Sequence[str]

    def last_forecast(self) -> tuple[Lines, slice]:
        """Returns the lines from the last origin alone, and the rows since the origin before."""
        origins = self.keys.get("origin", [0])
        first = origins.index(origins[-1])
        return (Lines(self.values[first:], self.names, {}, self.rows[first:], self.trials[first:],
                      self.times[first:]),
                slice(origins[first - 1] if first else 0, int(self.rows[first])))


class Rows:
    """The user's rows. This class is for a data file, which the command reads for itself."""

    wants_times = False

    def __init__(self, data: Any) -> None:
        self.data = data

    def write(self, file: Path) -> str:
        """Returns the name of a file with the rows, which is `file` unless they have their own."""
        return path(self.data)

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        """Returns the user's options, with those that make the command read the rows as meant."""
        return {name: self._named(value) if name in _NAMING_COLUMNS else value
                for name, value in given.items()}

    def _named(self, value: Any) -> Any:
        if isinstance(value, Mapping):
            return {self._named(key): item for key, item in value.items()}
        if is_list(value):
            return [self._named(item) for item in value]
        whole = isinstance(value, (int, np.integer)) and not isinstance(value, bool)
        return self._name(int(value)) if whole else value

    def _name(self, position: int) -> str:
        return f"c{position + 1}"

    def followed_by(self, inputs: Any, model: Layout) -> Rows:
        """Returns these rows and then further ones, which have only the inputs."""
        raise ValueError("a file holds its own inputs, on the rows after the origin")

    def holds_trials(self, model: Layout) -> bool:
        return False

    def skips_rows(self) -> bool:
        """Whether labels that the command is not shown suggest that rows have been dropped."""
        return False

    def as_past(self, model: Layout) -> Rows:
        """Returns these rows, or one row if they are just one value for each of the columns."""
        return self

    def places(self, lines: Lines) -> tuple[Any, Any, str] | None:
        """Returns the times of these rows and of some later lines, and their name, if known."""
        return None

    def result(self, lines: Lines) -> Any:
        """Returns the lines with an axis for each key, and then for the time and the variable."""
        leading = [len(set(key)) for key in lines.keys.values()]
        return lines.values.reshape(*leading, -1, lines.values.shape[1])


class _Array(Rows):
    """An array, all of whose columns are variables unless the user says otherwise."""

    def __init__(self, data: Any) -> None:
        super().__init__(numbers(data))
        if self.data.ndim == 0 or self.data.size == 0:
            raise ValueError(f"there are no rows in an array of shape {self.data.shape}")

    def write(self, file: Path) -> str:
        with file.open("wb") as out:
            np.save(out, self.data)
        return str(file)

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        options: dict[str, Any] = {"time": "none"}
        if self.data.ndim <= 2:
            options["trial"] = "none"
        if self.data.ndim >= 2 and self.data.shape[-1] > 1 and "layout" not in given:
            options["time-axis"] = "rows"
        if model and not model.is_numbered() and not {"time", "trial", "inputs"} & set(given):
            count, width = len(model.columns), len(model.columns + model.inputs)
            if self.data.ndim <= 2 and self.data[0].size == width:
                options["columns"] = f"1:{count}"
                options["inputs"] = f"{count + 1}:{width}" if model.inputs else ""
        return {**options, **super().options(given, model)}

    def _name(self, position: int) -> str:
        width = self.data.shape[-1] if self.data.ndim > 1 else 1
        return super()._name(position + width if position < 0 else position)

    def followed_by(self, inputs: Any, model: Layout) -> Rows:
        given = numbers(inputs)
        given = given[:, None] if given.ndim == 1 else given
        places = ([int(name[1:]) - 1 for name in model.inputs] if model.is_numbered()
                  else [len(model.columns) + k for k in range(len(model.inputs))])
        if self.data.ndim != 2 or self.data.shape[1] <= max(places):
            raise ValueError("the past must be a matrix with the model's columns and its inputs")
        if given.shape[1:] != (len(places),):
            raise ValueError(f"inputs must have the shape (steps, {len(places)}), "
                             f"not {given.shape}")
        later = np.full((len(given), self.data.shape[1]), np.nan)
        later[:, places] = given
        return _Array(np.vstack([self.data, later]))

    def holds_trials(self, model: Layout) -> bool:
        return bool(self.data.ndim == 3 and self.data[0].size != len(model.columns))

    def as_past(self, model: Layout) -> Rows:
        if not 1 < self.data.shape[-1] <= self.data.size == len(model.columns + model.inputs):
            return self
        return _OneRow(self.data if len(self.data) == 1 else self.data[None])

    def result(self, lines: Lines) -> Any:
        values = super().result(lines)
        row = self.data.shape[1:]
        same = math.prod(row) == values.shape[-1]
        return values.reshape(values.shape[:-1] + row) if same else values


class _OneRow(_Array):
    """It is written as text, since a command takes an array of one row for one variable."""

    def write(self, file: Path) -> str:
        np.savetxt(file, self.data.reshape(1, -1), delimiter=",")
        return str(file)

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        return {"header": "none", "delimiter": "comma", "decimal": "point",
                **super().options({"layout": "columns", **given}, model)}


def numbers(data: Any) -> Array:
    """Returns an array of doubles, with NaN for whatever is masked."""
    try:
        array = np.ma.asarray(data)  # type: ignore[no-untyped-call]
        if array.dtype.kind in "cmM":
            raise TypeError(f"they are {array.dtype}")
        return np.asarray(array.astype(float).filled(np.nan))
    except (TypeError, ValueError) as error:
        raise ValueError(f"the rows must be real numbers: {error}") from None


def library_of(data: object) -> str | None:
    """Tells whose labelled data these are, without importing a library for a user who has not."""
    for name, types in _LABELLED.items():
        module = sys.modules.get(name)
        if module and isinstance(data, tuple(getattr(module, each) for each in types)):
            return name
    return None


def rows_of(data: Data, given: Mapping[str, Any]) -> Rows:
    """Returns the rows in some data, whose time and trial the user's options may name."""
    library = library_of(data)
    if library == "pandas":
        from ._frames import Frame
        return Frame(data)
    if library == "polars":
        from ._polars import Table
        return Table(data, given)
    if library == "xarray":
        from ._xarray import Labelled
        return Labelled(data, given)
    if is_file(data):
        return Rows(data)
    require_plain(data)
    return _Array(data)


def require_plain(data: object) -> None:
    """Refuses what NumPy would turn into an array without its labels, or in an unknown order."""
    for item in data if isinstance(data, (list, tuple)) else [data]:
        if not (item is None or isinstance(item, (np.ndarray, np.generic, list, tuple, range, str,
                                                  Number))):
            kind = type(item)
            name = f"{kind.__module__.partition('.')[0]}.{kind.__name__}".removeprefix("builtins.")
            raise ValueError(f"cannot read rows from the type {name}. Give a NumPy array with a "
                             "row for each time, a pandas or polars frame, an xarray object or "
                             "a file.")


def trajectories_of(data: Data | Sequence[Data], given: Mapping[str, Any]) -> list[Rows]:
    """A list of files, frames or matrices is several trajectories; any other list is rows."""
    several = isinstance(data, (list, tuple)) and len(data) > 0 and all(
        is_file(item) or library_of(item) or (isinstance(item, np.ndarray) and item.ndim > 1)
        for item in data)
    items: Any = data if several else [data]
    return [rows_of(item, given) for item in items]


def write_all(trajectories: Sequence[Rows], folder: Path) -> list[str]:
    """Writes the rows under the names that messages will call them."""
    if len(trajectories) == 1:
        return [trajectories[0].write(folder / "rows")]
    return [rows.write(folder / f"rows[{k}]") for k, rows in enumerate(trajectories)]
