"""Runs Processing algorithms through qgis_process, in a profile of its own."""
import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any


class RunFailed(Exception):
    """The algorithm crashed, refused its input or overran."""


class Host:
    def __init__(self, plugins: Path, scratch: Path) -> None:
        if not (plugins / "rectcover/metadata.txt").exists():
            sys.exit(f"no built plugin in {plugins}")
        self.scratch = scratch
        self.last_peak_megabytes = 0.0
        settings = scratch / "profiles/default/QGIS"
        settings.mkdir(parents=True)
        for version in 3, 4:
            (settings / f"QGIS{version}.ini").write_text("[PythonPlugins]\nrectcover=true\n")
        # Debian 12's wrapper script passes an option that the program rejects.
        self.program = (shutil.which("qgis_process.bin") or shutil.which("qgis_process")
                        or sys.exit("no qgis_process"))
        # QGIS's embedded Python crashes if another installation's python3 comes first on PATH.
        self.environment = dict(
            os.environ, PATH=f"{Path(self.program).parent}{os.pathsep}{os.environ['PATH']}",
            QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8", HOME=str(scratch),
            XDG_RUNTIME_DIR=str(scratch), QGIS_CUSTOM_CONFIG_PATH=str(scratch),
            QGIS_PLUGINPATH=str(plugins.resolve()))

    def run(self, algorithm: str, timeout: float, **parameters: object) -> dict[str, Any]:
        """Returns the algorithm's results."""
        command = [self.program, "--json", "run", algorithm, "--",
                   *(f"{name}={value}" for name, value in parameters.items())]
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            with subprocess.Popen(command, env=self.environment, stdout=output,
                                  stderr=errors) as process:
                deadline = time.monotonic() + timeout
                timer = threading.Timer(timeout, process.kill)
                timer.daemon = True
                timer.start()
                # Only wait4 tells the peak memory of one child.
                _, status, usage = os.wait4(process.pid, 0)
                timer.cancel()
                process.returncode = os.waitstatus_to_exitcode(status)
            self.last_peak_megabytes = usage.ru_maxrss / 1024
            if process.returncode:
                errors.seek(0)
                overran = time.monotonic() >= deadline
                raise RunFailed(f"still running after {timeout:g} s" if overran else
                                f"exit {process.returncode}: {errors.read().strip()[-120:]!r}")
            output.seek(0)
            text = output.read()
        return dict(json.loads(text[text.index("{"):])["results"])


def builds_parser(description: str) -> argparse.ArgumentParser:
    """The options that name a build, and an earlier one to run beside it."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--plugins", type=Path, default=Path("build/plugins"))
    parser.add_argument("--baseline", type=Path, help="the plugins folder of an earlier build")
    return parser


def hosts_of(args: argparse.Namespace, scratch: Path) -> list[Host]:
    """One for each build that those options name, the earlier one last."""
    return [Host(plugins, Path(tempfile.mkdtemp(dir=scratch)))
            for plugins in (args.plugins, args.baseline) if plugins]
