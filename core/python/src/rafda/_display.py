"""Tables for a notebook, and plots with Matplotlib, which is imported only when it is needed."""

from __future__ import annotations

import base64
import html
import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._data import Array

#: More columns than this are drawn as a field.
MOST_PANELS = 6
_MOST_ROWS = 40


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Returns HTML, in which every cell stays text."""
    lines = ["<tr>" + "".join(f"<td>{_cell(value)}</td>" for value in row) + "</tr>"
             for row in rows]
    head = "".join(f"<th>{_cell(name)}</th>" for name in header)
    rest = len(lines) - _MOST_ROWS
    return (f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(lines[:_MOST_ROWS])}</tbody>"
            f"</table>{f'<p>and {rest} more rows</p>' if rest > 0 else ''}")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.3g}"
    return html.escape(str(value))


def listing(text: str) -> str:
    return f"<pre>{html.escape(text)}</pre>" if text else ""


def new_axes(count: int = 1) -> list[Any]:
    """Returns panels, one above another, on a new figure."""
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("plots need Matplotlib: pip install matplotlib") from None
    _, axes = pyplot.subplots(count, sharex=True, squeeze=False, layout="constrained",
                              figsize=(7, max(3.5, 1.6 * count)))
    return list(axes[:, 0])


def _text(name: object) -> str:
    """Keeps Matplotlib from taking a name for mathematics, or from hiding it in a legend."""
    return str(name).replace("$", r"\$").replace("_", " _", str(name).startswith("_"))


def draw_forecast(axes: Sequence[Any], names: Sequence[str], places: tuple[Any, Any, str],
                  past: Array, forecast: Array, limits: Array) -> None:
    """Draws each column on its panel. `limits` has each one's 5th and 95th percentile in turn."""
    before, after, label = places
    for k, (panel, name) in enumerate(zip(axes, names)):
        panel.plot(before, past[:, k], color="0.2", linewidth=0.9, label="data",
                   marker="o" if len(past) == 1 else "")
        line, = panel.plot(after, forecast[:, k], label="forecast",
                           marker="o" if len(forecast) == 1 else "")
        if limits.size:
            panel.fill_between(after, limits[:, 2 * k], limits[:, 2 * k + 1], linewidth=0,
                               color=line.get_color(), alpha=0.25, label="5 to 95%")
        panel.set_ylabel(_text(name))
    axes[0].legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=3, frameon=False)
    axes[-1].set_xlabel(_text(label))
    if np.asarray(after).dtype.kind in "MO":
        from matplotlib.dates import ConciseDateFormatter
        axes[-1].xaxis.set_major_formatter(ConciseDateFormatter(axes[-1].xaxis.get_major_locator()))


def draw_field(panel: Any, grid: Sequence[int], past: Array, forecast: Array) -> None:
    """Draws the last step as a map, or a line of points over time, with a mark at the origin."""
    if len(grid) == 2:
        image = panel.pcolormesh(forecast[-1].reshape(grid))
        panel.set(title=f"Forecast, step {len(forecast)}", xlabel="x", ylabel="y")
    else:
        image = panel.pcolormesh(np.arange(1 - len(past), len(forecast) + 1),
                                 np.arange(1, past.shape[1] + 1), np.vstack([past, forecast]).T)
        panel.axvline(0.5, color="black")
        panel.set(xlabel="step", ylabel="column")
    panel.figure.colorbar(image, ax=panel)


def draw_scores(panel: Any, rows: NDArray[np.void]) -> None:
    """Draws one metric's means in their intervals: by lead time, along a sweep, or by method."""
    names = list(rows.dtype.names or ())
    varying = [name for name in ["at", *names[1:names.index("metric")]]
               if len(set(map(str, rows[name]))) > 1]
    across = varying.pop(0) if varying else "method"
    labels = np.array([", ".join([row["method"], *(f"{name} = {row[name]}" for name in varying)])
                       for row in rows])
    numeric = rows[across].dtype.kind in "if"
    for label in dict.fromkeys(labels):
        own = rows[labels == label]
        own = own[np.argsort(own[across])] if numeric else own
        panel.errorbar(own[across] if numeric else list(map(_text, own[across])), own["mean"],
                       own["ci_high"] - own["mean"], label=_text(label), capsize=3, marker="o",
                       markersize=4, linestyle="-" if numeric else "")
    if numeric and 0 < 20 * rows[across].min() < rows[across].max() and across != "at":
        panel.set_xscale("log")
    if not numeric:
        panel.margins(x=0.3)
    panel.set(xlabel=_text(across), ylabel=_text(rows["metric"][0]))
    if across != "method":
        panel.legend(frameon=False)


def scores_as_image(rows: NDArray[np.void]) -> str:
    """Returns HTML with that plot, or nothing without Matplotlib. It leaves pyplot alone."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        return ""
    figure = Figure(figsize=(5, 3.2), layout="constrained")
    draw_scores(figure.add_subplot(), rows)
    png = io.BytesIO()
    figure.savefig(png, format="png")
    return (f'<img alt="{_cell(rows["metric"][0])}" '
            f'src="data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}">')
