"""Hands pandas objects to a command as CSV, and gives its results their labels and dates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._data import Layout, Lines, Rows, library_of, numbers


class Frame(Rows):
    """A frame or a series. Its index is the time, or the trial and the time.

    An index of integers with no name only labels the rows. The command then looks for the time
    among the columns, as it does in a file.
    """

    wants_times = True

    def __init__(self, data: Any) -> None:
        self._series = data if isinstance(data, pd.Series) else None
        if self._series is not None:
            data = data.to_frame("value" if data.name is None else data.name)
        if data.empty:
            raise ValueError(f"there are no rows in a frame of shape {data.shape}")
        if data.index.nlevels > 2 or data.columns.nlevels > 1:
            raise ValueError("a frame needs one level of columns, and an index that is the time, "
                             "or the trial and the time")
        super().__init__(data)
        self._time = data.index.get_level_values(-1)
        self._trial = data.index.get_level_values(0) if data.index.nlevels == 2 else None
        self._counts = (self._trial is None and self._time.name is None
                        and pd.api.types.is_integer_dtype(self._time))

    def _heading(self, index: Any, otherwise: str) -> str:
        heading = otherwise if index.name is None else str(index.name)
        while heading in map(str, self.data.columns):
            heading += "_"
        return heading

    def _keeps_wall_time(self) -> bool:
        """Whether the rows come at one local time of day, and so are even only on that clock."""
        return len(set(self._time.time)) == 1

    def write(self, file: Path) -> str:
        table = self.data.astype(dict.fromkeys(self.data.select_dtypes(["bool", "float32"]), float))
        time = self._time
        if isinstance(time, pd.PeriodIndex):
            time = time.to_timestamp()
        elif getattr(time, "tz", None):
            time = time.tz_localize(None) if self._keeps_wall_time() else time.tz_convert(None)
        if not self._counts:
            table.insert(0, self._heading(self._time, "time"), time)
        if self._trial is not None:
            table.insert(0, self._heading(self._trial, "trial"), self._trial)
        table.to_csv(file, index=False, na_rep="NaN")
        return str(file)

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        options: dict[str, Any] = {"header": 1, "delimiter": "comma", "decimal": "point"}
        if model:
            options["layout"] = "columns"
        # Dates need no naming, and a model would look for the name in every later file.
        if not self._counts and (model or pd.api.types.is_numeric_dtype(self._time)):
            options["time"] = [self._heading(self._time, "time")]
        if self._trial is not None:
            options["trial"] = self._heading(self._trial, "trial")
        return {**options, **super().options(given, model)}

    def _name(self, position: int) -> str:
        labels = self.data.columns
        if position not in labels and not -len(labels) <= position < len(labels):
            raise ValueError(f"the frame has no column {position}")
        return str(position if position in labels else labels[position])

    def followed_by(self, inputs: Any, model: Layout) -> Rows:
        labels = self._labels(model.inputs)
        if library_of(inputs) != "pandas":
            if not self._counts:
                raise ValueError("the past has times, so inputs must be a frame or a series "
                                 "whose index goes on from them")
            inputs = pd.DataFrame(numbers(inputs), columns=labels)
        elif isinstance(inputs, pd.Series):
            inputs = inputs.to_frame(labels[0])
        later = inputs.drop(columns=self._labels(model.columns), errors="ignore")
        if self._counts:
            later.index = self._counted(len(self.data) + np.arange(len(later)))
        return Frame(pd.concat([self.data, later]).rename_axis(self.data.index.names))

    def holds_trials(self, model: Layout) -> bool:
        return self._trial is not None

    def as_past(self, model: Layout) -> Rows:
        if self._series is not None and self.data.index.dtype.kind == "O" and (
                set(model.columns) <= set(map(str, self.data.index))):  # As iloc[-1] gives.
            return Frame(pd.DataFrame([self._series]))
        return self

    def places(self, lines: Lines) -> tuple[Any, Any, str] | None:
        past, later = self._time, self._times(lines.times, lines.rows)
        if self._counts and later.name == "time":  # A column holds the time.
            return None
        label = str(later.name or ("row" if self._counts else "time"))
        if isinstance(past, pd.PeriodIndex):
            return past.to_timestamp(), later.to_timestamp(), label
        if isinstance(past, pd.TimedeltaIndex):
            return past.total_seconds(), later.total_seconds(), f"{label} (s)"
        return past, later, label

    def skips_rows(self) -> bool:
        return self._counts and len(set(np.diff(self._time))) > 1

    def _labels(self, names: Sequence[str]) -> list[Any]:
        own = {str(label): label for label in self.data.columns}
        return [own.get(name, name) for name in names]

    def result(self, lines: Lines) -> Any:
        levels = [pd.Index(key, name=name) for name, key in lines.keys.items()]
        if self._trial is not None:
            own = {str(label): label for label in self._trial.unique()}
            trials = [own.get(text, text) for text in lines.trials]
            levels = [pd.Index(trials, name=self._trial.name)] + levels
        levels.append(self._times(lines.times, lines.rows))
        index = pd.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0]
        if self._series is not None and len(lines.names) == 1:
            return pd.Series(lines.values[:, 0], index, name=self._series.name)
        return pd.DataFrame(lines.values, index, self._labels(lines.names))

    def _times(self, texts: Sequence[str], rows: Any) -> Any:
        own = self._time
        try:
            times = np.array([float(text) for text in texts])
        except ValueError:
            dated = texts[0][4:5] == "-"
            index = (pd.DatetimeIndex([pd.Timestamp(text) for text in texts]) if dated
                     else pd.to_timedelta(list(texts)))
        else:
            whole = bool(np.all(times == np.round(times))) and own.dtype.kind in "iu"
            index = pd.Index(times.astype(int) if whole else times)
        if isinstance(own, pd.PeriodIndex):
            index = index.to_period(own.freq)
        elif getattr(own, "tz", None):
            index = (index.tz_localize(own.tz, np.ones(len(index), bool), "shift_forward")
                     if self._keeps_wall_time() else index.tz_localize("UTC").tz_convert(own.tz))
        elif self._counts:
            untimed = index.dtype.kind == "i" and np.array_equal(index, rows)
            return self._counted(index.to_numpy()) if untimed else index.rename("time")
        return index.rename(own.name)

    def _counted(self, rows: Any) -> Any:
        """The labels of rows counted from 0: the frame's own, and then further ones in step."""
        own = self._time.to_numpy()
        step = own[-1] - own[-2] if len(own) > 1 else 1
        inside = np.minimum(rows, len(own) - 1).astype(int)
        return pd.Index(own[inside] + step * (rows - inside))
