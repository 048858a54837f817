"""Runs a case through qgis_process, and judges its answer."""
import argparse
import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.lib import cases
from bench.lib.host import Host, RunFailed
from bench.lib.judge import Box, bounds_of, edges_of, judge

GOALS = {"any": 0, "fewest": 1, "margin": 3}
GRACE_SECONDS = 15


@dataclass
class Run:
    case: cases.Case
    seed: int
    verdict: str
    remark: str
    results: dict[str, Any] = field(default_factory=dict)
    boxes: list[Box] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return float(self.results.get("SECONDS", math.nan))

    @property
    def bound(self) -> float:
        return float(self.results.get("LOWER_BOUND") or 0)

    def __str__(self) -> str:
        return (f"{self.verdict:5} {cases.title(self.case):24} seed {self.seed:<2} "
                f"{self.seconds:7.3f} s  {self.remark}")


def read_boxes(layer: Path) -> list[Box]:
    boxes = []
    for feature in json.loads(layer.read_text())["features"]:
        edges = edges_of(feature["geometry"])
        if len(edges) != 4 or any(p[0] != q[0] and p[1] != q[1] for p, q in edges):
            raise RunFailed("a feature is not an axis-parallel rectangle")
        boxes.append(bounds_of(edges))
    return boxes


def run_case(host: Host, case: cases.Case, seed: int) -> Run:
    output = host.scratch / "cover.geojson"
    output.unlink(missing_ok=True)
    try:
        results = host.run("rectcover:cover", case["seconds"] + GRACE_SECONDS,
                           INPUT=f"{case['stem']}.geojson", SIZES=f"{case['stem']}.csv",
                           GOAL=GOALS[case["goal"]], TIME_LIMIT=case["seconds"], SEED=seed,
                           OUTPUT=output)
        boxes = read_boxes(output) if results["STATUS"] == "covered" else []
    except RunFailed as failure:
        return Run(case, seed, "WRONG", str(failure))
    return Run(case, seed, *judge(case, results, boxes), results, boxes)


def summary(runs: list[Run]) -> str:
    verdicts = [run.verdict for run in runs]
    text = ", ".join(f"{verdicts.count(kind)} {kind.lower()}" for kind in ("ok", "short", "WRONG"))
    if atlas := [run for run in runs if run.case["suite"] == "atlas" and run.boxes]:
        text += (f"; atlas {sum(len(run.boxes) for run in atlas)} sheets"
                 f", bound {sum(run.bound for run in atlas):g}"
                 f", best known {sum(run.case['best_known'] for run in atlas)}"
                 f", grid {sum(run.case['grid'] for run in atlas)}")
    return text


def case_parser(description: str) -> argparse.ArgumentParser:
    """The options that choose the cases, the plugin and the seeds."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("select", nargs="*", help="suites or suite/name (default: all)")
    parser.add_argument("--cases", type=Path, default=cases.FOLDER)
    parser.add_argument("--plugins", type=Path, default=Path("build/plugins"))
    parser.add_argument("--seeds", type=int, default=1, help="run each case with seeds 1 to N")
    return parser
