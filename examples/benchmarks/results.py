#!/usr/bin/env python3
"""Measures the figures of docs/results.md, and writes them there.

    examples/benchmarks/results.py [--rafda PROGRAM] [--seed N] [SECTION ...]

With no section it runs them all, which takes about an hour of one core. It needs NumPy, SciPy and SymPy.
"""
import argparse
import csv
import functools
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PAGE = ROOT / "docs" / "results.md"

# For each study in examples/, the published score of a method, by the method and the metric.
Published = dict[str, dict[str, str]]

LEARNERS: Published = {
    "lorenz63-methods": {
        "ridge forecast-time": "1.4",
        "rafda forecast-time": "3.3",
        "variational forecast-time": "",
    },
}
ESTIMATORS: Published = {
    "lorenz63-filter": {"enkf analysis-rmse": "0.56"},
    "lorenz63-estimators": {
        "climatology state-rmse": "7.6",
        "optimal-interpolation state-rmse": "1.25",
        "3d-var state-rmse": "1.04",
        "extended-kalman state-rmse": "0.92",
        "iterative state-rmse": "0.31",
        "particle state-rmse": "0.28",
        "rhf state-rmse": "0.94",
        "lnetf state-rmse": "2.61",
    },
    "lorenz96-filters": {
        "enkf analysis-rmse": "0.22",
        "denkf analysis-rmse": "0.18",
        "etkf analysis-rmse": "0.18",
        "ensrf analysis-rmse": "0.18",
        "letkf analysis-rmse": "0.22",
        "enkf-n analysis-rmse": "0.21",
        "enkf-adaptive analysis-rmse": "",
    },
    "lorenz96-estimators": {
        "3d-var state-rmse": "0.41",
        "4d-var state-rmse": "0.37",
        "iterative state-rmse": "0.31",
        "letkf state-rmse": "1.0",
        "smoother state-rmse": "0.33†",
        "smoother smoothed-rmse": "0.20†",
    },
    "lorenz96-particles": {"true-model state-rmse": "0.29"},
}


def output(*command: object) -> str:
    """Runs a command with one thread of BLAS, as the yardsticks ask. Shows what it prints, and returns that."""
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONUNBUFFERED": "1"}
    printed = ""
    with subprocess.Popen([*map(str, command)], stdout=subprocess.PIPE, text=True, env=environment) as process:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            printed += line
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return printed


def studies(published: Published, rafda: str, seed: int) -> str:
    """Runs studies, and sets their medians beside the published scores."""
    lines = ["| Study | Method | Metric | Published | Here | Failed |", "| --- | --- | --- | --- | --- | --- |"]
    for study, scores in published.items():
        with tempfile.TemporaryDirectory() as folder:
            output(rafda, "run", ROOT / "examples" / f"{study}.yaml", "--set", f"seed={seed}", "--out", folder)
            summary = Path(folder, "summary.csv").read_text(encoding="utf-8").splitlines()
        rows = {f"{row['method']} {row['metric']}": row for row in csv.DictReader(summary)}
        link = f"[{study}](../examples/{study}.yaml)"
        for key, score in scores.items():
            row = rows[key]
            median = f"{float(row['median'] or 'nan'):.3g}"
            lines.append(f"| {link} | `{row['method']}` | `{row['metric']}` | {score} | {median} | {row['failed']} |")
            link = ""
    return "\n".join(lines)


def yardstick(script: str, last: int, rafda: str, seed: int) -> str:
    """Runs a script of this folder, and returns its last lines, or all of them for 0."""
    lines = output(sys.executable, HERE / script, rafda, seed).splitlines()
    return "\n".join(["```", *lines[-last:], "```"])


SECTIONS: dict[str, Callable[[str, int], str]] = {
    "learners": functools.partial(studies, LEARNERS),
    "zoo": functools.partial(yardstick, "zoo.py", 0),
    "rough": functools.partial(yardstick, "rough.py", 0),
    "odebench": functools.partial(yardstick, "odebench.py", 2),
    "estimators": functools.partial(studies, ESTIMATORS),
}


def write(section: str, text: str) -> None:
    """Replaces what stands between a section's two marks in the page."""
    marks = re.compile(f"(<!-- {section} -->).*?(<!-- end -->)", re.DOTALL)
    page, count = marks.subn(lambda found: f"{found[1]}\n{text}\n{found[2]}", PAGE.read_text(encoding="utf-8"))
    if count != 1:
        sys.exit(f"{PAGE} must have one place for '{section}', and has {count}. The figures were:\n{text}")
    PAGE.write_text(page, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rafda", default=str(ROOT / "rafda"), help="the program to measure")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"there is no section {', '.join(sorted(unknown))}; choose from {', '.join(SECTIONS)}")
    for section in options.sections or SECTIONS:
        write(section, f"At seed {options.seed}:\n\n{SECTIONS[section](options.rafda, options.seed)}")
        print(f"wrote {section} in {PAGE}", flush=True)


if __name__ == "__main__":
    main()
