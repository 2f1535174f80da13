from __future__ import annotations

from datetime import date, datetime, timedelta
from typing import Any

import numpy as np
import pytest

import rafda

pl = pytest.importorskip("polars")
LINEAR = "autoregression"


def assert_close(ours: Any, theirs: Any) -> None:
    assert ours.schema == theirs.schema
    for column in theirs:
        if column.dtype.is_float():
            np.testing.assert_allclose(ours[column.name], column, atol=0.01)
        else:
            assert ours[column.name].to_list() == column.to_list()


def dates(start: Any, step: str, zone: str | None = None) -> Any:
    return pl.datetime_range(start, datetime(2021 + 20 * (step == "1mo"), 1, 1), step,
                             time_zone=zone, eager=True)[:220].alias("when")


@pytest.mark.parametrize("times", [
    dates(date(2000, 1, 1), "1mo").cast(pl.Date),
    dates(date(2020, 1, 1), "1d", "Europe/Oslo"),
    dates(datetime(2020, 3, 20, 12), "1h", "Europe/Oslo"),
    pl.Series("since", [timedelta(minutes=90 * n) for n in range(220)]),
    pl.Series("t", np.arange(220) / 8),
    pl.Series("year", np.arange(1800, 2020)),
], ids=lambda times: str(times[1]))
def test_the_time_goes_on(times: Any, waves: Any) -> None:
    frame = pl.DataFrame([times, pl.Series("a", waves[:, 0]), pl.Series("=b, é", waves[:, 1])])
    model = rafda.fit(frame[:200], learner=LINEAR)

    assert model.columns == ("a", "=b, é")
    assert_close(model.forecast(frame[:200].select(frame.columns[::-1]), 20), frame[200:])
    assert_close(model.assimilate(frame).mean, frame)


def test_a_series_with_a_null_gives_a_series(waves: Any) -> None:
    series = pl.Series("a", waves[:200, 0]).scatter(50, None)
    forecast = rafda.fit(series, learner=LINEAR).forecast(series, 20)

    assert isinstance(forecast, pl.Series) and forecast.name == "a"
    np.testing.assert_allclose(forecast, waves[200:, 0], atol=0.01)


def test_trials_and_origins_are_columns(waves: Any) -> None:
    frame = pl.DataFrame({"site": ["up"] * 100 + ["down"] * 100, "t": list(range(100)) * 2,
                          "a": np.r_[waves[:100, 0], -waves[:100, 0]]})
    forecast = rafda.fit(frame, learner=LINEAR).forecast(frame, 2, origins="ends")

    assert_close(forecast, pl.DataFrame({
        "site": ["up", "up", "down", "down"], "origin": [100, 100, 200, 200],
        "t": [100, 101] * 2, "a": np.r_[waves[100:102, 0], -waves[100:102, 0]]}))


def test_a_year_and_a_month_become_a_date(waves: Any) -> None:
    frame = pl.DataFrame({"year": 2000 + np.arange(120) // 12, "month": 1 + np.arange(120) % 12,
                          "a": waves[:120, 0]})

    assert_close(rafda.fit(frame, learner=LINEAR).forecast(frame, 1),
                 pl.DataFrame({"time": [datetime(2010, 1, 1)], "a": waves[120:121, 0]}))


def test_inputs_follow_the_past() -> None:
    random = np.random.default_rng(3)
    frame = pl.DataFrame({"pump": random.standard_normal(220)}).with_columns(
        level=pl.col("pump").ewm_mean(alpha=0.3, adjust=False) + 1e-4 * random.standard_normal(220))
    model = rafda.fit(frame[:200], learner=LINEAR, inputs="pump")

    assert_close(model.forecast(frame[:200], inputs=frame["pump"][200:]), frame[200:, ["level"]])


def test_what_is_no_table_of_numbers_is_refused() -> None:
    with pytest.raises(ValueError, match="the type polars.LazyFrame"):
        rafda.fit(pl.LazyFrame({"a": [1.0]}))
    with pytest.raises(ValueError, match="'a' holds List"):
        rafda.fit(pl.DataFrame({"a": [[1.0]]}))
