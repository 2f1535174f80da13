#!/usr/bin/env python3
"""zoo.py's comparison, on records with the flaws of real measurements, one flaw at a time.

    OPENBLAS_NUM_THREADS=1 python3 rough.py RAFDA [SEED] [SYSTEM:FLAW ...]

  loud      noise of 25% of each column's standard deviation, not 5%
  short     500 rows, not 4,000
  red       noise of 10% that is correlated in time, 0.8 from row to row
  kicked    the system itself is disturbed, by 1% of each variable's spread at every row
  relative  the sensor reads exp(variable), with noise of 10% of the reading
  mixed     twelve sensors, each a saturating function of all the variables
  sparse    four values in five are missing (the network is given them interpolated from the past)

The limit is an ensemble filter that knows the equations, the sensors and the noise.
"""
import sys
from collections import namedtuple
from collections.abc import Callable, Sequence

import numpy as np
import zoo
from numpy.random import Generator
from zoo import ORIGINS, ROWS, STEPS, Array, Case

Sensors = Callable[[Array], Array]
Flaw = namedtuple("Flaw", "noise rows memory kick sensor kept", defaults=(0.05, 4000, 0, 0, None, 1))
FLAWS = {
    "loud": Flaw(noise=0.25),
    "short": Flaw(rows=500),
    "red": Flaw(noise=0.1, memory=0.8),
    "kicked": Flaw(kick=0.01),
    "relative": Flaw(noise=0.1, sensor="exp"),
    "mixed": Flaw(sensor="mixed"),
    "sparse": Flaw(kept=0.2),
}
SYSTEMS = {**zoo.CASES, "lorenz": zoo.CASES["lorenz-x"]._replace(observed=[0, 1, 2])}
PAIRS = [
    *(f"lorenz:{flaw}" for flaw in FLAWS),
    "chua:loud", "chua:red", "thomas:short", "thomas:sparse", "lorenz-x:loud", "lorenz-x:kicked", "rossler-x:short",
]


def record(case: Case, flaw: Flaw, rng: Generator) -> tuple[Array, Array, Array, Sensors, Array]:
    """The states, what the sensors would read without noise, the sensors, and the noise's size and form."""
    states = zoo.simulate(case, rng)
    centre, spread = states.mean(0)[:, None], states.std(0)[:, None]
    if flaw.kick:
        for n in range(1, ROWS):
            states[n] = zoo.flow(case, states[n - 1], 4) + flaw.kick * spread[:, 0] * rng.normal(size=len(spread))
    mix, offset = 0.5 * rng.normal(size=(12, len(spread))), 0.5 * rng.normal(size=(12, 1))

    def sense(u: Array) -> Array:
        if flaw.sensor == "mixed":
            return np.tanh(mix @ ((u - centre) / spread) + offset)
        return ((u - centre) / spread if flaw.sensor == "exp" else u)[case.observed]

    signal = sense(states.T).T
    size = flaw.noise * (np.ones(signal.shape[1]) if flaw.sensor == "exp" else signal.std(0))
    noise = rng.normal(size=signal.shape)
    for n in range(1, ROWS):
        noise[n] = flaw.memory * noise[n - 1] + (1 - flaw.memory**2) ** 0.5 * noise[n]
    rows = np.where(rng.random(signal.shape) < flaw.kept, signal + size * noise, np.nan)
    return states, signal, rows, sense, size[:, None]


def limit(
    case: Case, flaw: Flaw, states: Array, rows: Array, sense: Sensors, size: Array, rng: Generator, members: int = 200
) -> Array:
    """A stochastic filter whose state includes the part of the noise that the last row foretells."""
    spread, fresh, first = states.std(0)[:, None], (1 - flaw.memory**2) ** 0.5, ORIGINS[0] - 200
    u = states[first, :, None] + 0.01 * spread * rng.normal(size=(len(spread), members))
    noise, analyses = rng.normal(size=(len(size), members)), {}
    for n in range(first + 1, ORIGINS[-1]):
        u = zoo.flow(case, u, 4) + flaw.kick * spread * rng.normal(size=u.shape)
        u += 0.003 * flaw.kept * (u - u.mean(1, keepdims=True))
        jitter = rng.normal(size=noise.shape)
        jitter = fresh * (jitter - jitter.mean(1, keepdims=True))
        both, seen = np.vstack([u, flaw.memory * noise]), ~np.isnan(rows[n])
        expected = (sense(u) / size + flaw.memory * noise)[seen]
        a, b = (x - x.mean(1, keepdims=True) for x in (both, expected))
        gain = a @ b.T @ np.linalg.inv(b @ b.T + members * fresh**2 * np.eye(seen.sum()))
        u = (both + gain @ ((rows[n, :, None] / size - jitter)[seen] - expected))[: len(spread)]
        noise = np.nan_to_num((rows[n, :, None] - sense(u)) / size)
        analyses[n + 1] = u.mean(1)
    u, path = np.array([analyses[origin] for origin in ORIGINS]).T, []
    for _ in range(STEPS):
        u = zoo.flow(case, u, 4)
        path.append(sense(u).T)
    return np.stack(path, 1)


def filled(rows: Array) -> Array:
    """Lines between the values within the training rows; the last value seen after them."""
    result, n = rows.copy(), np.arange(len(rows))
    for column in result.T:
        seen = ~np.isnan(column)
        held = column[np.maximum.accumulate(np.where(seen, n, 0))]
        column[:] = np.where(n < zoo.TRAIN, np.interp(n, n[seen], column[seen]), held)
    return result


def compare(program: str, systems: dict[str, Case], pairs: Sequence[str], seed: int) -> tuple[float, ...]:
    """Prints a row for each pair. Returns the mean and the least share of the limit, and the worst ratio to the network."""
    print(f"{'case':22}{'limit':>7}{'esn':>7}{'rafda':>7}{'share':>7}{'rafda s':>9}")
    table = []
    for pair in pairs:
        case, flaw = systems[pair.split(":")[0]], FLAWS[pair.split(":")[1]]
        rng, zoo.TRAIN = np.random.default_rng([seed, *pair.encode()]), flaw.rows
        case = case._replace(horizon=min(case.horizon, flaw.rows // 10))
        states, signal, rows, sense, size = record(case, flaw, rng)
        shown: Sensors = np.asarray
        if flaw.sensor == "exp":
            shown = np.exp
        ours, seconds = zoo.rafda(program, case, shown(rows))
        forecasts = shown(limit(case, flaw, states, rows, sense, size, rng)), zoo.esn(case, filled(shown(rows)), rng)[0], ours
        best, peer, own = (max(zoo.valid_steps(f, shown(signal)), 1) for f in forecasts)
        print(f"{pair:22}{best:7.0f}{peer:7.0f}{own:7.0f}{own / best:7.2f}{seconds:9.1f}", flush=True)
        table.append((own / best, own / peer))
    share, lead = np.exp(np.log(table).mean(0))
    print(f"geometric means: share {share:.2f}, {lead:.2f} times the network's steps")
    return share, *np.min(table, 0)


if __name__ == "__main__":
    compare(sys.argv[1], SYSTEMS, sys.argv[3:] or PAIRS, int(sys.argv[2]) if sys.argv[2:] else 1)
