"""Python functions as systems, feature maps and learners."""

from __future__ import annotations

import logging
import pickle
import traceback
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rafda

pytestmark = pytest.mark.filterwarnings("ignore:the baseline")

CLEAN = {"dt": 0.05, "count": 20, "noise-variance": 0}
CIRCLE = np.column_stack([np.cos(0.3 * np.arange(85)), np.sin(0.3 * np.arange(85))])


def lorenz(states: Any) -> Any:
    x, y, z = states.T
    return np.stack([10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z], axis=1)


def quadratic(u: Any) -> Any:
    return np.column_stack([np.ones(len(u)), u, u * u])


def least_squares(rows: Any) -> Any:
    pairs = np.hstack([rows[:-1], rows[1:]])
    before, after = np.hsplit(pairs[np.isfinite(pairs).all(axis=1)], 2)
    matrix = np.linalg.lstsq(before, after, rcond=None)[0]
    return lambda batch: batch @ matrix


def simulated(tendency: Any, start: Any, **options: Any) -> Any:
    return rafda.simulate(system=rafda.System(tendency, start, spin_up=0, **options),
                          observations=CLEAN, learner="true-model")


@pytest.mark.parametrize("trace", [True, False])
def test_a_system_follows_its_exact_solution(trace: bool) -> None:
    rows = simulated(lambda u: u * (1 - u), [0.1], trace=trace)

    assert rows[0, 0] == pytest.approx(0.1, rel=0.01)
    assert_allclose(rows[:, 0], 1 / (1 + (1 / rows[0, 0] - 1) * np.exp(-0.05 * np.arange(21))))


@pytest.mark.parametrize("trace, cycles, within", [(True, 8000, 0.04), (False, 300, 0.15)])
def test_lorenz63_gives_the_published_score(trace: bool, cycles: int, within: float) -> None:
    sizes = set()

    def watched(states: Any) -> Any:
        sizes.add(len(states))
        return lorenz(states)

    comparison = rafda.study(
        system=rafda.System(lorenz if trace else watched, [1, 1, 1], spin_up=10), seed=1,
        realisations=1, observations={"dt": 0.25, "noise-variance": 2}, learner="true-model",
        metrics=["analysis-rmse"], assimilation={
            "filter": "enkf", "members": 100, "cycles": cycles, "burn-in": 40,
            "inflation": {"factor": 1.01, "stage": "analysis"}})

    assert comparison.summary["mean"][0] == pytest.approx(0.56, abs=within)
    assert trace or 100 in sizes


def in_place(u: Any) -> Any:
    u *= -1
    return u


def filled(u: Any) -> Any:
    rates = np.empty_like(u)
    rates[:, 0], rates[:, 1:] = np.sqrt(abs(u[:, 1])) - 2 ** -u[:, 0], 1 / (1 + u[:, :2] ** 2)
    return rates


@pytest.mark.parametrize("tendency, is_compiled", [
    (in_place, True), (filled, True),
    (lambda u: (np.roll(u, -1, 1) - np.roll(u, 2, 1)) * np.roll(u, 1, 1) - u + 8, True),
    (lambda u: np.tanh(u @ np.arange(-4, 5).reshape(3, 3)) - np.float32(0.5) * np.sin(u), True),
    (lambda u: np.where(u > 1.5, -1.0, 1.0 - u), False),
    (lambda u: -np.maximum(u, 1.5), False),
    (lambda u: -np.asarray(u, float), False),
    (lambda u: -u * (u.dtype == float), False)])
def test_only_arithmetic_is_compiled_and_either_way_the_steps_are_the_same(
        tendency: Any, is_compiled: bool, caplog: pytest.LogCaptureFixture) -> None:
    with caplog.at_level(logging.INFO, "rafda"):
        rows = simulated(tendency, [1, 2, 3])

    assert ("not compiled" not in caplog.text) == is_compiled
    expected = rows[:-1]
    for _ in range(5):
        k = [tendency(expected.copy())]
        for h in 0.005, 0.005, 0.01:
            k.append(tendency(expected + h * k[-1]))
        expected = expected + 0.01 / 6 * (k[0] + 2 * k[1] + 2 * k[2] + k[3])
    assert_allclose(rows[1:], expected, atol=1e-10)


def test_an_exception_keeps_its_traceback_and_spoils_no_stored_study(tmp_path: Path) -> None:
    def fit(rows: Any) -> Any:
        if not (tmp_path / "mended").exists():
            raise KeyError("my own")
        return least_squares(rows)

    settings = {"system": "lorenz63", "observations": {"count": 100, "noise-variance": 0.1},
                "realisations": 2, "learner": rafda.Learner(fit)}
    with pytest.raises(KeyError, match="my own") as caught:
        rafda.study(settings, out=tmp_path / "study")
    assert traceback.extract_tb(caught.tb)[-1].name == "fit"

    (tmp_path / "mended").touch()
    assert set(rafda.study(settings, out=tmp_path / "study").results["status"]) == {"ok"}


def test_a_study_is_not_resumed_after_a_value_that_its_function_reads_has_changed(
        tmp_path: Path) -> None:
    damping = 0.9
    settings = {"system": "lorenz63", "observations": {"count": 50, "noise-variance": 0.1},
                "realisations": 1, "learner": rafda.Learner(lambda _: lambda u: damping * u)}
    rafda.study(settings, out=tmp_path)
    damping = 0.8
    with pytest.raises(ValueError, match="learner.function|settings"):
        rafda.study(settings, out=tmp_path)


def test_a_learner_gives_a_model_like_any_other() -> None:
    model = rafda.fit([CIRCLE[:30], CIRCLE[40:80]], learner=rafda.Learner(least_squares), horizon=5)

    assert_allclose(model.forecast(CIRCLE[:80], 5), CIRCLE[80:], atol=1e-6)
    assert_allclose(model.band(CIRCLE[:80], 5).high, CIRCLE[80:], atol=1e-3)


def test_a_learner_that_draws_gives_the_same_at_any_thread_count() -> None:
    def fit(rows: Any, rng: Any) -> Any:
        return least_squares(rows + rng.standard_normal(rows.shape))

    def scores(seed: int, threads: int) -> Any:
        return rafda.study(data=CIRCLE[:50], learner=rafda.Learner(fit), realisations=2, seed=seed,
                           metrics=[{"type": "rmse", "leads": 1}], threads=threads).results["value"]

    first = scores(1, 1)
    assert_array_equal(scores(1, 2), first)
    assert len({*first, *scores(2, 1)}) == 4


def test_features_learn_a_map_that_they_span_and_are_pickled_but_not_saved(tmp_path: Path) -> None:
    rows = [0.3]
    for _ in range(82):
        rows.append(3.9 * rows[-1] * (1 - rows[-1]))
    seen = rows[:80] + 1e-4 * np.random.default_rng(1).standard_normal(80)
    model = rafda.fit(seen, features=rafda.Features(quadratic, 3), learner="variational",
                      model="direct", horizon=3)

    assert_allclose(pickle.loads(pickle.dumps(model)).forecast(seen, 3), rows[80:], atol=0.01)
    with pytest.raises(ValueError, match="Pickle the model instead"):
        model.save(tmp_path / "model.rafda")
    assert not list(tmp_path.iterdir())


def test_a_search_gives_features_one_row_at_a_time() -> None:
    rows = CIRCLE[:60] + 1e-3 * np.random.default_rng(2).standard_normal((60, 2))
    model = rafda.fit(rows, features=rafda.Features(quadratic, 5), horizon=1)

    assert_allclose(model.forecast(rows, 1), CIRCLE[60:61], atol=0.01)


@pytest.mark.parametrize("mistake, message", [
    (lambda: simulated(lambda u: u.T, [1, 2]), r"must return \(4, 2\), not \(2, 4\)"),
    (lambda: simulated(lambda u: None, [1]), "real numbers, not NoneType"),
    (lambda: rafda.System(lorenz, [1, 1, 1], dt=0), "dt must be"),
    (lambda: rafda.System(lorenz, [1, 1, 1], variables="xy"), "3 different names"),
    (lambda: rafda.simulate(system=lorenz), r"as rafda.System\("),
    (lambda: rafda.Features(quadratic, 0), "size must be"),
    (lambda: rafda.fit(CIRCLE, learner=rafda.Learner(quadratic)), "must be a function")])
def test_a_mistake_is_named(mistake: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        mistake()


def test_a_function_that_calls_rafda_does_not_wait_for_itself() -> None:
    with pytest.raises(RuntimeError, match="cannot itself call"):
        rafda.fit(CIRCLE, learner=rafda.Learner(lambda rows: rafda.fit(rows)))  # type: ignore
