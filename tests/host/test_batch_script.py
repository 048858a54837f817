"""scripts/batch.sh, with GNU Parallel and real qgis_process runs."""
import csv
import fcntl
import os
import sqlite3
from contextlib import closing

from harness import PLUGINS, ROOT, HostTest, box, call, layer_of, run
from qgis.core import QgsVectorLayer

SCRIPT = ROOT / "scripts/batch.sh"
OPTIONS = {"WIDTH": 10, "EACH_FEATURE": True, "WORK_LIMIT": 30, "TIME_LIMIT": 100}


def rectangles_of(features):
    return sorted((item["target"], item["page"], item.geometry().asWkt()) for item in features)


class BatchScript(HostTest):
    def batch(self, *words, **variables):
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
            **os.environ, "RECTCOVER_PLUGINS": str(PLUGINS), "RECTCOVER_QGIS_PROCESS": str(runner),
            **variables})

    def small_batch(self):
        farm = self.save(layer_of(box(0, 0, 20, 10)))
        return ["1", "rectcover:tiles", f"--INPUT={farm}", "--WIDTH=10", "--EACH_FEATURE=true"]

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

    def test_a_result_that_is_being_edited_is_not_replaced(self):
        self.batch("run", *self.small_batch())
        result = self.folder / "the night's work/cover.gpkg"
        for mode in "WAL", "DELETE":
            with closing(sqlite3.connect(result, isolation_level=None)) as editor:
                editor.execute(f"PRAGMA journal_mode = {mode}")
                editor.execute(f"UPDATE summary SET reason = '{mode}'")
                refused = self.batch("merge")
            self.assertEqual(refused.returncode, 1)
            self.assertIn("is open in another program", refused.stderr)
        self.assertEqual(self.batch("merge").returncode, 0)
        with closing(sqlite3.connect(f"{result}.~1~")) as backup:
            self.assertEqual(backup.execute("SELECT reason FROM summary").fetchall(), [("DELETE",)])

        result.with_suffix(".gpkg-wal").touch()
        self.assertIn("left open by one that crashed", self.batch("merge").stderr)
        result.unlink()
        self.assertIn("left from a deleted file", self.batch("merge").stderr)

    def test_the_lock_is_one_that_nfs_grants(self):
        # This function stands in for flock, and like NFS it refuses a read-only descriptor.
        as_on_nfs = """() {
            (($(sed -n 's/^flags://p' "/proc/self/fdinfo/${!#}") & 3)) && command flock "$@"
        }"""
        done = self.batch("run", *self.small_batch(), **{"BASH_FUNC_flock%%": as_on_nfs})
        self.assertEqual(done.returncode, 0, done.stderr)
        with open(self.folder / "the night's work/lock", "a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.assertIn("running already", self.batch("merge").stderr)

    def test_an_output_that_all_shards_would_share_is_refused(self):
        done = self.batch("plan", "2", "rectcover:tiles", "--OUTPUT=all.gpkg")
        self.assertEqual(done.returncode, 1)
        self.assertIn("leave out --OUTPUT=all.gpkg", done.stderr)
        self.assertFalse((self.folder / "the night's work").exists())
