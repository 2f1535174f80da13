"""The arithmetic of three kinds of saved model in NumPy, for all origins at once.

Each function takes the arrays of a model file, a standardised record, the origins in it and a number of steps, and
returns the forecasts as [step, origin, variable]. The file's scalings and wrappers are left out, which favours NumPy.
"""
import numpy as np
import scipy.sparse as sparse
from numpy.typing import NDArray

Array = NDArray[np.float64]
Origins = NDArray[np.int64]


def named(model: dict[str, Array], name: str) -> list[Array]:
    """Returns the arrays of one name, which a mean of models has for each member."""
    return [array for key, array in model.items() if key.split("/")[-1] == name]


def gaussian_process(model: dict[str, Array], record: Array, origins: Origins, steps: int) -> Array:
    width, members = record.shape[1], named(model, "alpha")
    mean = np.zeros((steps, len(origins), width))
    for a, examples, alpha in zip(named(model, "a"), named(model, "examples"), members):
        window = record[origins[:, None] - np.arange(len(a) // width, 0, -1)].reshape(len(origins), -1)
        offsets, kernels = 1 + (examples**2).sum(0), np.empty((len(origins), examples.shape[1]))
        for step in mean:
            x = a * window
            np.matmul(-2 * x, examples, out=kernels)
            kernels += offsets
            kernels += (x**2).sum(1)[:, None]
            row = np.reciprocal(kernels, out=kernels) @ alpha.T
            window = np.hstack([window[:, width:], row])
            step += row / len(members)
    return mean


def esn(model: dict[str, Array], record: Array, origins: Origins, steps: int, leak: float = 0.5) -> Array:
    sources, links, w_in, b_in, w = (named(model, name)[0] for name in ("sources", "links", "W_in", "b_in", "W"))
    units = len(b_in)
    targets = np.tile(np.arange(units), len(links))
    recurrent = sparse.csr_array((links.ravel(), (targets, sources.ravel().astype(int))), (units, units))
    u, s, path = record[origins - 1].T, np.zeros((units, len(origins))), []
    for _ in range(steps):
        sums = recurrent @ s
        sums += w_in.T @ u
        sums += b_in[:, None]
        s *= 1 - leak
        s += leak * np.tanh(sums, out=sums)
        u = w[:, :units] @ s + w[:, units:-1] @ u + w[:, -1:]
        path.append(u.T)
    return np.array(path)


def features(model: dict[str, Array], record: Array, origins: Origins, steps: int) -> Array:
    w, w_in, b_in = (named(model, name)[0] for name in ("W", "W_in", "b_in"))
    u, path = record[origins - 1], []
    for _ in range(steps):
        sums = u @ w_in.T
        sums += b_in
        u = np.tanh(sums, out=sums) @ w.T
        path.append(u)
    return np.array(path)
