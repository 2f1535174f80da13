#!/usr/bin/env python3
"""Do the equations that `rafda equations` prints follow a textbook system, after one short trajectory?

    python3 odebench.py RAFDA [SEED] [NUMBER ...]

The systems are the odd-numbered ones of ODEBench: d'Ascoli, Becker, Mathis, Schwaller and Kilbertus, "ODEFormer"
(2024), at commit c919301 of sdascoli/odeformer. `variational` gets 512 rows from the first start, on t from 0 to 10.
They are clean, or each value is multiplied by 1 + 0.05 times a normal draw. SciPy integrates the printed equations.

  first   R² against the clean truth from the first start, pooled over the variables. Above 0.9 it is a reconstruction
  second  the same from the second start, which the fit never saw. Above 0.9 it is a generalisation
  exact   the printed terms are the true ones, and no others. Constants inside a term may differ

A fit that fails, takes ten minutes or prints no equations is a miss. So are equations that cannot be integrated.
"""
import csv
import subprocess
import sys
import tempfile
import time
from collections import Counter, namedtuple
from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Array = NDArray[Any]
Field = list[sympy.Expr]
System = tuple[str, list[float], list[float]]

TIMES, NOISE, GOOD, NAMES = np.linspace(0, 10, 512), 0.05, 0.9, "xyzw"
FIT_SECONDS, SOLVE_SECONDS, SOLVE_CALLS = 600, 30, 300_000
FUNCTIONS = {"step": lambda u: sympy.Heaviside(u, 1), "log10": lambda u: sympy.log(u, 10), "mod": sympy.Mod}
Score = namedtuple("Score", "reconstruction generalisation exact seconds")

# The derivatives of x, y, z and w, then the two starts.
SYSTEMS: dict[int, System] = {
    1: ("(0.7 - x/1.2)/2.31", [10], [3.54]),
    3: ("0.79*x*(1 - x/74.3)", [7.3], [21]),
    5: ("9.81 - 0.0021175*x^2", [0.5], [73]),
    7: ("0.032*x*log(2.29*x)", [1.73], [9.5]),
    9: ("0.32 - 0.6*x", [0.14], [0.55]),
    11: ("-x^3", [3.4], [1.6]),
    13: ("0.0981*sin(x)*(9.7*cos(x) - 1)", [3.1], [2.4]),
    15: ("0.4*x*(1 - x/95) - x^2/(1 + x^2)", [44.3], [4.5]),
    17: ("0.4*x*(1 - x/100) - 0.3", [14.3], [34.2]),
    19: ("x*(1 - x) - 0.08*x/(0.8 + x)", [0.13], [0.03]),
    21: ("1.2 - 0.2*x - exp(-x)", [0], [0.8]),
    23: ("0.21 - sin(x)", [-2.74], [1.65]),
    25: ("y; -4.5*x - 0.43*y", [0.12, 0.043], [0, -0.3]),
    27: ("x*(1.84 - 1.45*y); y*(1.62*x - 3)", [8.3, 3.4], [0.4, 0.65]),
    29: ("0.65*x*y; y^2 - x^2", [3.2, 1.4], [1.3, 0.2]),
    31: ("-0.4*x*y; 0.4*x*y - 0.314*y", [7.2, 0.98], [20, 12.4]),
    33: ("-sin(y) - 0.08*x^2; x - cos(y)/x", [5, 0.7], [9.81, -0.8]),
    35: ("cos(x)*cot(y); sin(x)*(cos(y)^2 + 4.2*sin(y)^2)", [1.13, -0.3], [2.4, 1.7]),
    37: ("y; -x - 0.43*(x^2 - 1)*y", [2.2, 0], [0.1, 3.2]),
    39: ("-x + 2.4*y + x^2*y; 0.07 - 2.4*x - x^2*y", [0.4, 0.31], [0.2, -0.7]),
    41: ("15.3*(y - x)*(0.001 + x^2) - x; 0.3 - x", [0.8, 0.3], [0.02, 1.2]),
    43: ("y; 1.67 - sin(x) - 0.64*y", [1.47, -0.2], [-1.9, 0.03]),
    45: ("0.5*(1 - x) - x*y^2; x*y^2 - 0.02*y", [1.4, 0.2], [0.32, 0.64]),
    47: ("-x + 1/(1 + exp(4.89*y - 1.4)); -y + 1/(1 + exp(4.89*x - 1.4))", [0.65, 0.59], [3.2, 10.3]),
    49: ("1 - 4.03*x + 3.1*x^2*y; 3.03*x - 3.1*x^2*y", [0.7, -1.4], [2.1, 1.3]),
    51: ("1.432 + cos(x)*sin(y); 0.972 + cos(x)*sin(y)", [2.2, 0.67], [0.03, -0.12]),
    53: (
        "0.1 - 0.05*x - 0.4*x*y/(0.1 + x);"
        "0.6*z*(0.1 + y) - 0.2*y/(0.1 + y) - 7.95*x*y/(2 + y);"
        "-0.6*z*(0.1 + y) + 0.2*y/(0.1 + y) + 7.95*x*y/(2 + y)",
        [0.005, 0.26, 2.15],
        [0.248, 0.0973, 0.0027],
    ),
    55: ("10*(y - x); 99.96*x - y - x*z; x*y - 8/3*z", [2.3, 8.1, 12.4], [10, 20, 30]),
    57: ("-5*(y + z); 5*x - y; 1 + 5*z*(x - 5.7)", [2.3, 1.1, 0.8], [-0.1, 4.1, -2.1]),
    59: ("-5*(y + z); 5*x + y; 1 + 5*z*(x - 5.7)", [2.3, 1.1, 0.8], [-0.1, 4.1, -2.1]),
    61: ("5*x - y*z; x*z - 10*y; x*y/3 - 3.8*z", [15, -15, -15], [8, 14, -10]),
    63: ("-0.28*x*z; 0.28*x*z - 0.47*y; 0.47*y - 0.3*z; 0.3*z", [0.6, 0.3, 0.09, 0.01], [0.4, 0.3, 0.25, 0.05]),
}


def parse(text: str) -> sympy.Expr:
    return sympy.sympify(text, FUNCTIONS)


def integrate(field: Field, start: Sequence[float]) -> Array | None:
    """The rows at TIMES, or None if the solution blows up or takes too long."""
    function = sympy.lambdify(sympy.symbols(["t", *NAMES[: len(field)]]), field)
    calls, deadline = iter(range(SOLVE_CALLS, -1, -1)), time.monotonic() + SOLVE_SECONDS

    def tendency(t: float, u: Array) -> list[float]:
        if not next(calls) or time.monotonic() > deadline:
            raise TimeoutError
        return function(t, *u)

    try:
        with np.errstate(all="ignore"):
            run = solve_ivp(tendency, TIMES[[0, -1]], np.array(start, float), "DOP853", TIMES, rtol=1e-10, atol=1e-12)
    except (TimeoutError, ArithmeticError):
        return None
    return run.y.T if run.success else None


def r_squared(rows: Array | None, truth: Array) -> float:
    return np.nan if rows is None else 1 - ((rows - truth) ** 2).mean() / truth.var(0).mean()


def shape(part: Any) -> sympy.Expr:
    """An expression with only the signs of its constants. Whole powers stay."""
    if part.is_number:
        return sympy.sign(part)
    if part.is_Pow:
        return shape(part.base) ** (part.exp if part.exp.is_Integer else sympy.Symbol("p"))
    return part.func(*map(shape, part.args)) if part.args else part


def terms(field: Field) -> list[Counter[sympy.Expr]]:
    return [Counter(shape(term).as_coeff_Mul()[1] for term in sympy.Add.make_args(side.expand())) for side in field]


def discover(program: str, rows: Array) -> tuple[Field | None, float]:
    """The printed field, or None, and the seconds that the fit took."""

    def call(*words: str) -> str:
        return subprocess.run([program, *words], check=True, capture_output=True, text=True, timeout=FIT_SECONDS).stdout

    names = NAMES[: rows.shape[1]]
    with tempfile.TemporaryDirectory() as folder:
        file, model = f"{folder}/rows.csv", f"{folder}/model.rafda"
        np.savetxt(file, np.column_stack([TIMES, rows]), delimiter=",", header=",".join("t" + names), comments="")
        began, seconds = time.perf_counter(), None
        try:
            call("fit", file, "--set", "learner=variational", "--report", "none", "--out", model)
            seconds = time.perf_counter() - began
            text = call("equations", model, "--csv")
        except subprocess.SubprocessError:
            return None, seconds or time.perf_counter() - began
    field = dict.fromkeys(names, sympy.S.Zero)
    for row in csv.DictReader(text.splitlines()):
        if row["variable"] not in field or not {str(s) for s in parse(row["term"]).free_symbols} <= {"t", *names}:
            return None, seconds
        field[row["variable"]] += float(row["value"]) * parse(row["term"])
    return list(field.values()), seconds


def compare(program: str, systems: dict[int, System], seed: int) -> list[Score]:
    """Prints a row for each fit. Returns a Score for the clean rows and one for the noisy."""
    print(f"{'system':8}{'noise':>6}{'first':>10}{'second':>10}{'exact':>7}{'s':>7}")
    tables: dict[float, list[Score]] = {0: [], NOISE: []}
    for number, (text, *starts) in systems.items():
        true = [parse(side) for side in text.split(";")]
        truths = [np.asarray(integrate(true, start)) for start in starts]
        draws = np.random.default_rng([seed, number]).normal(size=truths[0].shape)
        for noise, table in tables.items():
            field, seconds = discover(program, truths[0] * (1 + noise * draws))
            paths = [integrate(field, start) if field else None for start in starts]
            first, second = map(r_squared, paths, truths)
            exact = field is not None and terms(field) == terms(true)
            remark = "" if field else "  no equations"
            same = "yes" if exact else "no"
            print(f"{number:<8}{noise:6.2f}{first:10.3g}{second:10.3g}{same:>7}{seconds:7.1f}{remark}", flush=True)
            table.append(Score(first > GOOD, second > GOOD, exact, seconds))
    scores = []
    for noise, table in tables.items():
        reconstructed, generalised, exacts, times = np.transpose(table)
        scores.append(Score(reconstructed.mean(), generalised.mean(), int(exacts.sum()), np.median(times)))
        print("noise {}: reconstruction {:.0%}, generalisation {:.0%}, {} exact, median {:.1f} s".format(noise, *scores[-1]))
    return scores


if __name__ == "__main__":
    numbers = [*map(int, sys.argv[3:])] or SYSTEMS
    compare(sys.argv[1], {number: SYSTEMS[number] for number in numbers}, int(sys.argv[2]) if sys.argv[2:] else 1)
