#!/usr/bin/env python3
"""How long does `rafda fit` forecast, with no settings, beside an echo state network and the limit?

    OPENBLAS_NUM_THREADS=1 python3 zoo.py RAFDA [SEED] [CASE ...]

Each case is 4,000 rows with noise of 5% of each column's standard deviation. Forecasts start from
100 later noisy origins, and last until the mean squared error, in variances, passes 0.09.

  limit  an ensemble filter that knows the equations
  esn    500 units, the best of 36 settings on the last fifth of the training rows
  share  rafda's steps over the limit's

Seconds are for the whole search, on one thread.
"""
import io
import itertools
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy.sparse as sparse
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Array = NDArray[Any]
Setting = tuple[float, float, float]

TRAIN, ROWS, STEPS, NOISE, THRESHOLD = 4000, 10000, 800, 0.05, 0.09
ORIGINS = np.arange(4200, 9200, 50)
Case = namedtuple("Case", "field start dt observed horizon")


def lorenz(x: Array, y: Array, z: Array) -> Sequence[Array]:
    return 10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z


def rossler(x: Array, y: Array, z: Array) -> Sequence[Array]:
    return -y - z, x + 0.2 * y, 0.2 + z * (x - 5.7)


def thomas(x: Array, y: Array, z: Array) -> Sequence[Array]:
    return np.sin(y) - 0.185 * x, np.sin(z) - 0.185 * y, np.sin(x) - 0.185 * z


def chua(x: Array, y: Array, z: Array) -> Sequence[Array]:
    return 15.6 * (y - 2 / 7 * x + 3 / 14 * (abs(x + 1) - abs(x - 1))), x - y + z, -28 * y


def food_chain(x: Array, y: Array, z: Array) -> Sequence[Array]:
    grazed, hunted = 5 * x * y / (1 + 3 * x), 0.1 * y * z / (1 + 2 * y)
    return x * (1 - x) - grazed, grazed - hunted - 0.4 * y, hunted - 0.01 * z


def hindmarsh_rose(x: Array, y: Array, z: Array) -> Sequence[Array]:
    return y - x**3 + 3 * x**2 - z + 3.25, 1 - 5 * x**2 - y, 0.006 * (4 * (x + 1.6) - z)


def lorenz96(*x: Array) -> Sequence[Array]:
    return [np.asarray((x[(k + 1) % 5] - x[k - 2]) * x[k - 1] - x[k] + 8) for k in range(5)]


CASES = {
    "thomas": Case(thomas, [1, 0.2, -0.4], 0.25, [0, 1, 2], 100),
    "chua": Case(chua, [0.7, 0, 0], 0.04, [0, 1, 2], 100),
    "food-chain": Case(food_chain, [0.8, 0.2, 9], 1, [0, 1, 2], 100),
    "hindmarsh-rose": Case(hindmarsh_rose, [-1, -5, 3], 0.3, [0, 1, 2], 100),
    "lorenz96-5": Case(lorenz96, [1, 2, 3, 4, 5.1], 0.04, [0, 1, 2, 3, 4], 100),
    "lorenz-coarse": Case(lorenz, [1, 1, 20], 0.15, [0, 1, 2], 15),
    "lorenz-x": Case(lorenz, [1, 1, 20], 0.02, [0], 100),
    "lorenz-y": Case(lorenz, [1, 1, 20], 0.02, [1], 100),
    "rossler-x": Case(rossler, [1, 1, 0], 0.15, [0], 100),
}


def simulate(case: Case, rng: Generator) -> Array:
    times = case.dt * np.arange(500, ROWS + 500)
    start = case.start + 0.01 * rng.normal(size=len(case.start))
    run = solve_ivp(lambda t, u: case.field(*u), (0, times[-1]), start, "DOP853", times, rtol=1e-9, atol=1e-10)
    return run.y.T


def flow(case: Case, u: Array, substeps: int = 8) -> Array:
    def f(v: Array) -> Array:
        return np.array(case.field(*v))

    h = case.dt / substeps
    for _ in range(substeps):
        a = f(u)
        b = f(u + h / 2 * a)
        c = f(u + h / 2 * b)
        u = u + h / 6 * (a + 2 * b + 2 * c + f(u + h * c))
    return u


def limit(case: Case, states: Array, rows: Array, rng: Generator, members: int = 100) -> Array:
    noise = NOISE * states[:, case.observed].std(0)[:, None]
    u = states[TRAIN, :, None] + 0.01 * states.std(0)[:, None] * rng.normal(size=(states.shape[1], members))
    analyses = {}
    for n in range(TRAIN + 1, ORIGINS[-1]):
        u = flow(case, u)
        a = u - u.mean(1, keepdims=True)
        u = u + 0.003 * a
        seen = a[case.observed] / noise
        gain = a @ seen.T @ np.linalg.inv(seen @ seen.T + members * np.eye(len(seen)))
        jitter = rng.normal(size=seen.shape)
        u = u + gain @ ((rows[n, :, None] - u[case.observed]) / noise + jitter - jitter.mean(1, keepdims=True))
        analyses[n + 1] = u.mean(1)
    u, path = np.array([analyses[origin] for origin in ORIGINS]).T, []
    for _ in range(STEPS):
        u = flow(case, u)
        path.append(u[case.observed].T)
    return np.stack(path, 1)


def esn(case: Case, rows: Array, rng: Generator, units: int = 500, washout: int = 150) -> tuple[Array, float]:
    centre, scale = rows[:TRAIN].mean(0), rows[:TRAIN].std(0)
    y = (rows - centre) / scale
    w = sparse.random(units, units, 0.02, "csr", random_state=rng, data_rvs=rng.standard_normal) / (0.02 * units) ** 0.5
    w_in, bias = rng.choice([-1, 1], (units, y.shape[1])), rng.uniform(-1, 1, (units, 1))

    def step(setting: Setting, s: Array, u: Array) -> Array:
        radius, leak, gain = setting
        return (1 - leak) * s + leak * np.tanh(radius * (w @ s) + gain * (w_in @ u) + bias)

    def drive(setting: Setting, end: int) -> Array:
        s, states = np.zeros((units, 1)), np.ones((end, units + 1))
        for n in range(end):
            s = step(setting, s, y[n, :, None])
            states[n, 1:] = s[:, 0]
        return states

    def read_outs(states: Array, end: int, penalties: Sequence[float]) -> list[Array]:
        p = states[washout : end - 1]
        gram, right = p.T @ p, p.T @ y[washout + 1 : end]
        return [np.linalg.solve(gram + beta * np.eye(units + 1), right) for beta in penalties]

    def run(setting: Setting, out: Array, states: Array, origins: Array, steps: int) -> Array:
        s, path = states[origins - 1, 1:].T, []
        for _ in range(steps):
            u = out[:1].T + out[1:].T @ s
            path.append(u.T)
            s = step(setting, s, u)
        return np.stack(path, 1)

    began, cut, penalties, tried = time.perf_counter(), TRAIN * 4 // 5, (1e-5, 1e-3, 1e-1), []
    held = np.arange(cut, TRAIN - case.horizon, 15)
    for setting in itertools.product((0.5, 0.95), (0.15, 0.5, 1), (0.2, 0.8)):
        states = drive(setting, TRAIN)
        for beta, out in zip(penalties, read_outs(states, cut, penalties)):
            error = run(setting, out, states, held, case.horizon) - y[held[:, None] + np.arange(case.horizon)]
            tried.append(((error**2).mean(), setting, beta))
    _, setting, beta = min(tried)
    seconds = time.perf_counter() - began
    states = drive(setting, ORIGINS[-1])
    return centre + scale * run(setting, read_outs(states, TRAIN, [beta])[0], states, ORIGINS, STEPS), seconds


def rafda(program: str, case: Case, rows: Array) -> tuple[Array, float]:
    def call(*words: object) -> str:
        return subprocess.run([program, *map(str, words)], check=True, capture_output=True, text=True).stdout

    with tempfile.TemporaryDirectory() as folder:
        train, record, model = (f"{folder}/{name}" for name in ("train.txt", "record.txt", "model.rafda"))
        np.savetxt(train, rows[:TRAIN])
        np.savetxt(record, rows)
        began = time.perf_counter()
        call("fit", train, "--horizon", case.horizon, "--threads", 1, "--report", "none", "--out", model)
        seconds = time.perf_counter() - began
        text = call("forecast", model, record, "--steps", STEPS, "--origins", f"{ORIGINS[0]}:{ORIGINS[-1]}:50")
    table = np.genfromtxt(io.StringIO(text), delimiter=",", skip_header=1)
    return table[:, 2:].reshape(len(ORIGINS), STEPS, -1), seconds


def valid_steps(forecasts: Array, truth: Array) -> float:
    error = ((forecasts - truth[ORIGINS[:, None] + np.arange(STEPS)]) / truth.std(0)) ** 2
    return np.cumprod(error.mean(2) <= THRESHOLD, 1).sum(1).mean()


def compare(program: str, cases: dict[str, Case], seed: int) -> tuple[float, float, float]:
    """Prints a row for each case. Returns the mean share, the worst ratio to the network's steps, and the ratio of seconds."""
    print(f"{'case':16}{'limit':>7}{'esn':>7}{'rafda':>7}{'share':>7}{'esn s':>7}{'rafda s':>9}")
    table = []
    for name, case in cases.items():
        rng = np.random.default_rng([seed, *name.encode()])
        states = simulate(case, rng)
        truth = states[:, case.observed]
        rows = truth + NOISE * truth.std(0) * rng.normal(size=truth.shape)
        (network, network_seconds), (ours, our_seconds) = esn(case, rows, rng), rafda(program, case, rows)
        best, peer, own = (valid_steps(f, truth) for f in (limit(case, states, rows, rng), network, ours))
        print(f"{name:16}{best:7.0f}{peer:7.0f}{own:7.0f}{own / best:7.2f}{network_seconds:7.1f}{our_seconds:9.1f}", flush=True)
        table.append((own / best, own / peer, our_seconds / network_seconds))
    share, lead, cost = np.exp(np.log(table).mean(0))
    print(f"geometric means: share {share:.2f}, {lead:.2f} times the network's steps, {cost:.1f} times its seconds")
    return share, np.min(table, 0)[1], cost


if __name__ == "__main__":
    names = sys.argv[3:] or CASES
    compare(sys.argv[1], {name: CASES[name] for name in names}, int(sys.argv[2]) if sys.argv[2:] else 1)
