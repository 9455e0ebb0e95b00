"""Solves the optimiser's problems with cvxopt, for the tests and the benchmark to compare with.

It reads {"Problems": [...], "Tolerance": a number or null, "Repeats": a count} from standard input, and writes a list
of {"X", "Status", "Milliseconds"}. The time is the median of the repeats, and covers only the call of the solver.
"""

import json
import math
import statistics
import sys
import time

from cvxopt import matrix, solvers, spmatrix


class Rows:
    """The rows of a sparse matrix, each with its right-hand side."""

    def __init__(self):
        self.values, self.rows, self.columns, self.sides = [], [], [], []

    def add(self, columns, values, side):
        self.values += values
        self.columns += columns
        self.rows += [len(self.sides)] * len(columns)
        self.sides.append(side)

    def matrices(self, width):
        return spmatrix(self.values, self.rows, self.columns, (len(self.sides), width)), matrix(self.sides, tc="d")


class SparseForm:
    """A problem in which each sum is a variable of its own, so that cvxopt's matrices stay sparse."""

    def __init__(self, problem):
        self.diagonal, self.linear = [], []
        self.equations, self.inequalities = Rows(), Rows()
        self.sums = {}
        for place, centre in enumerate(problem["Centre"]):
            variable = self.new_variable()
            self.add_square(variable, centre, problem["Curvature"][place])
            self.hold(variable, problem["Least"][place], problem["Most"][place])
        for square in problem["Squares"]:
            self.add_square(self.variable_of(square["Sum"]), square["Target"], square["Weight"])
        for limit in problem["Limits"]:
            self.add_limit(limit["Sum"], float(limit["Least"]), float(limit["Most"]))
        if problem["Distance"]:
            self.add_distance(problem["Distance"])

    def new_variable(self):
        self.diagonal.append(0.0)
        self.linear.append(0.0)
        return len(self.diagonal) - 1

    def variable_of(self, terms):
        key = (tuple(terms["Places"]), tuple(terms["Coefficients"]))
        if key not in self.sums:
            self.sums[key] = self.new_variable()
            self.equations.add(terms["Places"] + [self.sums[key]], terms["Coefficients"] + [-1.0], 0.0)
        return self.sums[key]

    def add_square(self, variable, target, weight):
        self.diagonal[variable] += 2 * weight
        self.linear[variable] -= 2 * weight * target

    def add_limit(self, terms, least, most):
        """An equation gets no variable: one with neither a square nor a bound makes cvxopt use a dense matrix."""
        if least == most:
            self.equations.add(terms["Places"], terms["Coefficients"], most)
        elif math.isfinite(least) or math.isfinite(most):
            self.hold(self.variable_of(terms), least, most)

    def hold(self, variable, least, most):
        if least == most:
            self.equations.add([variable], [1.0], most)
            return
        if math.isfinite(least):
            self.inequalities.add([variable], [-1.0], -least)
        if math.isfinite(most):
            self.inequalities.add([variable], [1.0], most)

    def add_distance(self, distance):
        moves = [self.new_variable() for _ in distance["From"]]
        for place, start in enumerate(distance["From"]):
            self.inequalities.add([place, moves[place]], [1.0, -1.0], start)
            self.inequalities.add([place, moves[place]], [-1.0, -1.0], -start)
        self.hold(self.variable_of({"Places": moves, "Coefficients": [1.0] * len(moves)}), -math.inf, distance["Most"])

    def arguments(self):
        width = len(self.diagonal)
        objective = spmatrix(self.diagonal, range(width), range(width)), matrix(self.linear)
        return objective + self.inequalities.matrices(width) + self.equations.matrices(width)


def solve(problem, options, repeats):
    arguments = SparseForm(problem).arguments()
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = solvers.qp(*arguments, options=options)
        seconds.append(time.perf_counter() - start)
    x = list(result["x"])[: len(problem["Centre"])]
    return {"X": x, "Status": result["status"], "Milliseconds": 1000 * statistics.median(seconds)}


def main():
    request = json.load(sys.stdin)
    options = {"show_progress": False}
    if request["Tolerance"] is not None:
        options.update(dict.fromkeys(["abstol", "reltol", "feastol"], request["Tolerance"]))
    json.dump([solve(problem, options, request["Repeats"]) for problem in request["Problems"]], sys.stdout)


main()
