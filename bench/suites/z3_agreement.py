"""Compares verdicts with the Z3 baseline on random small instances, and checks every proof.

The sizes lie within 2% of the threshold. Every fifth instance is a small box with whole sizes
instead, where fits with no slack are common. Needs Debian's python3 and python3-z3.
"""
import argparse
import collections
import random
from pathlib import Path

from bench.lib import z3_baseline, z3_tally
from bench.lib.instances import KINDS, PROGRAM, Instance, Ring, Solver, random_instance


def near_threshold(draw: random.Random, solver: Solver, count: int) -> Instance:
    instance = random_instance(draw, draw.choice(KINDS), count)
    low, high = 1.0, 3.0
    while high > 1.005 * low:
        middle = (low + high) / 2
        covered = solver.decide(instance.scaled(middle), 60)[0] == "covered"
        low, high = (low, middle) if covered else (middle, high)
    return instance.scaled(high * draw.uniform(0.98, 1.02))


def whole_sizes(draw: random.Random, count: int) -> Instance:
    width, height = draw.randint(4, 7), draw.randint(4, 7)
    box: Ring = [(0, 0), (width, 0), (width, height), (0, height)]
    while True:
        sizes: Ring = [(draw.randint(1, width), draw.randint(1, height)) for _ in range(count)]
        if 1 <= sum(w * h for w, h in sizes) / (width * height) <= 1.25:
            return Instance([[box]], [box], sizes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=60, help="Z3's limit for each instance")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--answers", type=Path, help="write Z3's verdicts here, for the tests")
    options = parser.parse_args()

    draw, solver = random.Random(options.seed), Solver(options.program)
    tally: collections.Counter[str] = collections.Counter()
    answers = []
    for index in range(options.instances):
        count = draw.choice((2, 3, 3, 3, 4))
        instance = (whole_sizes(draw, count + 1) if index % 5 == 4
                    else near_threshold(draw, solver, count))
        ours = solver.decide(instance, 60, prove=True)[0]
        theirs = z3_baseline.decide(instance.parts, instance.sizes, options.seconds)[0]
        if theirs == "undecided":
            tally["Z3 undecided"] += 1
            continue
        answers.append(f"{theirs} {instance.text()}\n")
        tally[f"both {ours}" if ours == theirs else "disagree"] += 1
        if ours != theirs:
            print(f"Z3 says {theirs}, rectcover {ours}: {instance.text()}", flush=True)
    z3_tally.conclude(tally, answers, options.answers)


if __name__ == "__main__":
    main()
