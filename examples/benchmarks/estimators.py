"""NumPy twins of the particle filter, the LETKF and the iterative smoother, on Lorenz-96 with F = 8.

Each follows the method of the same name in estimators.yaml. It is vectorised over the members, and the LETKF over
the sites too; each decomposes the smaller of its two possible matrices. States are [variable, member].
"""
import time
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# From the first guess, the observations and a generator, to each cycle's mean and standard deviations.
Estimator = Callable[[Array, Array, np.random.Generator], Iterator[tuple[Array, Array]]]

STEP, BURN_IN = 0.05, 200


def rates(x: Array) -> Array:
    ring = np.concatenate([x[-2:], x, x[:1]])
    return (ring[3:] - ring[:-3]) * ring[1:-2] - x + 8


def flow(x: Array, steps: int) -> Array:
    for _ in range(steps):
        a = rates(x)
        b = rates(x + STEP / 2 * a)
        c = rates(x + STEP / 2 * b)
        x = x + STEP / 6 * (a + 2 * (b + c) + rates(x + STEP * c))
    return x


def particle(guess: Array, rows: Array, rng: np.random.Generator) -> Iterator[tuple[Array, Array]]:
    members, noise, size = 800, 2.25, len(guess)
    width = 0.8 * members ** (-1 / (size + 4))
    x, logs = guess[:, None] + noise**0.5 * rng.normal(size=(size, members)), np.zeros(members)
    for y in rows:
        x = flow(x, 1)
        departures = x[::2] - y[:, None]
        logs -= np.einsum("km,km->m", departures, departures) / (2 * noise)
        w = np.exp(logs - logs.max())
        w /= w.sum()
        mean, squares = x @ w, w @ w
        root = (x - mean[:, None]) * np.sqrt(w / max(1e-10, 1 - squares))
        yield mean, np.sqrt(np.einsum("im,im->i", root, root))
        if 1 / squares <= 0.2 * members:
            drawn = np.searchsorted(w.cumsum()[:-1], (np.arange(members) + rng.random()) / members)
            copies = np.bincount(drawn, minlength=members)[drawn] > 1
            kernel = width * np.linalg.cholesky(root @ root.T + 1e-10 * np.eye(size))
            x, logs = x[:, drawn], np.zeros(members)
            x[:, copies] += kernel @ rng.normal(size=(size, copies.sum()))


def gaspari_cohn(r: Array) -> Array:
    far = np.clip(r, 1, 2)
    tail = np.polyval([1 / 12, -1 / 2, 5 / 8, 5 / 3, -5, 4], far) - 2 / (3 * far)
    return np.where(r <= 1, np.polyval([-1 / 4, 1 / 2, 5 / 8, -5 / 3, 0, 1], r), np.maximum(tail, 0))


def letkf(guess: Array, rows: Array, rng: np.random.Generator) -> Iterator[tuple[Array, Array]]:
    members, noise, size, half_width = 40, 0.5, len(guess), 7.28
    distances = abs((np.arange(size)[:, None] - np.arange(0, size, 2) + size // 2) % size - size // 2)
    near = distances.argsort(1)[:, : (distances < 2 * half_width).sum(1).max()]
    weights = np.sqrt(gaspari_cohn(np.take_along_axis(distances, near, 1) / half_width) / noise)
    x = guess[:, None] + noise**0.5 * rng.normal(size=(size, members))
    for y in rows:
        x = flow(x, 8)
        mean = x.mean(1)
        anomalies = x - mean[:, None]
        a, d = anomalies[::2][near] * weights[..., None], (y - mean[::2])[near] * weights
        s, v = np.linalg.eigh(a @ a.transpose(0, 2, 1) / (members - 1) + np.eye(near.shape[1]))
        along = ((a @ anomalies[..., None])[..., 0][:, None] @ v)[:, 0] / (members - 1)
        mean = mean + (along / s * (d[:, None] @ v)[:, 0]).sum(1)
        anomalies = 1.1 * (anomalies - ((v @ (along / (s + np.sqrt(s)))[..., None]).transpose(0, 2, 1) @ a)[:, 0])
        x = mean[:, None] + anomalies
        yield mean, anomalies.std(1, ddof=1)


def iterative(guess: Array, rows: Array, rng: np.random.Generator) -> Iterator[tuple[Array, Array]]:
    members, lag, steps = 20, 4, 4
    unit, identity = (members - 1) ** 0.5, np.eye(members)
    start = guess[:, None] + rng.normal(size=(len(guess), members))
    for cycle, y in enumerate(rows, 1):
        start = flow(start, steps if cycle > lag else 0)
        mean = start.mean(1)
        root, w, transform, inverse = (start - mean[:, None]) / unit, np.zeros(members), identity, identity
        for _ in range(10):
            end = flow((mean + root @ w)[:, None] + unit * root @ transform, steps * min(cycle, lag))
            forecast = end.mean(1)
            seen = (end - forecast[:, None]) @ inverse / unit
            s, v = np.linalg.eigh(identity + seen.T @ seen)
            descent = seen.T @ (y - forecast) - w
            step = v @ (descent @ v / s)
            w, transform, inverse = w + step, v / np.sqrt(s) @ v.T, v * np.sqrt(s) @ v.T
            if step @ descent <= 1e-3:
                break
        start = (mean + root @ w)[:, None] + 1.04 * unit * root @ transform
        yield forecast + seen @ step, 1.04 * np.linalg.norm(seen @ transform, axis=1)


# The twin; the ring's size, the steps in a cycle, the spacing of the sites seen, and the noise variance.
TWINS: dict[str, tuple[Estimator, int, int, int, float]] = {
    "particle": (particle, 10, 1, 2, 2.25),
    "letkf": (letkf, 40, 8, 2, 0.5),
    "iterative": (iterative, 40, 4, 1, 1),
}


def measure(name: str, cycles: int, seed: int) -> tuple[float, float]:
    """Returns a twin's processor seconds for each cycle, and its state-rmse over so many after the burn-in."""
    estimator, size, steps, spacing, noise = TWINS[name]
    rng = np.random.default_rng(seed)
    states = [flow(rng.normal(size=size), 400)]
    for _ in range(BURN_IN + cycles):
        states.append(flow(states[-1], steps))
    truth = np.array(states[1:])
    rows = truth[:, ::spacing] + noise**0.5 * rng.normal(size=truth[:, ::spacing].shape)
    began = time.process_time()
    means = [mean for mean, _ in estimator(states[0] + noise**0.5 * rng.normal(size=size), rows, rng)]
    seconds = time.process_time() - began
    return seconds / len(rows), float(np.sqrt(((means - truth) ** 2).mean(1))[BURN_IN:].mean())
