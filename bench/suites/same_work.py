"""Every suite with one thread and a work limit, beside an earlier build: totals and CPU time.

From the project's root, after a build:
python3 -m bench.suites.same_work --baseline EARLIER/build/plugins
Both builds run at the same time, each in a process of its own. It fails if a status differs.
"""
import json
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from bench.lib import cases
from bench.lib.host import builds_parser
from bench.lib.scoring import GOALS
from bench.lib.tables import print_table

Call = tuple[str, str, dict[str, Any]]  # suite, algorithm and parameters


def calls_in(folder: Path, scratch: Path) -> list[Call]:
    """Those of index.json, and of jobs.json if the folder has one."""
    calls: list[Call] = [
        (case["suite"], "cover", {"INPUT": f"{case['stem']}.geojson",
                                  "SIZES": f"{case['stem']}.csv", "GOAL": GOALS[case["goal"]]})
        for case in cases.select([], folder)]
    jobs = folder / "jobs.json"
    for job in json.loads(jobs.read_text()) if jobs.exists() else []:
        parameters = {**job["parameters"], "INPUT": str((folder / job["input"]).resolve())}
        if "sizes" in job:
            table = scratch / f"{len(calls)}.csv"
            rows = [("width", "height", "count", "cost"), *job["sizes"]]
            table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
            parameters["SIZES"] = str(table)
        calls.append((job["suite"], job["algorithm"], parameters))
    return calls


def run_all(plugins: Path, calls: list[Call], scratch: str) -> list[dict[str, Any]]:
    """The results of each call, with its CPU seconds."""
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=scratch,
                      XDG_RUNTIME_DIR=scratch)
    core = import_module("qgis.core")
    application = core.QgsApplication([], False)
    application.initQgis()
    sys.path.insert(0, str(plugins.resolve()))
    plugin = import_module("rectcover").classFactory(None)
    plugin.initProcessing()
    runs = []
    for _, name, parameters in calls:
        algorithm = application.processingRegistry().createAlgorithmById(f"rectcover:{name}")
        start = time.process_time()
        results, _ = algorithm.run(parameters, core.QgsProcessingContext(),
                                   core.QgsProcessingFeedback(False), {}, False)
        goal = parameters.get("GOAL", 1)
        runs.append({"seconds": time.process_time() - start, "status": results["STATUS"],
                     "value": results[{2: "COST", 3: "CLEARANCE"}.get(goal, "COUNT")],
                     "bound": results["LOWER_BOUND"] or 0})
    application.exitQgis()
    return runs


def main() -> int:
    parser = builds_parser(__doc__)
    parser.add_argument("--cases", type=Path, default=cases.FOLDER)
    parser.add_argument("--work", type=int, default=2000)
    parser.add_argument("--seeds", type=int, default=1)
    args = parser.parse_args()
    if not args.baseline:
        parser.error("give a --baseline")
    with tempfile.TemporaryDirectory() as scratch:
        calls = [(suite, name, {**parameters, "THREADS": 1, "WORK_LIMIT": args.work, "SEED": seed,
                                "TIME_LIMIT": 600, "OUTPUT": "TEMPORARY_OUTPUT"})
                 for suite, name, parameters in calls_in(args.cases, Path(scratch))
                 for seed in range(1, args.seeds + 1)]
        with ProcessPoolExecutor(2, get_context("spawn"), max_tasks_per_child=1) as pool:
            builds = [pool.submit(run_all, plugins, calls, tempfile.mkdtemp(dir=scratch))
                      for plugins in (args.plugins, args.baseline)]
            pairs = list(zip(calls, *(build.result() for build in builds)))
    rows = []
    for suite in [*dict.fromkeys(call[0] for call in calls), "all"]:
        chosen = [(ours, theirs) for call, ours, theirs in pairs if suite in (call[0], "all")]
        same = sum(ours["status"] == theirs["status"] for ours, theirs in chosen)
        rows.append([suite, f"{same} of {len(chosen)}", *(
            f"{sum(pair[build][figure] for pair in chosen):,.{digits}f}"
            for figure, digits in (("value", 3), ("bound", 3), ("seconds", 2))
            for build in (0, 1))])
    print_table("same work", ["suite", "same status", "total", "earlier", "bound", "earlier",
                              "CPU seconds", "earlier"], rows)
    return int(any(ours["status"] != theirs["status"] for _, ours, theirs in pairs))


if __name__ == "__main__":
    sys.exit(main())
