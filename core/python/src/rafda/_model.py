"""Fitting a model, and what can be asked of one."""

from __future__ import annotations

import csv
import functools
import io
import os
import re
import shutil
import uuid
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, Union

import numpy as np

from . import _display
from ._arguments import File, Settings, assignments, flags, hyphenated, path
from ._data import (Array, Data, Layout, Lines, Rows, library_of, require_plain, rows_of,
                    trajectories_of, write_all)
from ._functions import Features, declared
from ._java import FORECASTS, LEARNING, Calls, Job
from ._messages import warn

#: An array, or an object of pandas, polars or xarray if the rows were given as one.
Values = Any
Origins = Union[int, range, Literal["ends"], None]


class Band(NamedTuple):
    """The 5th and 95th percentiles: nine in ten measured values are expected between them."""

    low: Values
    high: Values


class Estimates(NamedTuple):
    """Denoised rows and their standard deviations. Named hidden variables follow the columns."""

    mean: Values
    sd: Values


class Member(NamedTuple):
    """One of the models whose forecasts are averaged. `kind` is its format in the model file."""

    kind: str
    weight: float


class Term(NamedTuple):
    """A coefficient in a variable's equation, or an unknown constant, which has no variable."""

    variable: str
    term: str
    value: float
    sd: float


@dataclass(frozen=True, repr=False)
class Equations:
    """A model's equations in the data's units. Printing it shows them."""

    text: str
    terms: tuple[Term, ...]
    intervals: dict[str, tuple[float, float]] = field(default_factory=dict, compare=False)
    """The 90% interval of each unknown, by its name."""
    probabilities: dict[tuple[str, str], float] = field(default_factory=dict, compare=False)
    """That each term belongs, by its variable and its text, where a search chose the terms."""
    sympy: dict[str, str] = field(default_factory=dict, compare=False)
    """The right side of each variable's equation, as text for `sympy.sympify`."""
    latex: str = field(default="", compare=False)
    """An ``align*`` environment."""

    def __repr__(self) -> str:
        return self.text


class Model:
    """A fitted model, from `fit` or `load`. It never changes, and can be pickled.

    Its methods take the options of the command of the same name as keywords, such as
    ``every=0.01``, ``missing=-99.99`` or ``plot="forecast.png"``. Rows need the model's columns:
    by name in a frame, and in an array in the order of the fit. Where the model has names and the
    array has none, the order is `columns` and then `inputs`.

    Attributes:
        columns: The names of the columns that it forecasts. An array's are c1, c2, ...
        inputs: The names of the columns that it must be given.
        summary: The tables that the fit printed; empty for a model that was loaded.
    """

    _calls: Calls = {}  # For a model that an earlier release pickled.

    def __init__(self, file: bytes, plugins: Any = None, summary: str = "",
                 calls: Calls | None = None) -> None:
        self._file = file
        self._plugins = flags({"plugins": _absolute(plugins)})
        with zipfile.ZipFile(io.BytesIO(file)) as archive:
            text = archive.read("manifest.txt").decode()
        self._manifest = {key: value.replace("\n\t", "\n") for key, value
                          in re.findall(r"^([^\t].*?) = (.*(?:\n\t.*)*)", text, re.MULTILINE)}
        columns = list(self._numbered("rafda.column.").values())
        for number, name in self._numbered("rafda.grid.column.").items():  # Masked points.
            columns.insert(number - 1, name)
        self.columns = tuple(columns)
        self.inputs = tuple(self._numbered("rafda.inputs.column.").values())
        self.summary = summary
        named = {name for key, name in self._manifest.items() if key.endswith("python-function")}
        self._calls = {name: call for name, call in (calls or {}).items()
                       if name.removesuffix("/slopes") in named}

    def _numbered(self, prefix: str) -> dict[int, str]:
        return dict(sorted((int(key.removeprefix(prefix)), value)
                           for key, value in self._manifest.items() if key.startswith(prefix)))

    @property
    def _layout(self) -> Layout:
        return Layout(self.columns, self.inputs)

    def _array(self, name: str) -> Array | None:
        with np.load(io.BytesIO(self._file)) as arrays:
            return np.asarray(arrays[name]) if name in arrays.files else None

    def _innermost(self, part: str) -> str:
        """Returns the part that holds a model, inside any that only transform its columns."""
        while f"{part}model/rafda.format" in self._manifest:
            part += "model/"
        return part

    @property
    def members(self) -> tuple[Member, ...]:
        """The models that it averages, with their weights. A single model is its one member."""
        top = self._innermost("")
        weights = self._array(f"{top}weights")
        if weights is None or self._manifest[f"{top}rafda.format"] != "average":
            return (Member(self._manifest[f"{top}rafda.format"], 1.0),)
        return tuple(
            Member(self._manifest[self._innermost(f"{top}member-{k}/") + "rafda.format"], weight)
            for k, weight in enumerate(weights.tolist(), 1))

    def _subject(self) -> str:
        def few(names: tuple[str, ...]) -> str:
            return ", ".join(names) if len(names) <= 8 else f"{len(names)} columns"
        return few(self.columns) + (f" given {few(self.inputs)}" if self.inputs else "")

    def __repr__(self) -> str:
        return f"<rafda.Model of {self._subject()}: {self._manifest['rafda.format']}>"

    def _repr_html_(self) -> str:
        facts = [(self._subject(), self._manifest["rafda.rows"], self._manifest["rafda.interval"])]
        return (_display.table(("model of", "rows learned", "interval"), facts)
                + _display.table(("member", "weight"), self.members)
                + _display.listing(self.summary))

    def forecast(self, past: Data, steps: int | None = None, *, inputs: Data | None = None,
                 origins: Origins = None, **options: Any) -> Values:
        """Returns the best estimate of the rows after `past`, with the shape (steps, columns).

        Args:
            past: The rows so far, which may be noisy and have missing values.
            steps: The number of rows to forecast; by default one for each row of `inputs`.
            inputs: The model's inputs on the rows to forecast. They may instead be further rows of
                `past`, whose other values are NaN.
            origins: Forecasts from ``past[:origin]``. A range, or ``"ends"`` for the end of each
                trajectory, adds a first axis or a level of the index.
        """
        rows, lines = self._forecast(past, steps, inputs, origins, options)
        return rows.result(lines)

    def band(self, past: Data, steps: int | None = None, *, members: int = 100,
             inputs: Data | None = None, origins: Origins = None, **options: Any) -> Band:
        """Returns the band around `forecast`, from `members` draws of the held-out errors."""
        rows, lines = self._forecast(past, steps, inputs, origins, {**options, "members": members})
        limits = lines.values[:, len(self.columns):]
        return Band(*(rows.result(lines._replace(values=limits[:, k::2])) for k in (0, 1)))

    def paths(self, past: Data, steps: int | None = None, *, members: int = 10,
              inputs: Data | None = None, origins: Origins = None, **options: Any) -> Values:
        """Returns possible futures, with the shape (members, steps, columns).

        Each is an orbit of the model. Unlike `forecast`, it does not fade to the mean.
        """
        rows, lines = self._forecast(past, steps, inputs, origins, {**options, "paths": members})
        return rows.result(lines)

    def plot(self, past: Data, steps: int | None = None, *, members: int | None = 100,
             inputs: Data | None = None, ax: Any = None, **options: Any) -> Any:
        """Draws the end of `past` and the forecast after it, and returns the Matplotlib axes.

        Each column has a panel, and several are returned as an array. A field, or more than six
        columns, is one picture: a map of the last step, or else the points over time.

        Args:
            members: The draws behind the 5 to 95% band, or `None` for no band.
            ax: The axes to draw on, one for each panel; by default those of a new figure.
        """
        count, grid = len(self.columns), self._array("rafda.grid")
        is_field = grid is not None or count > _display.MOST_PANELS
        if ax is not None and np.size(ax) != (1 if is_field else count):
            raise ValueError(f"ax must hold {1 if is_field else count} axes, not {np.size(ax)}")
        rows, lines = self._forecast(past, steps, inputs, None,
                                     {**options, "members": None if is_field else members})
        lines, own = lines.last_forecast()
        measured, forecast = self._measured(rows, options), lines.values[:, :count]
        shown = slice(max(own.start, own.stop - max(60, 2 * len(forecast))), own.stop)
        seen, places = measured[shown], rows.places(lines)
        # The command may have put the rows in order, or dropped repeated ones.
        if not places or len(places[0]) != len(measured) or not np.all(
                places[0][shown][1:] > places[0][shown][:-1]):
            places = np.arange(len(measured)), lines.rows, "row"
        axes = _display.new_axes(1 if is_field else count) if ax is None else list(np.ravel(ax))
        if grid is not None:  # The numbers of fields and of axes, then each length and its wrap.
            shape = [int(length) for length in grid[2:2 + 2 * int(grid[1]):2]]
            fields = int(grid[0])
            _display.draw_field(axes[0], shape, seen[:, ::fields], forecast[:, ::fields])
        elif is_field:
            _display.draw_field(axes[0], [count], seen, forecast)
        else:
            before, after, label = places
            _display.draw_forecast(axes, self.columns, (before[shown], after, label), seen,
                                   forecast, lines.values[:, count:])
        return axes[0] if len(axes) == 1 else np.array(axes)

    def _measured(self, rows: Rows, options: Mapping[str, Any]) -> Array:
        """Returns the model's columns of some rows, as a forecast reads them."""
        with FORECASTS.job() as job:
            known = job.options("inspect")
            reading = {name: value for name, value in hyphenated(options).items() if name in known}
            return _table(job.read(self._written(job), rows.write(job.folder / "past"),
                                   *self._plugins, *flags(rows.options(reading, self._layout))),
                          False)[0]

    def _forecast(self, past: Data, steps: int | None, inputs: Data | None, origins: Origins,
                  options: Mapping[str, Any]) -> tuple[Rows, Lines]:
        rows = rows_of(past, options).as_past(self._layout)
        if origins is None and rows.holds_trials(self._layout):
            origins = "ends"
        if inputs is not None:
            if not self.inputs:
                raise ValueError("the model has no inputs; give the number of steps to forecast")
            if not library_of(inputs):
                require_plain(inputs)
            seen, rows = rows, rows.followed_by(inputs, self._layout)
            steps = len(rows.data) - len(seen.data) if steps is None else steps
            origins = len(seen.data) if origins is None else origins
        if steps is None:
            raise ValueError("give steps, the number of rows to forecast")
        with FORECASTS.job() as job:
            text = self._run(job, "forecast", rows, "past", {
                **options, "steps": steps, "origins": _spelled(origins), "times": rows.wants_times})
        names = ["origin", "member", "step"] if "paths" in options else ["origin", "step"]
        table, _, trials, times = _table(text, rows.wants_times)
        counts = dict(zip(names, table.T))
        keys = {"origin": counts["origin"]} if isinstance(origins, (range, str)) else {}
        if "paths" in options:
            keys["member"] = counts["member"]
        return rows, Lines(
            table[:, len(names):], self.columns,
            {name: key.astype(int).tolist() for name, key in keys.items()},
            counts["origin"] + counts["step"] - 1, trials, times)

    def assimilate(self, rows: Data, *, causal: bool = False, **options: Any) -> Estimates:
        """Returns the rows with less noise and with their gaps filled, and how sure that is.

        Args:
            rows: The measured rows.
            causal: Whether to estimate each row from it and the earlier ones alone.
        """
        given = rows_of(rows, options)
        with LEARNING.job() as job:
            text = self._run(job, "assimilate", given, "rows",
                             {**options, "causal": causal, "times": given.wants_times})
        table, header, trials, times = _table(text, given.wants_times)
        count = len(self.columns)
        seen, sd, hidden = np.split(table[:, 1:], [count, 2 * count], axis=1)
        halves = np.split(hidden, 2, axis=1)
        names = self.columns + tuple(header[1 + 2 * count:][:halves[0].shape[1]])
        keys = {}
        if given.holds_trials(self._layout) and not given.wants_times:
            keys["trial"] = list(range(len(given.data)))
        return Estimates(*(
            given.result(Lines(np.hstack(parts), names, keys, table[:, 0] - 1, trials, times))
            for parts in zip((seen, sd), halves)))

    def equations(self) -> Equations:
        """Returns the learned equations, or typed ones with their unknowns.

        Raises:
            ValueError: If it has no short ones, as a model of random features has not.
        """
        with FORECASTS.job() as job:
            words = ["equations", self._written(job), *self._plugins]
            text = job.run(*words)
            table, sympy, latex = (
                job.run(*words, f"--{it}") for it in ("probabilities", "sympy", "latex"))
        sides = re.findall(r"(?m)^(?:d(?=.*/dt = )|next )?`?(.*?)`?(?:/dt)? = (.*)$", sympy)
        rows = [(variable, term, [float(cell or "nan") for cell in cells])
                for variable, term, *cells in list(csv.reader(io.StringIO(table)))[1:]]
        return Equations(
            text.strip(), tuple(Term(variable, term, n[0], n[1]) for variable, term, n in rows),
            {term: (n[2], n[3]) for variable, term, n in rows if not variable},
            {(variable, term): n[4] for variable, term, n in rows if not np.isnan(n[4])},
            dict(sides), latex)

    def update(self, rows: Data, *, progress: bool = True, **options: Any) -> Model:
        """Returns this model after it has gone on learning from the rows that follow its own."""
        with LEARNING.job(progress) as job:
            later = job.folder / "later"
            self._run(job, "update", rows_of(rows, options), "rows", {**options, "out": later})
            model = Model(later.read_bytes(), calls=self._calls)
        model._plugins = self._plugins
        return model

    def save(self, file: File) -> None:
        """Writes the model file, whole or not at all. The command line reads it too.

        Raises:
            ValueError: If the model calls a Python function.
        """
        if self._calls:
            raise ValueError(
                "this model calls a Python function, and a model file holds only numbers. Pickle "
                "the model instead: with cloudpickle, if the function is a lambda or a closure.")
        target = Path(path(file)).resolve()
        if target.exists() and target.stat().st_size and not _is_model(target):
            raise ValueError(f"{file} exists and is not a model file; remove it, "
                             "or name another file to write.")
        draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            draft.write_bytes(self._file)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(file)) from None
        finally:
            draft.unlink(missing_ok=True)

    def _written(self, job: Job) -> Path:
        job.calls.update(self._calls)
        file = job.folder / "model"
        file.write_bytes(self._file)
        return file

    def _run(self, job: Job, command: str, rows: Rows, name: str,
             options: Mapping[str, Any]) -> str:
        if command != "update" and "out" in options:
            raise ValueError("the result is returned, so there is no option out")
        return job.run(command, self._written(job), rows.write(job.folder / name), *self._plugins,
                       *flags(rows.options(hyphenated(options), self._layout)))


def fit(rows: Data | Sequence[Data], settings: Settings = None, /, *, progress: bool = True,
        **keywords: Any) -> Model:
    """Learns a model from a series, as ``rafda fit`` does. With no settings it chooses its own.

    Args:
        rows: An array of the shape (time,), (time, variable) or (trial, time, variable), a data
            file, or an object of pandas, polars or xarray. A list of them is several trajectories.
            NaN is missing.
        settings: A fit's config, as a dict or a YAML file. Keys may be dotted paths.
        progress: Whether work that takes more than two seconds shows a bar.
        **keywords: Settings, such as ``horizon=20`` or ``learner="variational"``, and the command's
            options, such as ``inputs=["pump"]``, ``interval=0.02`` or ``report="fit.html"``. A
            column is given by its name, or by its position from 0.

    Raises:
        ValueError: If the settings or the rows cannot be used.
        RuntimeError: If learning gives no usable model, or Java cannot be started.
    """
    given = dict(settings) if isinstance(settings, Mapping) else hyphenated({"config": settings})
    given.update(hyphenated(keywords))
    if isinstance(given.get("features"), Features) and given.get("learner", "auto") == "auto":
        # A search would also try windows of rows, which are wider than the function expects.
        given = {"model": "direct", **given}
    trajectories = trajectories_of(rows, given)
    names = _options_of_fit()
    options = {key: value for key, value in given.items() if key in names}
    with LEARNING.job(progress) as job:
        file = job.folder / "model"
        text = job.run(
            "fit", *write_all(trajectories, job.folder), f"--out={file}",
            *flags(trajectories[0].options({"report": "none", **options}, None)),
            *assignments(declared({key: given[key] for key in given if key not in names},
                                  job.calls)))
        model = Model(file.read_bytes(), options.get("plugins"),
                      text.rpartition("Model: ")[0].strip(), job.calls)
    if model._manifest["rafda.data.timed"] == "false" and any(
            each.skips_rows() for each in trajectories):
        warn("the index skips numbers, but the rows are taken as evenly spaced. If it is the time, "
             "give it a name, as with frame.rename_axis('time').")
    return model


def load(file: File, *, plugins: File | Sequence[File] | None = None) -> Model:
    """Reads a model file. `plugins` are the folders or jars of any plugins that it needs."""
    with FORECASTS.job() as job:
        # To inspect, any other file is data. Every other command says that it is no model.
        job.run("inspect" if _is_model(file) else "equations", path(file),
                *flags(hyphenated({"plugins": plugins})))
    return Model(Path(path(file)).read_bytes(), plugins)


def _is_model(file: File) -> bool:
    try:
        with zipfile.ZipFile(path(file)) as archive:
            return "manifest.txt" in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False


def _absolute(plugins: Any) -> list[str]:
    folders = plugins if isinstance(plugins, (list, tuple)) else [plugins] if plugins else []
    return [os.path.abspath(path(folder)) for folder in folders]


@functools.cache
def _options_of_fit() -> frozenset[str]:
    """The command itself says which keywords are options. All others are settings."""
    with LEARNING.job() as job:
        return job.options("fit") - {"help"}


def _spelled(origins: Origins) -> object:
    if not isinstance(origins, range):
        return origins
    if not origins:
        raise ValueError(f"origins is empty: {origins}")
    return f"{origins[0]}:{origins[-1]}:{origins.step}"


def _table(text: str, timed: bool) -> tuple[Array, list[str], list[str], list[str]]:
    """Returns the numbers, the header, the trials and the times of a command's CSV."""
    header, *lines = csv.reader(io.StringIO(text))
    width = len(header) - (2 if timed else 0)
    numbers = np.array([[float(cell or "nan") for cell in line[:width]] for line in lines])
    labelled = lines if timed else []
    return (numbers.reshape(-1, width), header,
            [line[-2] for line in labelled], [line[-1] for line in labelled])
