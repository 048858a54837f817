"""Arrangements of rectangles, and how to put them to the adjust_bench program."""
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

Pair = tuple[float, float]
Ring = list[Pair]

PROGRAM = Path(__file__).parents[2] / "build/bench/adjust_bench"


@dataclass(frozen=True)
class Arrangement:
    polygons: list[list[Ring]]
    sizes: list[Pair]
    corners: list[Pair]
    locked: frozenset[int] = frozenset()
    overlap: float = 0
    margin: float = 0
    gap_share: float = 0.05

    def text(self) -> str:
        """See tests/solver/gamma/arrangement_text.h."""
        words: list[float] = [len(self.polygons)]
        for rings in self.polygons:
            words.append(len(rings))
            for ring in rings:
                words += [len(ring), *(value for point in ring for value in point)]
        words += [len(self.sizes), *(side for size in self.sizes for side in size)]
        words += [self.overlap, self.margin, self.gap_share]
        for index, corner in enumerate(self.corners):
            words += [*corner, int(index in self.locked)]
        return " ".join(map(str, words))


@dataclass(frozen=True)
class Answer:
    status: str
    cpu_seconds: float
    optimal: bool
    clearance: float
    nodes: int
    corners: list[Pair]


def ask(command: str, seconds: float, arrangement: Arrangement) -> list[str]:
    if not PROGRAM.exists():
        sys.exit(f"{PROGRAM} is missing; build with -DRECTCOVER_BENCH=ON")
    return subprocess.run([PROGRAM], input=f"{command} {seconds} {arrangement.text()}\n",
                          stdout=subprocess.PIPE, text=True, check=True).stdout.split()


def pairs_of(words: list[str]) -> list[Pair]:
    return [(float(x), float(y)) for x, y in zip(words[::2], words[1::2])]


def adjust(arrangement: Arrangement, command: str = "move", seconds: float = 10) -> Answer:
    status, spent, optimal, clearance, nodes, *corners = ask(command, seconds, arrangement)
    return Answer(status, float(spent), optimal == "1", float(clearance), int(nodes),
                  pairs_of(corners))
