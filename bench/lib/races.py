"""How much sooner two threads reach one thread's result; see drivers/time_to_result.cpp."""
import statistics
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from bench.lib.tables import print_table

MANY_THREADS = 16
PATIENCE = 2.5


class Finish(NamedTuple):
    sheets: float
    bound: float
    seconds: float
    supply: float


# Takes the threads, the seed, the time limit, and the count and the bound to reach.
Race = Callable[[int, int, float, float, float], Finish]
ANY_COUNT = 1e9


def figures_of(race: Race, seconds: float, seeds: Sequence[int], for_count: bool = True,
               for_bound: bool = True) -> tuple[list[object], float]:
    """The cells of a row, and its ratio. The result to reach is the worst of one thread's."""
    alone = [race(1, seed, seconds, 0, 0) for seed in seeds]
    count = max(finish.sheets for finish in alone) if for_count else ANY_COUNT
    bound = min(finish.bound for finish in alone) if for_bound else 0
    *runs, many = ([race(threads, seed, PATIENCE * seconds, count, bound) for seed in seeds]
                   for threads in (1, 2, MANY_THREADS))
    missed = sum(finish.sheets > count or finish.bound < bound for finish in sum(runs, []))
    one, two = (statistics.geometric_mean(finish.seconds for finish in own) for own in runs)
    supply = min(finish.supply for finish in many)
    return [f"{count:,.0f}" if for_count else "", f"{bound:,.0f}" if for_bound else "",
            f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}", missed, f"{supply:.1f}"], one / two


def print_races(title: str, races: Iterable[tuple[str, tuple[list[object], float]]]) -> None:
    named = list(races)
    mean = statistics.geometric_mean(ratio for _, (_, ratio) in named)
    print_table(title, ["case", "sheets", "bound", "one thread, s", "two threads, s", "ratio",
                        "runs that missed", f"workers supplied, of {MANY_THREADS}"],
                [*([name, *cells] for name, (cells, _) in named),
                 ["geometric mean", "", "", "", "", f"{mean:.2f}", "", ""]])
