"""What a notebook's user meets: its environment, its displays, and plots."""

from __future__ import annotations

import collections
import os
import subprocess
import sys
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rafda

LINEAR = "autoregression"


@pytest.fixture(autouse=True)
def figures() -> Any:
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


@pytest.fixture(scope="module")
def comparison() -> rafda.Comparison:
    return rafda.study(
        system="lorenz63", realisations=3, observations={"count": 300, "noise-variance": 0.2},
        metrics=[{"type": "forecast-time", "starts": 2}], features={"w": 0.005, "b": 4},
        methods={"<b>": {"learner": "ridge"}}, sweep={"features.size": [30, 10]})


def test_options_are_told_from_settings_when_help_is_coloured() -> None:
    script = ("import numpy, rafda; print(rafda.fit(numpy.sin(numpy.arange(99)), interval=0.5, "
              "learner='autoregression')._manifest['rafda.interval'])")

    assert subprocess.check_output([sys.executable, "-c", script], text=True,
                                   env={**os.environ, "CLICOLOR_FORCE": "1"}).strip() == "0.5"


@pytest.mark.parametrize("rows, name", [
    ({"a": [1.0]}, "dict"), (collections.deque([1.0]), "collections.deque"),
    ([{"a": 1.0}], "dict"), ((x for x in [1.0]), "generator")])
def test_any_other_type_is_refused_by_name(rows: Any, name: str) -> None:
    with pytest.raises(ValueError, match=f"the type {name}\\."):
        rafda.fit(rows)


@pytest.mark.filterwarnings("ignore:the baseline")
def test_one_row_starts_a_model_that_needs_no_more() -> None:
    turn = 0.3 * np.arange(203)
    frame = pd.DataFrame({"a": np.sin(turn), "b": np.cos(turn)},
                         pd.date_range("2000", periods=203, freq="MS"))
    model = rafda.fit(frame[:200], learner="ridge", horizon=3)

    for past in frame.iloc[199], frame.iloc[199:200]:
        pd.testing.assert_frame_equal(model.forecast(past, 3), frame[200:], atol=0.01,
                                      check_freq=False)
    for past in frame.to_numpy()[199], frame.to_numpy()[199:200]:
        assert_allclose(model.forecast(past, 3), frame[200:], atol=0.01)


@pytest.mark.filterwarnings("ignore:the baseline")
def test_one_map_starts_a_field() -> None:
    field = np.sin(0.3 * np.arange(120)[:, None, None] + np.arange(6).reshape(2, 3))
    model = rafda.fit(field, grid=(2, 3), learner="persistence")

    assert_allclose(model.forecast(field[-1], 2), [field[-1]] * 2)


def test_a_model_gives_and_shows_its_members(waves: Any, model: rafda.Model) -> None:
    noisy = waves + 0.3 * np.random.default_rng(5).standard_normal(waves.shape)
    mean = rafda.fit(pd.DataFrame(noisy, columns=["<i>", "b"]), learner=LINEAR)

    assert [member.weight for member in model.members] == [1]
    assert sum(member.weight for member in mean.members) == pytest.approx(1)
    assert len(mean.members) > 1
    assert "&lt;i&gt;, b" in mean._repr_html_() and mean.members[0].kind in mean._repr_html_()


def test_a_plot_has_the_last_rows_the_forecast_and_its_band(model: rafda.Model, rows: Any) -> None:
    axes = model.plot(rows, 10)
    data, forecast = axes[2].lines

    assert_array_equal(data.get_xydata(), np.c_[np.arange(540, 600), rows[-60:, 2]])
    assert_array_equal(forecast.get_xydata(),
                       np.c_[np.arange(600, 610), model.forecast(rows, 10)[:, 2]])
    assert axes[2].collections[0].get_paths()[0].vertices[:, 1].max() == (
        model.band(rows, 10).high[:, 2].max())


def test_a_plot_of_a_frame_lies_along_its_dates(waves: Any) -> None:
    days = pd.date_range("2020", periods=30, name="day")
    series = pd.concat({k: pd.Series(waves[30 * k:][:30, 0], days, name="a") for k in range(7)})
    panel = rafda.fit(series, learner=LINEAR).plot(series, 2, members=None)

    assert_array_equal(panel.lines[0].get_xdata(), days)
    assert_array_equal(panel.lines[0].get_ydata(), series[6])
    assert (panel.get_xlabel(), panel.get_ylabel(), len(panel.collections)) == ("day", "a", 0)


def test_a_field_is_drawn_as_a_map_of_its_last_step() -> None:
    field = np.sin(0.3 * np.arange(123)[:, None, None] + np.arange(6).reshape(2, 3))
    field += 1e-4 * np.random.default_rng(6).standard_normal(field.shape)
    panel = rafda.fit(field[:120], grid=(2, 3), learner=LINEAR).plot(field[:120], 3)

    assert_allclose(panel.collections[0].get_array().reshape(2, 3), field[122], atol=0.01)


def test_a_comparison_is_drawn_along_its_sweep(comparison: rafda.Comparison) -> None:
    panel = comparison.plot()

    assert_array_equal(panel.lines[0].get_xydata(),
                       np.c_[[10, 30], comparison.summary["mean"][::-1]])
    assert panel.get_xlabel() == "features.size"
    with pytest.raises(ValueError, match="it has forecast-time"):
        comparison.plot("rmse")


def test_a_comparison_shows_its_table_and_its_plot(comparison: rafda.Comparison) -> None:
    page = comparison._repr_html_()

    assert page.count("<td>&lt;b&gt;</td>") == 2 and "data:image/png" in page
