"""Hands polars objects to a command as CSV, and gives its results their names and dates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from ._data import Layout, Lines, Rows, library_of, numbers

_TIMES = ("t", "time", "date", "year")


class Table(Rows):
    """A frame or a series. It has no index, so its time and its trial are columns, as in a file."""

    wants_times = True

    def __init__(self, data: Any, given: Mapping[str, Any]) -> None:
        self._series = data if isinstance(data, pl.Series) else None
        if self._series is not None:
            data = data.to_frame(data.name or "value")
        if data.is_empty():
            raise ValueError(f"there are no rows in a frame of shape {data.shape}")
        for name, kind in data.schema.items():
            if kind.is_nested() or kind in (pl.Binary, pl.Object):
                raise ValueError(f"the column {name!r} holds {kind}, and not one number in a row")
        super().__init__(data)
        self._given = given
        named = self._named(given.get("time"))
        times = [name for name in data.columns if name == named] or [
            name for name, kind in data.schema.items()
            if kind in (pl.Date, pl.Datetime, pl.Duration) or name.lower() in _TIMES]
        self._time = data[times[0]] if times and named != "none" else None
        self._zone = None if self._time is None else getattr(self._time.dtype, "time_zone", None)

    def _clock(self) -> str:
        """Rows that come at one local time of day are even only on that clock."""
        assert self._time is not None and self._zone
        return str(self._zone) if self._time.dt.time().n_unique() == 1 else "UTC"

    def write(self, file: Path) -> str:
        table = self.data.with_columns(
            pl.col(pl.Boolean, pl.Float32).cast(pl.Float64),
            pl.col(pl.Duration).dt.total_microseconds() / 1e6)
        if self._time is not None and self._zone:
            table = table.with_columns(
                self._time.dt.convert_time_zone(self._clock()).dt.replace_time_zone(None))
        table.write_csv(file, null_value="NaN")
        return str(file)

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        options: dict[str, Any] = {"header": 1, "delimiter": "comma", "decimal": "point"}
        if model:
            options["layout"] = "columns"
        if self._time is not None and self._time.dtype == pl.Duration:
            options["time"] = [self._time.name]
        return {**options, **super().options(given, model)}

    def _name(self, position: int) -> str:
        if not -self.data.width <= position < self.data.width:
            raise ValueError(f"the frame has no column {position}")
        return str(self.data.columns[position])

    def followed_by(self, inputs: Any, model: Layout) -> Rows:
        if isinstance(inputs, pl.Series) or library_of(inputs) != "polars":
            values = numbers(inputs)
            inputs = pl.DataFrame(values.reshape(len(values), -1), list(model.inputs), orient="row")
        if self._time is not None and self._time.name not in inputs.columns:
            raise ValueError(f"the past has times, so inputs must be a frame whose column "
                             f"{self._time.name!r} goes on from them")
        later = inputs.drop(name for name in model.columns if name in inputs.columns)
        return Table(pl.concat([self.data, later], how="diagonal_relaxed"), self._given)

    def places(self, lines: Lines) -> tuple[Any, Any, str] | None:
        if self._time is None or self._time.name in lines.names:
            return None
        past, later = self._time, self._times(lines)
        if past.dtype.is_temporal() != later.dtype.is_temporal():
            return None
        if past.dtype == pl.Duration:
            past, later = (times.dt.total_microseconds() / 1e6 for times in (past, later))
        return past.to_numpy(), later.to_numpy(), past.name

    def result(self, lines: Lines) -> Any:
        values = [pl.Series(name, column) for name, column in zip(lines.names, lines.values.T)]
        keys = [pl.Series(name, key) for name, key in lines.keys.items()]
        if self._series is not None and len(values) == 1 and not keys:
            return values[0].alias(self._series.name)
        others = self.data.drop(name for name in lines.names if name in self.data.columns)
        if self._time is not None and self._time.name in others.columns:
            keys.append(self._times(lines))
            others = others.drop(self._time.name)
        elif lines.times != [str(int(row)) for row in lines.rows if not np.isnan(row)] and (
                others.width and "time" not in lines.names):
            keys.append(_parsed("time", lines.times))
        return pl.DataFrame(self._trials(others, lines) + keys + values)

    def _trials(self, others: Any, lines: Lines) -> list[Any]:
        """The column that the command has taken for the trial, if it has taken one."""
        for column in others:
            labels = column.unique(maintain_order=True)
            # Numbers that recur, as months do, are labels only if their column is said to be.
            if not 1 < len(labels) < len(column) or (
                    column.dtype.is_numeric() and len(column.rle()) > len(labels)
                    and column.name not in ("trial", self._named(self._given.get("trial")))):
                continue
            own = {str(label).removesuffix(".0"): label for label in labels}
            if set(lines.trials) <= set(own):
                return [pl.Series(column.name, [own[text] for text in lines.trials], column.dtype)]
        return []

    def _times(self, lines: Lines) -> Any:
        assert self._time is not None
        name, kind = self._time.name, self._time.dtype
        times = _parsed(name, lines.times)
        if kind in (pl.Date, pl.Datetime):
            if self._zone:
                times = times.dt.replace_time_zone(self._clock(), ambiguous="earliest")
            return times.cast(kind)
        if kind == pl.Duration:
            return (times * 1e6).round().cast(pl.Int64).cast(pl.Duration("us")).cast(kind)
        if not times.dtype.is_float():  # Text, or a year beside its month, has become a date.
            return times.alias("time") if kind.is_numeric() else times
        return times.cast(kind) if kind.is_integer() and (times % 1 == 0).all() else times


def _parsed(name: str, texts: Sequence[str]) -> Any:
    """Returns times as numbers, or else as dates, or else as the command wrote them."""
    for kind in "float64", "datetime64[us]":
        with suppress(ValueError):
            return pl.Series(name, np.array(texts, kind))
    return pl.Series(name, texts)
