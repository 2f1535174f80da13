#!/usr/bin/env python3
"""NumPy baseline for the Lorenz-63 experiment: what a careful Python user would write.

    OPENBLAS_NUM_THREADS=1 python3 lorenz63.py [REALISATIONS] [SEED] [METHOD ...]

Prints each method's mean forecast time (Lyapunov times) and its training seconds per
realisation, fastest and median. `rafda` is the yardstick for speed; `variational` is a
working sketch of the learner of that name.
"""
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg as sl
from numpy.random import Generator
from numpy.typing import NDArray

Array = NDArray[Any]

DT, LYAPUNOV, COUNT, NOISE, FEATURES, MEMBERS = 0.02, 0.91, 4000, 0.2, 300, 300


def flow(u: Array) -> Array:
    def f(v: Array) -> Array:
        x, y, z = v.T
        return np.stack([10 * (y - x), 28 * x - y - x * z, x * y - 8 / 3 * z], -1)

    h = DT / 4
    for _ in range(4):
        a = f(u)
        b = f(u + h / 2 * a)
        c = f(u + h / 2 * b)
        u = u + h / 6 * (a + 2 * b + 2 * c + f(u + h * c))
    return u


def trajectories(rng: Generator, steps: int, count: int) -> Array:
    states = [rng.normal(size=(count, 3)) * 5 + [0, 0, 25]]
    for _ in range(2000 + steps):
        states.append(flow(states[-1]))
    return np.stack(states[2000:], 1)


def forecast_time(step: Callable[[Array], Array], truth: Array) -> float:
    u, alive, steps = truth[:, 0], np.ones(len(truth), bool), np.zeros(len(truth))
    for v in truth.transpose(1, 0, 2)[1:]:
        u = step(u)
        alive &= ((u - v) ** 2).sum(1) <= 0.05 * (v**2).sum(1)
        steps += alive
    return steps.mean() * DT * LYAPUNOV


def lr(obs: Array, w_in: Array, b_in: Array, rng: Generator, beta: float = 4e-5) -> Array:
    p = np.tanh(obs[:-1] @ w_in.T + b_in)
    return sl.solve(p.T @ p + beta * np.eye(p.shape[1]), p.T @ obs[1:], assume_a="sym").T


def rafda(obs: Array, w_in: Array, b_in: Array, rng: Generator, gamma: float = 1000) -> Array:
    """Algorithm 2 with no localisation; the joint covariance is never formed."""
    w = lr(obs, w_in, b_in, rng)[:, None] + gamma**0.5 * rng.normal(size=(3, MEMBERS, FEATURES))
    u = obs[0] + NOISE**0.5 * rng.normal(size=(MEMBERS, 3))
    for y in obs[1:]:
        u = np.einsum("dmr,mr->md", w, np.tanh(u @ w_in.T + b_in))
        a = u - u.mean(0)
        p = a.T @ a / (MEMBERS - 1)
        innovation = u - y + NOISE**0.5 * rng.normal(size=u.shape)
        s = np.linalg.solve(p + NOISE * np.eye(3), innovation.T).T
        u -= s @ p
        for row in w:
            sl.blas.dgemm(-1 / (MEMBERS - 1), (a.T @ row).T, s.T, 1.0, row.T, overwrite_c=True)
    return w.mean(1)


def variational(obs: Array, w_in: Array, b_in: Array, rng: Generator, gamma: float = 1e5) -> Array:
    """Gauss-Newton on states and weights together, with the model error annealed to zero."""
    _, sigma, vt = np.linalg.svd(np.tanh(obs @ w_in.T + b_in), full_matrices=False)
    basis = vt[sigma > 1e-10 * sigma[0]].T
    w, u, n = lr(obs, w_in, b_in, rng) @ basis, obs, len(obs) - 1
    for q in np.repeat(NOISE * np.array([1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-7]), 2):
        t = np.tanh(u[:-1] @ w_in.T + b_in)
        p = t @ basis
        jac = np.stack([((1 - t * t) * column) @ (w @ basis.T).T for column in w_in.T], -1)
        residual = obs[1:] - p @ w.T - np.einsum("nde,ne->nd", jac, (obs - u)[:-1])
        diagonal = NOISE * jac @ jac.transpose(0, 2, 1) + (NOISE + q) * np.eye(3)
        band = np.zeros((6, 3 * n))
        for i, j in np.ndindex(3, 3):
            band[3 + i - j, j:-3:3] = -NOISE * jac[1:, i, j]
            if i >= j:
                band[i - j, j::3] = diagonal[:, i, j]
        factor = sl.cholesky_banded(band, lower=True)
        design = np.einsum("de,nr->nder", np.eye(3), p).reshape(3 * n, -1)
        white = sl.lapack.dtbtrs(factor, np.c_[design, residual.ravel()], uplo="L")[0]
        b, r = white[:, :-1], white[:, -1]
        dw = np.linalg.solve(b.T @ b + np.eye(w.size) / gamma, b.T @ r - w.ravel() / gamma)
        w = w + dw.reshape(w.shape)
        dual = sl.lapack.dtbtrs(factor, (r - b @ dw)[:, None], uplo="L", trans="T")[0].reshape(n, 3)
        u = obs.copy()
        u[1:] -= NOISE * dual
        u[:-1] += NOISE * np.einsum("nde,nd->ne", jac, dual)
    return w @ basis.T


def main(realisations: str = "4", seed: str = "1", *names: str) -> None:
    rng = np.random.default_rng(int(seed))
    learners = [f for f in (lr, rafda, variational) if not names or f.__name__ in names]
    rows: dict[Any, list[tuple[float, float]]] = {f: [] for f in learners}
    for truth in trajectories(rng, COUNT, int(realisations)):
        obs = truth + NOISE**0.5 * rng.normal(size=truth.shape)
        w_in, b_in = rng.uniform(-0.005, 0.005, (FEATURES, 3)), rng.uniform(-4, 4, FEATURES)
        validation = trajectories(rng, 900, 20)
        for learn in learners:
            start = time.perf_counter()
            w = learn(obs, w_in, b_in, rng)
            seconds = time.perf_counter() - start
            skill = forecast_time(lambda u: np.tanh(u @ w_in.T + b_in) @ w.T, validation)
            rows[learn].append((skill, seconds))
    print("method,forecast_time,standard_error,fastest_seconds,median_seconds")
    for learn, values in rows.items():
        skills, times = np.array(values).T
        error = skills.std() / len(skills) ** 0.5
        print(f"{learn.__name__},{skills.mean():.2f},{error:.2f},{times.min():.3f},{np.median(times):.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
