"""Makes random instances, and puts them to the proof_bench program."""
import math
import random
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

Pair = tuple[float, float]
Ring = list[Pair]

KINDS = ("convex", "box", "ring", "concave", "islands")
PROGRAM = Path(__file__).parents[2] / "build/bench/proof_bench"


@dataclass(frozen=True)
class Instance:
    polygons: list[list[Ring]]
    parts: list[Ring]  # the same target in convex, anticlockwise parts, for Z3
    sizes: list[Pair]

    def scaled(self, factor: float) -> "Instance":
        return replace(self, sizes=[(round(width * factor, 3), round(height * factor, 3))
                                    for width, height in self.sizes])

    def text(self) -> str:
        """See tests/solver/exact/instance_text.h."""
        def listed(items: list[str]) -> str:
            return " ".join([str(len(items)), *items])

        def pairs(items: list[Pair]) -> str:
            return listed([f"{x:.12g} {y:.12g}" for x, y in items])

        target = listed([listed([pairs(ring) for ring in rings]) for rings in self.polygons])
        return f"{target} {pairs(self.sizes)}"


def turn(a: Pair, b: Pair, c: Pair) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def edges(ring: Ring) -> list[tuple[Pair, Pair]]:
    return list(zip(ring, ring[1:] + ring[:1]))


def convex_ring(draw: random.Random, left: int, right: int) -> Ring:
    points = sorted({(draw.randint(left, right), draw.randint(0, 100)) for _ in range(9)})
    ring: Ring = []
    for sweep in points, points[::-1]:
        chain: Ring = []
        for point in sweep:
            while len(chain) > 1 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        ring += chain[:-1]
    return ring


def random_target(draw: random.Random, kind: str) -> tuple[list[list[Ring]], list[Ring]]:
    if kind == "box":
        width, height = draw.randint(60, 100), draw.randint(60, 100)
        box: Ring = [(0, 0), (width, 0), (width, height), (0, height)]
        return [[box]], [box]
    if kind == "islands":
        islands = [convex_ring(draw, 0, 55), convex_ring(draw, 70, 125)]
        return [[island] for island in islands], islands
    if kind == "concave":
        spokes = [(draw.uniform(22, 55), math.tau * i / 7) for i in range(7)]
        star: Ring = [(round(50 + length * math.cos(angle)), round(50 + length * math.sin(angle)))
                      for length, angle in spokes]
        return [[star]], [[(50, 50), a, b] for a, b in edges(star)]
    shell = convex_ring(draw, 0, 100)
    if kind == "convex":
        return [[shell]], [shell]
    x0, y0 = (round(sum(point[axis] for point in shell) / len(shell)) for axis in (0, 1))
    hole = [((x + x0) / 2, (y + y0) / 2) for x, y in shell]
    return [[shell, hole]], [[a, b, d, c] for (a, b), (c, d) in zip(edges(shell), edges(hole))]


def random_instance(draw: random.Random, kind: str, count: int) -> Instance:
    """The sides differ by up to a factor of 2, and the areas add up to the target's."""
    polygons, parts = random_target(draw, kind)
    area = sum(turn((0, 0), a, b) for part in parts for a, b in edges(part)) / 2
    sizes = [(draw.uniform(1, 2), draw.uniform(1, 2)) for _ in range(count)]
    return Instance(polygons, parts, sizes).scaled(math.sqrt(area / sum(w * h for w, h in sizes)))


class Solver:
    def __init__(self, program: Path) -> None:
        if not program.exists():
            sys.exit(f"{program} is missing; build with -DRECTCOVER_BENCH=ON")
        self.program = program

    def ask(self, command: str, seconds: float, instance: Instance) -> list[str]:
        return subprocess.run([self.program], input=f"{command} {seconds} {instance.text()}\n",
                              stdout=subprocess.PIPE, text=True, check=True).stdout.split()

    def decide(self, instance: Instance, seconds: float, prove: bool = False) -> tuple[str, float]:
        verdict, spent = self.ask("prove" if prove else "decide", seconds, instance)
        return verdict, float(spent)

    def smallest_factor(self, instance: Instance, seconds: float) -> float:
        return float(self.ask("factor", seconds, instance)[0])
