from __future__ import annotations

import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import LORENZ63
from numpy.testing import assert_allclose, assert_array_equal

import rafda

LINEAR = "autoregression"


def test_a_vector_gives_a_vector(waves: Any) -> None:
    model = rafda.fit(list(waves[:200, 0]), learner=LINEAR)

    assert_allclose(model.forecast(waves[:200, 0], 20), waves[200:, 0], atol=0.01)
    assert model.forecast(waves[:200, :1], 20).shape == (20, 1)
    assert model.assimilate(waves[:, 0]).sd.shape == (220,)


def test_no_column_is_taken_for_the_time_unless_it_is_named(waves: Any) -> None:
    timed = np.column_stack([0.1 * np.arange(220), waves])

    assert rafda.fit(timed, learner=LINEAR).columns == ("c1", "c2", "c3")
    model = rafda.fit(timed[:200], learner=LINEAR, time=0)
    assert_allclose(model.forecast(timed[:200], 20, time=0), waves[200:], atol=0.01)


def test_a_short_past_is_not_turned_over(model: rafda.Model, rows: Any) -> None:
    assert_allclose(model.forecast(rows[:2], 1), rows[2:3], atol=2)


def test_trials_each_get_a_forecast(waves: Any) -> None:
    trials = np.stack([waves[:100], waves[107:207]])
    model = rafda.fit(trials, learner=LINEAR)

    assert_allclose(model.forecast(trials, 5), [waves[100:105], waves[207:212]], atol=0.01)
    assert_allclose(model.assimilate(trials).mean, trials, atol=0.01)
    assert_array_equal(rafda.fit(list(trials), learner=LINEAR).forecast(waves, 5),
                       model.forecast(waves, 5))


@pytest.mark.filterwarnings("ignore:the baseline")
@pytest.mark.parametrize("shape", [(12,), (4, 5)])
def test_a_field_keeps_its_shape(shape: tuple[int, ...]) -> None:
    """A pattern that moves one point along the last axis at each step."""
    random = np.random.default_rng(5)
    pattern = random.standard_normal(shape)
    field = np.array([np.roll(pattern, n, -1) for n in range(63)])
    past = field[:60] + 1e-4 * random.standard_normal((60, *shape))
    model = rafda.fit(past, grid=shape, wrap=True, horizon=2, learner="ridge",
                      model={"type": "local", "radius": 1},
                      features={"type": "polynomial", "degree": 1})

    assert_allclose(model.forecast(past, 3), field[60:], atol=0.01)


def test_a_fields_masked_points_stay_missing() -> None:
    noise = 1e-4 * np.random.default_rng(6).standard_normal((83, 2, 3))
    field = np.sin(np.arange(83)[:, None, None] / 3 + np.arange(6).reshape(2, 3)) + noise
    field[:, 0, 1] = np.nan
    model = rafda.fit(field[:80], grid=(2, 3), learner=LINEAR, horizon=3)

    assert model.columns == ("c1", "c2", "c3", "c4", "c5", "c6")
    assert_allclose(model.band(field[:80], 3).high, field[80:], atol=0.01)
    assert_allclose(model.assimilate(field).mean, field, atol=0.01)


def test_masked_values_are_missing_and_are_filled(model: rafda.Model, rows: Any) -> None:
    gap = np.zeros(rows.shape, bool)
    gap[300:310] = True
    masked = np.ma.array(np.where(gap, 1e6, rows), mask=gap)  # type: ignore[no-untyped-call]
    truth = rafda.simulate({**LORENZ63, "observations.noise-variance": 0})

    assert_allclose(model.assimilate(masked).mean[gap], truth[gap], atol=0.3)


def test_inputs_come_beside_the_past_or_within_it() -> None:
    random = np.random.default_rng(2)
    u, y = random.standard_normal(300), np.zeros(300)
    for n in range(1, 300):
        y[n] = 0.7 * y[n - 1] + u[n]
    rows = np.column_stack([u, y + 1e-4 * random.standard_normal(300)])
    model = rafda.fit(rows[:290], learner=LINEAR, inputs=[0])

    forecast = model.forecast(rows[:290], inputs=u[290:])

    assert_allclose(forecast[:, 0], y[290:], atol=0.01)
    assert_array_equal(model.forecast(rows, 10, origins=290), forecast)
    with pytest.raises(ValueError, match=r"shape \(steps, 1\)"):
        model.forecast(rows, inputs=rows)


@pytest.mark.filterwarnings("ignore:the baseline")
def test_settings_come_as_keywords_a_dict_or_a_file(waves: Any, tmp_path: Path) -> None:
    config = tmp_path / "fit.yaml"
    config.write_text("{learner: {type: ridge, beta: 1e-5}, features: {size: 8}, seed: 7}")
    models = [
        rafda.fit(waves, config, horizon=2),
        rafda.fit(waves, {"learner": "ridge", "learner.beta": 1e-5, "features.size": 8},
                  seed=7, horizon=2),
        rafda.fit(waves, learner={"type": "ridge", "beta": 1e-5}, features={"size": 8},
                  seed=8, horizon=2)]
    first, same, other = (model.forecast(waves, 2) for model in models)

    assert_array_equal(first, same)
    assert not np.array_equal(first, other)


def test_a_model_is_saved_pickled_and_updated(rows: Any, tmp_path: Path) -> None:
    model = rafda.fit(rows[:400], learner={"type": "ekf"}, features={"size": 30}, standardise=True,
                      observations={"noise-variance": 0.2})
    file = tmp_path / "ä b.rafda"
    model.save(file)
    forecast = model.forecast(rows[:500], 2)

    assert_array_equal(rafda.load(file).forecast(rows[:500], 2), forecast)
    assert_array_equal(pickle.loads(pickle.dumps(model)).forecast(rows[:500], 2), forecast)
    assert not np.array_equal(model.update(rows[400:]).forecast(rows[:500], 2), forecast)
    assert list(tmp_path.iterdir()) == [file]


def test_saving_replaces_no_other_kind_of_file(model: rafda.Model, tmp_path: Path) -> None:
    data = tmp_path / "data.npz"
    np.savez(data, x=[1, 2])

    with pytest.raises(ValueError, match="not a model file"):
        model.save(data)
    with pytest.raises(ValueError, match="not a .*model file"):
        rafda.load(data)
    assert list(np.load(data)["x"]) == [1, 2]


def test_a_study_takes_an_array(waves: Any) -> None:
    summary = rafda.study(data={"file": waves, "held-out": 50, "columns": [1]}, learner=LINEAR,
                          metrics=[{"type": "normalised-mse", "steps": 5}]).summary

    assert 0 < summary["mean"][0] < 1e-4


@pytest.mark.parametrize("rows, keywords, message", [
    (np.ones((5, 2)).cumsum(0) ** 2, {}, "^rows: too few rows"),
    (np.sin(np.arange(50)), {"lerner": "ridge"}, "lerner.*learner"),
    (np.sin(np.arange(50)), {"horizon": "soon"}, "horizon.*soon"),
    (np.sin(np.arange(50)), {"learner": object()}, "a setting is"),
    (np.r_[np.sin(np.arange(50)), np.inf], {}, "not finite"),
    (np.ones(50) * 1j, {}, "real numbers"),
    ([[1, 2], [3]], {}, "real numbers"),
    ([], {}, "no rows"),
    ("absent.csv", {}, "absent.csv: no such file"),
])
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")  # NumPy before 1.24.
def test_bad_input_is_a_value_error(rows: Any, keywords: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        rafda.fit(rows, **keywords)


def test_a_warning_points_at_the_users_line(waves: Any) -> None:
    with pytest.warns(rafda.RafdaWarning, match="^rows: column 'c3' is constant") as caught:
        rafda.fit(np.column_stack([waves, np.ones(220)]), learner=LINEAR)

    assert caught[0].filename == __file__
