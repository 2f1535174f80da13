"""Hands xarray objects to a command as wide frames, and folds its results back."""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._arguments import is_list
from ._data import Layout, Lines, Rows, library_of, numbers
from ._frames import Frame

_TIMES = ("time", "t", "valid_time", "date", "year", "step", "dim_0")
_TRIALS = ("trial", "member", "run", "realisation", "realization")
_LABELS = ("variable", "column", "component", "channel", "feature")


class _Variable(NamedTuple):
    """One array, whose axes beside the time and the trial are unrolled into columns."""

    array: Any
    axes: tuple[Hashable, ...]
    space: tuple[Hashable, ...]
    columns: list[str]


class Labelled(Frame):
    """A data array or a data set. An axis of names makes columns, and any other is a grid's."""

    def __init__(self, data: Any, given: Mapping[str, Any]) -> None:
        self._given = data
        self._is_set = hasattr(data, "data_vars")
        if "time" in data.coords and data["time"].ndim == 0 and "time" not in given:
            data = data.expand_dims("time")  # One row, as isel(time=-1) gives.
        self._time_axis = _time_axis(data, given.get("time"))
        self._trial_axis = _trial_axis(data, given.get("trial"), self._time_axis)
        leading = [axis for axis in (self._trial_axis, self._time_axis) if axis is not None]
        arrays = list(data.data_vars.values()) if self._is_set else [data]
        self._variables = [
            self._unrolled(array, leading) for array in arrays if not self._is_set
            or (self._time_axis in array.dims and array.dtype.kind in "fiub"
                and array.name != data[self._time_axis].attrs.get("bounds"))]
        if not self._variables:
            raise ValueError(f"the data set has no numbers along {self._time_axis!r}")
        if any(data.sizes[axis] == 0 for axis in data.dims):
            raise ValueError(f"there are no rows in an array of sizes {dict(data.sizes)}")
        levels = [_index(data, axis) for axis in leading]
        index = pd.MultiIndex.from_product(levels) if len(levels) > 1 else levels[0]
        blocks = [
            numbers(each.array.expand_dims(
                {axis: data.sizes[axis] for axis in leading if axis not in each.array.dims}
            ).transpose(*leading, *each.axes).values).reshape(len(index), -1)
            for each in self._variables]
        super().__init__(pd.DataFrame(
            np.hstack(blocks), index, [name for each in self._variables for name in each.columns]))

    def _unrolled(self, array: Any, leading: list[Hashable]) -> _Variable:
        others = [axis for axis in array.dims if axis not in leading]
        named = [axis for axis in others if _holds_names(array, axis, len(others))]
        space = [axis for axis in others if axis not in named]
        if len(space) > 2:
            raise ValueError(f"a grid has one or two axes, but the array has {space}; "
                             "select from one, or name it with trial=")
        own = [] if array.name is None else [str(array.name)]
        labels = [[str(label) for label in array[axis].values] if axis in array.coords
                  else [f"c{k + 1}" for k in range(array.sizes[axis])]
                  for axis in named if array.sizes[axis] > 1 or not own]
        stems = ["_".join((own if self._is_set or not labels else []) + list(words)) or "value"
                 for words in itertools.product(*labels)]
        points = ["".join(f"_{k + 1}" for k in point)
                  for point in np.ndindex(*(array.sizes[axis] for axis in space))]
        return _Variable(array, tuple(named + space), tuple(space),
                         [stem + point for stem in stems for point in points])

    def options(self, given: Mapping[str, Any], model: Layout | None) -> dict[str, Any]:
        options = super().options(
            {name: self._columns(value) if name in ("columns", "inputs", "positive") else value
             for name, value in given.items() if name not in ("time", "trial")}, model)
        options.setdefault("trial", "none")
        if self._counts:
            options["time"] = "none"
        state = [each for each in self._variables
                 if each.columns[0] in options.get("columns", each.columns)
                 and each.columns[0] not in options.get("inputs", [])]
        if model or len({each.space for each in state}) != 1 or not state[0].space:
            return options
        array, space = state[0].array, state[0].space
        wraps = [side for axis, side in zip(space[::-1], "xy") if _circles_the_globe(array, axis)]
        if wraps and "grid" not in options:
            options.setdefault("wrap", wraps[0])
        return {"grid": "x".join(str(array.sizes[axis]) for axis in space), **options}

    def _columns(self, names: Any) -> list[Any]:
        """A variable's name stands for all its columns."""
        own = {each.array.name: each.columns for each in self._variables}
        items = names if is_list(names) else names.split(",") if isinstance(names, str) else [names]
        return [column for name in items for column in own.get(name, [name])]

    def followed_by(self, inputs: Any, model: Layout) -> Rows:
        if library_of(inputs) == "xarray":
            later = Labelled(inputs, {"time": self._time_axis}).data
            inputs = later.iloc[:, 0] if later.shape[1] == 1 == len(model.inputs) else later
        continued = object.__new__(Labelled)
        continued.__dict__.update({**vars(self), **vars(super().followed_by(inputs, model))})
        return continued

    def result(self, lines: Lines) -> Any:
        import xarray

        frame = super().result(lines)
        if not set(frame.columns) & set(self.data.columns):  # They were taken in order.
            frame.columns = [*self.data.columns, *frame.columns[self.data.shape[1]:]]
        axes, shape, coords = self._leading(frame.index, lines)
        arrays = {}
        for each in self._variables:
            if any(name in frame for name in each.columns):
                template = each.array.isel(
                    {axis: 0 for axis in each.array.dims if axis not in each.axes}, drop=True)
                values = frame.reindex(columns=each.columns).to_numpy()
                array = xarray.DataArray(
                    values.reshape(*shape, *(template.sizes[axis] for axis in each.axes)),
                    {**template.drop_vars(self._time_axis, errors="ignore").coords, **coords},
                    (*axes, *each.axes), each.array.name, each.array.attrs)
                if not each.space and len(each.axes) == 1:  # Inputs are not forecast.
                    array = array[..., [name in frame for name in each.columns]]
                order = [axes[-1] if axis == self._time_axis else axis for axis in each.array.dims]
                arrays[each.array.name] = array.transpose(
                    ..., *(axis for axis in order if axis in array.dims))
        hidden = {name: xarray.DataArray(frame[name].to_numpy().reshape(shape), coords, axes)
                  for name in frame.columns if name not in self.data}
        if self._is_set or hidden:
            return xarray.Dataset(
                {**{name or "value": array for name, array in arrays.items()}, **hidden},
                attrs=self._given.attrs if self._is_set else None)
        return next(iter(arrays.values()))

    def _leading(self, index: Any, lines: Lines) -> tuple[list[Hashable], list[int], Any]:
        """Returns the axes of a result before its columns, with their lengths and coordinates."""
        labels: dict[Hashable, Any] = {
            name: index.get_level_values(name).to_numpy() for name in lines.keys}
        if self._trial_axis is not None:
            labels = {self._trial_axis: index.get_level_values(0).to_numpy(), **labels}
        axes: list[Hashable] = list(labels)
        if self._trial_axis is not None and "origin" in labels:
            # An origin lies in one trial, so one of the two only labels the other.
            one_each = len(set(labels["origin"])) == len(set(labels[self._trial_axis]))
            axes.remove("origin" if one_each else self._trial_axis)
        shape = [len(set(labels[axis])) for axis in axes]
        shape.append(len(index) // math.prod(shape))
        coords: dict[Hashable, Any] = {}
        for name, values in labels.items():
            k = axes.index(name) if name in axes else 0
            coords[name] = axes[k], np.moveaxis(values.reshape(shape), k, 0).reshape(
                shape[k], -1)[:, 0]
        times = index.get_level_values(-1)
        each = times.to_numpy().reshape(-1, shape[-1])
        if (each == each[0]).all():
            axes.append(self._time_axis)
            if self._time_axis in self._given.coords:
                coords[self._time_axis] = self._time_axis, times[:shape[-1]]
        else:
            coords["lead"] = "lead", np.arange(1, shape[-1] + 1)
            coords[self._time_axis] = (axes[0], "lead"), each.reshape(shape[0], -1, shape[-1])[:, 0]
            axes.append("lead")
        return axes, shape, coords


def _time_axis(data: Any, given: Any) -> Hashable:
    axes = list(data.dims)
    dated = [axis for axis in axes if data[axis].dtype.kind in "Mm"]
    named = [axis for name in _TIMES for axis in axes if str(axis).lower() == name]
    found = [given] if given is not None else dated if len(dated) == 1 else named[:1] or axes
    if len(found) != 1 or found[0] not in axes:
        raise ValueError(f"name the axis of time with time=, among {axes}")
    axis: Hashable = found[0]
    return axis


def _trial_axis(data: Any, given: Any, time: Hashable) -> Hashable | None:
    axes = [axis for axis in data.dims if axis != time]
    if given not in (None, "none", *axes):
        raise ValueError(f"trial= must name an axis, among {axes}")
    return next((axis for axis in axes
                 if axis == given or (given is None and str(axis).lower() in _TRIALS)), None)


def _index(data: Any, axis: Hashable) -> Any:
    """An axis with no coordinate has no name either, so that it only counts the rows."""
    if axis not in data.coords:
        return pd.RangeIndex(data.sizes[axis])
    index = data.indexes[axis]
    if hasattr(index, "calendar"):
        raise ValueError(f"the times are in the calendar {index.calendar!r}; use "
                         "convert_calendar('standard'), or give them numbers with assign_coords")
    return index


def _holds_names(array: Any, axis: Hashable, axes: int) -> bool:
    """Whether an axis tells variables apart, as the second of a plain matrix does."""
    return bool(array[axis].dtype.kind in "OUS" or str(axis).lower() in _LABELS
                or array.sizes[axis] == 1 or (axes == 1 and axis not in array.coords))


def _circles_the_globe(array: Any, axis: Hashable) -> bool:
    if str(axis).lower() not in ("lon", "longitude"):
        return False
    degrees = array[axis].values
    step = abs(float(degrees[-1] - degrees[0])) / (len(degrees) - 1)
    return abs(len(degrees) * step - 360) < step / 10
