"""The tests run against the installed wheel; see .ci/python."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import rafda

LORENZ63 = {"system": "lorenz63", "learner": "ridge",
            "observations": {"dt": 0.02, "count": 599, "noise-variance": 0.2}}


def command_line(*arguments: object) -> str:
    """Runs the program as a shell would, in a process of its own."""
    return subprocess.run([sys.executable, "-m", "rafda", *map(str, arguments)],
                          stdout=subprocess.PIPE, text=True, check=True).stdout


@pytest.fixture(scope="session")
def rows() -> Any:
    return rafda.simulate(LORENZ63)


@pytest.fixture(scope="session")
def model(rows: Any) -> rafda.Model:
    return rafda.fit(rows, learner="variational", horizon=10, interval=0.02)


@pytest.fixture(scope="session")
def waves() -> Any:
    """Two tones, which an autoregression continues almost exactly."""
    n = np.arange(220)
    noise = 1e-4 * np.random.default_rng(1).standard_normal((220, 2))
    return np.column_stack([np.sin(np.pi * n / 6), 3 * np.cos(np.pi * n / 5)]) + noise


@pytest.fixture(scope="session", autouse=True)
def cache(tmp_path_factory: pytest.TempPathFactory) -> Any:
    """Keeps the launcher's archives of classes out of the user's home, and plots off the screen."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MPLBACKEND", "agg")
        patch.setenv("XDG_CACHE_HOME", str(Path(tmp_path_factory.mktemp("cache"))))
        yield
