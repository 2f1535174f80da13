"""Java starts once, stops with Python however that ends, and leaves no file."""

from __future__ import annotations

import base64
import csv
import hashlib
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import pytest
from numpy.testing import assert_array_equal

import rafda

ENDLESS = """
import numpy, rafda, sys
try:
    rafda.study(system="lorenz63", observations={"dt": 0.02, "count": 4000}, learner="ridge",
                realisations=100000, threads=1)
except KeyboardInterrupt:
    print(rafda.fit(numpy.sin(numpy.arange(99)), learner="autoregression").columns)
assert "pandas" not in sys.modules
"""


def java_children(parent: int) -> set[int]:
    lines = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,comm="], text=True).splitlines()
    return {int(line.split()[0]) for line in lines
            if int(line.split()[1]) == parent and line.endswith("java")}


def is_running(process: int) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(process)], stdout=subprocess.PIPE).stdout
    return state.strip()[:1] not in (b"", b"Z")


def test_forecasts_share_a_process_which_comes_back_if_killed(
        model: rafda.Model, rows: Any) -> None:
    rafda.stop()
    assert not java_children(os.getpid())
    first = model.forecast(rows, 3)
    [process] = java_children(os.getpid())

    with ThreadPoolExecutor(3) as threads:
        assert_array_equal(list(threads.map(model.forecast, [rows] * 6, [3] * 6)), [first] * 6)
    assert java_children(os.getpid()) == {process}

    started = subprocess.check_output(["ps", "-ww", "-o", "args=", "-p", str(process)], text=True)
    assert "TieredStopAtLevel" not in started  # The launcher gives that to short commands.

    os.kill(process, signal.SIGKILL)
    os.waitid(os.P_PID, process, os.WEXITED | os.WNOWAIT)
    assert_array_equal(model.forecast(rows, 3), first)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_has_a_process_of_its_own(model: rafda.Model, rows: Any) -> None:
    first = model.forecast(rows, 3)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert_array_equal(pool.apply(model.forecast, (rows, 3)), first)
    assert_array_equal(model.forecast(rows, 3), first)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_long_work_shows_progress_and_a_signal_leaves_nothing(number: int, tmp_path: Path) -> None:
    with subprocess.Popen(
            [sys.executable, "-c", "import signal; "
             "signal.signal(signal.SIGINT, signal.default_int_handler)\n" + ENDLESS],
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=tmp_path,
            env={**os.environ, "TMPDIR": str(tmp_path)}) as python:
        try:
            assert python.stderr and "/100000 trials" in python.stderr.readline()
            [java] = java_children(python.pid)
            assert list(tmp_path.iterdir())
            python.send_signal(number)
            out, err = python.communicate(timeout=60)
        finally:
            python.kill()

    deadline = time.monotonic() + 30
    while is_running(java) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(java)
    assert not list(tmp_path.iterdir())
    if number == signal.SIGINT:
        assert (python.returncode, out) == (0, "('c1',)\n"), err


def test_a_java_that_cannot_start_says_why(
        model: rafda.Model, rows: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("RAFDA_OPTS", "-XX:+NoSuchOption")
    with pytest.raises(RuntimeError, match="NoSuchOption"):
        model.forecast(rows, 1)
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    with pytest.raises(RuntimeError, match="JAVA_HOME is /nowhere"):
        model.forecast(rows, 1)


def test_pip_says_what_a_build_lacks(tmp_path: Path) -> None:
    pip = subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "--no-index", Path(__file__).resolve().parents[3]],
        env={**os.environ, "PATH": str(tmp_path), "JAVA_HOME": ""}, cwd=tmp_path, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    assert pip.returncode and "no javac on the PATH, and there is no mvn" in pip.stdout


def test_the_wheel_that_was_installed_lists_true_hashes() -> None:
    installed = distribution("rafda")
    hashed = [row for row in csv.reader((installed.read_text("RECORD") or "").splitlines())
              if row[1]]

    assert {"rafda/py.typed", "rafda/program/lib/rafda-cli.jar"} <= {row[0] for row in hashed}
    for name, expected, _ in hashed:
        digest = hashlib.sha256(Path(str(installed.locate_file(name))).read_bytes()).digest()
        assert expected == "sha256=" + base64.urlsafe_b64encode(digest).decode().rstrip("=")
