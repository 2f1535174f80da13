"""The manual's Python runs as it is written."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose

import rafda

DOCS = Path(__file__).resolve().parents[3] / "docs"


def run(page: str) -> dict[str, Any]:
    names: dict[str, Any] = {}
    for block in re.findall(r"```python\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL):
        exec(block, names)
    return names


def test_the_python_page(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    page = run("python.md")

    assert_allclose(page["forecast"], page["future"], atol=2)
    assert np.mean((page["low"] < page["future"]) & (page["future"] < page["high"])) > 0.7
    ridge, filtered = page["summary"]["mean"]
    assert filtered > ridge


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")
def test_the_notebook_runs_in_a_kernel(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    import nbclient
    import nbformat

    monkeypatch.delenv("MPLBACKEND")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(DOCS.parent / "examples" / "lorenz63.ipynb", 4)
    nbclient.execute(notebook, cwd=str(tmp_path))
    shown = [output.get("data", {}) for cell in notebook.cells
             for output in cell.get("outputs", [])]

    assert sum("image/png" in each for each in shown) == 3
    assert re.search(r"dz/dt = -2\.\d+\*z \+ [01]\.\d+\*x\*y$", "\n".join(
        each.get("text/plain", "") for each in shown), re.MULTILINE)
    assert "<td>least squares</td>" in shown[-1]["text/html"]


@pytest.mark.filterwarnings("ignore:the baseline")
def test_numpy_alone_steps_a_model_file(waves: Any, tmp_path: Path) -> None:
    model = rafda.fit(waves, learner="ridge", features={"size": 20}, standardise=True, horizon=2,
                      model={"type": "delay", "window": 2, "skip": True})
    model.save(tmp_path / "model.rafda")

    assert_allclose(run("model-format.md")["forecast"](tmp_path / "model.rafda", waves, 5),
                    model.forecast(waves, 5, raw_start=True), atol=1e-9)
