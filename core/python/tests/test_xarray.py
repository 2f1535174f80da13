from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from xarray.testing import assert_allclose

import rafda

LINEAR = "autoregression"
DAYS = pd.date_range("2020-01-01", periods=220)
PAST, FUTURE = {"time": slice(200)}, {"time": slice(200, None)}


@pytest.fixture
def pair(waves: Any) -> Any:
    """Its time is its last axis, so that it is wrong to take it for a plain array."""
    return xr.DataArray(waves.T, {"name": ["a", "b"], "time": DAYS}, ("name", "time"), "tones",
                        {"units": "m"})


@pytest.fixture
def field() -> Any:
    lon, lat, n = np.meshgrid(np.arange(0, 360, 90), [10.0, -10.0], np.arange(220), indexing="ij")
    values = np.sin(0.3 * n + np.radians(lon)) * (2 + lat / 10)
    values += 1e-4 * np.random.default_rng(2).standard_normal(values.shape)
    values[1, 0] = np.nan
    return xr.DataArray(values, {"lon": lon[:, 0, 0], "lat": lat[0, :, 0], "time": DAYS},
                        ("lon", "lat", "time"), "sst")


def test_an_array_keeps_its_names_dates_and_order_of_axes(pair: Any) -> None:
    model = rafda.fit(pair[PAST], learner=LINEAR)
    forecast = model.forecast(pair[PAST], 20)

    assert model.columns == ("a", "b")
    assert_allclose(forecast, pair[FUTURE], atol=0.01)
    assert (forecast.name, forecast.attrs) == ("tones", {"units": "m"})
    assert_allclose(model.assimilate(pair).mean, pair, atol=0.01)
    assert_allclose(model.forecast(pair[PAST][::-1], 20), pair[FUTURE][::-1], atol=0.01)


def test_an_array_with_no_coordinates_is_a_matrix(waves: Any) -> None:
    model = rafda.fit(xr.DataArray(waves[:200]), learner=LINEAR)

    assert_allclose(model.forecast(xr.DataArray(waves[:200]), 20), xr.DataArray(waves[200:]),
                    atol=0.01)
    np.testing.assert_allclose(model.forecast(waves[:200], 20), waves[200:], atol=0.01)


def test_a_field_keeps_its_grid_and_its_mask(field: Any) -> None:
    model = rafda.fit(field[PAST], learner=LINEAR)

    assert_allclose(model.forecast(field[PAST], 20), field[FUTURE], atol=0.02)
    grid = model._array("rafda.grid")
    assert grid is not None and list(grid[:6]) == [1, 2, 4, 1, 2, 0]  # Only longitudes wrap.


def test_a_data_set_of_fields_gives_a_data_set(field: Any) -> None:
    wind = -2 * field.roll(time=3).transpose("lon", "time", "lat")
    data = xr.Dataset({"sst": field, "wind": wind,
                       "depth": field[..., 0].drop_vars("time")}).isel(time=slice(5, None))
    model = rafda.fit(data.isel(time=slice(-20)), learner=LINEAR)

    assert_allclose(model.forecast(data.isel(time=slice(-20)), 20),
                    data[["sst", "wind"]].isel(time=slice(-20, None)), atol=0.05)


def test_inputs_go_by_their_names() -> None:
    random = np.random.default_rng(3)
    pump = pd.Series(random.standard_normal(220), DAYS.rename("time"))
    level = pump.ewm(alpha=0.3, adjust=False).mean() + 1e-4 * random.standard_normal(220)
    data = xr.Dataset({"pump": pump, "level": level})
    model = rafda.fit(data[PAST], learner=LINEAR, inputs="pump")

    assert_allclose(model.forecast(data[PAST], inputs=data["pump"][FUTURE]),
                    data[["level"]][FUTURE], atol=0.01)


def test_trials_members_and_origins_are_axes(pair: Any) -> None:
    trials = xr.concat([pair, -pair], pd.Index(["up", "down"], name="site"))
    model = rafda.fit(trials[PAST], learner=LINEAR, trial="site")
    paths = model.paths(pair[PAST], 20, members=3)
    several = model.forecast(pair, 5, origins=range(150, 200, 20))

    assert_allclose(model.forecast(trials[PAST], 20, trial="site").drop_vars("origin"),
                    trials[FUTURE], atol=0.01)
    assert_allclose(paths.sel(member=2, drop=True), pair[FUTURE], atol=0.01)
    assert several.dims == ("origin", "name", "lead")
    assert_allclose(several.sel(origin=170, drop=True).swap_dims(lead="time").drop_vars("lead"),
                    pair[:, 170:175], atol=0.01)


def test_what_is_unclear_is_refused(pair: Any) -> None:
    with pytest.raises(ValueError, match=r"time=, among \['p', 'q'\]"):
        rafda.fit(xr.DataArray(pair.values, dims=("p", "q")))
    with pytest.raises(ValueError, match="one or two axes"):
        rafda.fit(xr.DataArray(np.zeros((20, 2, 2, 2)), dims=("time", "z", "y", "x")))
