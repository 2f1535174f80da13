"""Learns forecast models of chaotic systems from noisy observations.

    model = rafda.fit(rows, horizon=20)        # rows[time, variable]; NaN is missing
    future = model.forecast(rows, steps=20)

Arrays give arrays, and objects of pandas, polars or xarray give their own kind, with their dates.
The work is done by the ``rafda`` commands, in a Java process that starts on first use and ends with
Python, so the results are those of the command line. Bad input raises `ValueError`.
"""

from importlib.metadata import version as _version

from ._functions import Features, Learner, System
from ._java import stop
from ._messages import RafdaWarning
from ._model import Band, Equations, Estimates, Member, Model, Term, fit, load
from ._study import Comparison, simulate, study

__all__ = [
    "Band", "Comparison", "Equations", "Estimates", "Features", "Learner", "Member", "Model",
    "RafdaWarning", "System", "Term", "fit", "load", "simulate", "stop", "study",
]
__version__ = _version("rafda")
