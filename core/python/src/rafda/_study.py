"""Studies, which compare methods on a system or on measured series."""

from __future__ import annotations

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _display
from ._arguments import File, Settings, as_yaml, assignments, flags, hyphenated, is_file, path
from ._data import Array, trajectories_of, write_all
from ._functions import System, declared
from ._java import LEARNING, Job

_TEXT = ("method", "metric", "status")


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """A study's result files, as structured arrays that ``pandas.DataFrame`` takes as they are.

    Attributes:
        text: The tables that ``rafda run`` prints, which printing this shows.
        summary: Each method's mean score, with its 95% interval.
        differences: The same for each later method less the first, paired by realisation.
        results: Each trial's scores.
        timings: Each trial's seconds.
    """

    text: str
    summary: NDArray[np.void]
    differences: NDArray[np.void]
    results: NDArray[np.void]
    timings: NDArray[np.void]

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        shown = [name for name in self.summary.dtype.names or () if name != "sd"
                 and (name != "at" or not np.isnan(self.summary["at"].astype(float)).all())]
        return "".join(_display.table(shown, rows[shown].tolist()) + _display.scores_as_image(rows)
                       for rows in map(self._scores, dict.fromkeys(self.summary["metric"])))

    def plot(self, metric: str | None = None, *, ax: Any = None) -> Any:
        """Draws each method's mean score in its 95% interval, and returns the Matplotlib axes.

        Scores lie along their lead times, or else along the first key of a sweep.

        Args:
            metric: The metric's label; the first by default.
            ax: The axes to draw on; by default those of a new figure.
        """
        rows = self._scores(self.summary["metric"][0] if metric is None else metric)
        panel = _display.new_axes()[0] if ax is None else ax
        _display.draw_scores(panel, rows)
        return panel

    def _scores(self, metric: str) -> NDArray[np.void]:
        rows: NDArray[np.void] = self.summary[self.summary["metric"] == metric]
        if not len(rows):
            known = ", ".join(dict.fromkeys(self.summary["metric"]))
            raise ValueError(f"the study has no metric {metric!r}; it has {known}")
        return rows


def study(settings: Settings = None, /, *, out: File | None = None, threads: int | None = None,
          plugins: File | Sequence[File] | None = None, progress: bool = True,
          **keywords: Any) -> Comparison:
    """Trains and scores several methods on the same data, as ``rafda run`` does.

    Args:
        settings: A study, as a dict or a YAML file.
        out: A folder in which to keep the trials and the report. The same call then resumes.
        threads: One for each processor by default. Results do not depend on it.
        plugins: Folders or jars of plugins.
        progress: Whether work that takes more than two seconds shows a bar.
        **keywords: Settings that replace those of `settings`, such as ``realisations=10``.
            ``data``, or ``file`` within it, may be arrays or frames.
    """
    with LEARNING.job(progress) as job:
        folder = Path(path(out)) if out is not None else job.folder / "results"
        text = job.run("run", *_arguments(settings, keywords, job), *flags(
            hyphenated({"out": folder, "threads": threads, "plugins": plugins})))
        return Comparison(text.strip(), *(
            _records(folder / f"{name}.csv")
            for name in ("summary", "differences", "results", "timings")))


def simulate(settings: Settings = None, /, *, realisation: int = 1, method: str | None = None,
             plugins: File | Sequence[File] | None = None, **keywords: Any) -> Array:
    """Returns a study's noisy training rows, as ``rafda simulate`` does. Settings are `study`'s."""
    with LEARNING.job() as job:
        file = job.folder / "rows.npy"
        job.run("simulate", *_arguments(settings, keywords, job), *flags(hyphenated(
            {"out": file, "realisation": realisation, "method": method, "plugins": plugins})))
        return np.asarray(np.load(file))


def _arguments(settings: Settings, keywords: Mapping[str, Any], job: Job) -> list[str]:
    changes = hyphenated(keywords)
    if settings is None or isinstance(settings, Mapping):
        # As in a file, a sweep or a method may override these. Paths and files are set instead.
        given = {**(settings or {}), **changes}
        changes = {key: given.pop(key) for key in list(given) if "." in key or key == "data"}
        system, observations = given.get("system"), given.get("observations", {})
        if isinstance(system, System) and isinstance(observations, Mapping):
            given["observations"] = {"dt": system.dt, **observations}
        settings = job.folder / "study"
        settings.write_text(as_yaml(declared(given, job.calls)), encoding="utf-8")
    if "data" in changes:
        changes["data"] = _data(changes["data"], job.folder)
    return [path(settings), *assignments(declared(changes, job.calls))]


def _data(data: Any, folder: Path) -> dict[str, Any]:
    block = dict(data) if isinstance(data, Mapping) else {"file": data}
    if "file" not in block or is_file(block["file"]):
        return block
    trajectories = trajectories_of(block.pop("file"), block)
    options = trajectories[0].options(block, None)
    return {**options, "file": write_all(trajectories, folder)}


def _records(file: Path) -> NDArray[np.void]:
    with file.open(encoding="utf-8", newline="") as lines:
        header, *rows = csv.reader(lines)
    columns = [_column(name, [row[k] for row in rows]) for k, name in enumerate(header)]
    return np.array(list(zip(*columns)), [(n, c.dtype) for n, c in zip(header, columns)])


def _column(name: str, cells: list[str]) -> NDArray[Any]:
    if name not in _TEXT:
        for kind in int, float:
            try:
                return np.array([kind(cell or "nan") for cell in cells])
            except ValueError:
                pass
    return np.array(cells, str)
