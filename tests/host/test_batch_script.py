"""scripts/batch.sh, with GNU Parallel and real qgis_process runs."""
import csv
import os

from harness import PLUGINS, ROOT, HostTest, call, layer_of, run
from qgis.core import QgsVectorLayer

SCRIPT = ROOT / "scripts/batch.sh"
OPTIONS = {"WIDTH": 10, "EACH_FEATURE": True, "WORK_LIMIT": 30, "TIME_LIMIT": 100}


def rectangles_of(features):
    return sorted((item["target"], item["page"], item.geometry().asWkt()) for item in features)


class BatchScript(HostTest):
    def batch(self, *words):
        # Kills the first try at shard 2 while it is writing, as a scheduler might.
        runner = self.folder / "runner"
        runner.write_text(f"""#!/bin/bash
if [[ $* == *SHARD=2/* ]] && mkdir "{self.folder}/was-killed"; then
  touch "{self.folder}/the night's work/shards/2.gpkg"
  kill -KILL $$
fi
exec "{ROOT}/scripts/qgis_process.sh" "$@"
""")
        runner.chmod(0o755)
        return call([SCRIPT, words[0], "the night's work", *words[1:]], cwd=self.folder, env={
            **os.environ, "RECTCOVER_PLUGINS": str(PLUGINS), "RECTCOVER_QGIS_PROCESS": str(runner)})

    def test_a_killed_shard_is_resumed_alone_and_the_merge_equals_one_run(self):
        farms = self.save(layer_of(*(
            f"POLYGON(({100 * n} 0, {100 * n + 25 + n} 3, {100 * n + 9} {20 + 3 * n}, {100 * n} 0))"
            for n in range(7))), "my {farms}.gpkg")
        words = ["run", "4", "rectcover:tiles", f"--INPUT={farms.name}",
                 *(f"--{name}={value}" for name, value in OPTIONS.items())]
        work = self.folder / "the night's work"
        first = self.batch(*words)
        self.assertIn("Run this again to resume", first.stderr)
        self.assertIn("these shards have no results: 2.", self.batch("merge").stderr)
        self.assertIn("other parameters", self.batch(*words, "--SEED=2").stderr)
        self.assertFalse((work / "cover.gpkg").exists())

        second = self.batch(*words)
        self.assertEqual(second.returncode, 0, second.stderr)
        with open(work / "joblog", newline="") as log:
            jobs = sorted(job["Seq"] for job in csv.DictReader(log, delimiter="\t"))
        self.assertEqual(jobs, ["1", "2", "2", "3", "4"])
        whole = run("tiles", INPUT=farms, **OPTIONS)
        merged = QgsVectorLayer(f"{work}/cover.gpkg|layername=rectangles")
        self.assertEqual(rectangles_of(merged.getFeatures()), rectangles_of(whole.features()))
        self.assertIn(f"covered,7,{whole['COUNT']}", second.stdout)

    def test_an_output_that_all_shards_would_share_is_refused(self):
        done = self.batch("plan", "2", "rectcover:tiles", "--OUTPUT=all.gpkg")
        self.assertEqual(done.returncode, 1)
        self.assertIn("leave out --OUTPUT=all.gpkg", done.stderr)
        self.assertFalse((self.folder / "the night's work").exists())
