"""Run benchmark cases through qgis_process and check each answer without the plugin's code.

From the project's root, after a build:  python3 -m bench.suites.score paper atlas
"""
import json
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from bench.lib import cases
from bench.lib.host import Host
from bench.lib.scoring import case_parser, run_case, summary


def main() -> int:
    parser = case_parser(__doc__)
    parser.add_argument("--json", type=Path, help="also write every run to this file")
    args = parser.parse_args()
    runs = []
    with tempfile.TemporaryDirectory() as scratch:
        host = Host(args.plugins, Path(scratch))
        for case in cases.select(args.select, args.cases):
            for seed in range(1, args.seeds + 1):
                runs.append(run_case(host, case, seed))
                print(runs[-1], flush=True)
    if args.json:
        args.json.write_text(json.dumps([asdict(run) for run in runs], indent=1, default=str))
    print(summary(runs))
    return int(any(run.verdict != "ok" for run in runs))


if __name__ == "__main__":
    sys.exit(main())
