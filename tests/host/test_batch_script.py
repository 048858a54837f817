"""scripts/batch.sh, with GNU Parallel and real qgis_process runs."""
import csv
import fcntl
import os
import re
import signal
import sqlite3
import subprocess
from contextlib import closing

import pypdf
from harness import METRIC, PLUGINS, ROOT, HostTest, box, call, layer_of, run
from printed_book import links_of
from qgis.core import QgsVectorLayer

SCRIPT = ROOT / "scripts/batch.sh"
OPTIONS = {"WIDTH": 10, "EACH_FEATURE": True, "WORK_LIMIT": 30, "TIME_LIMIT": 100}


def rectangles_of(features):
    return sorted((item["target"], item["page"], item.geometry().asWkt()) for item in features)


class BatchScript(HostTest):
    def batch(self, *words, **variables):
        options = self.invocation(*words, **variables)
        return call(options.pop("args"), **options)

    def invocation(self, *words, **variables):
        # Kills the first try at shard 2 while it is writing, as a scheduler might.
        runner = self.folder / "runner"
        runner.write_text(f"""#!/bin/bash
if [[ $* == *SHARD=2/* ]] && mkdir "{self.folder}/was-killed"; then
  touch "{self.folder}/the night's work/shards/2.gpkg"
  kill -KILL $$
fi
if [[ $1 == run && -n $STALL ]]; then
  (sleep 20 && echo ended) >"{self.folder}/alive"
fi
exec "{ROOT}/scripts/qgis_process.sh" "$@"
""")
        runner.chmod(0o755)
        return dict(args=[SCRIPT, words[0], "the night's work", *words[1:]], cwd=self.folder, env={
            **os.environ, "RECTCOVER_PLUGINS": str(PLUGINS), "RECTCOVER_QGIS_PROCESS": str(runner),
            **variables})

    def small_batch(self):
        farm = self.save(layer_of(box(0, 0, 20, 10)))
        return ["1", "rectcover:tiles", f"--INPUT={farm}", "--WIDTH=10", "--EACH_FEATURE=true"]

    def test_chosen_footprints_keep_their_own_keys_when_two_shards_choose_one(self):
        farms = self.save(layer_of(box(0, 0, 5, 5), box(5, 5, 20, 10)))
        scenes = self.save(layer_of(box(90, 0, 99, 9), box(0, 0, 10, 10)), "scenes.gpkg")
        (self.folder / "was-killed").mkdir()
        done = self.batch("run", "2", "rectcover:select", f"--INPUT={farms}",
                          f"--CANDIDATES={scenes}", "--EACH_FEATURE=true")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("covered,1,1\npartial,1,1", done.stdout)
        merged = QgsVectorLayer(f"{self.folder}/the night's work/cover.gpkg|layername=rectangles")
        self.assertEqual([(item["target"], item["fid_"]) for item in merged.getFeatures()],
                         [(1, 2), (2, 2)])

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

    def test_every_output_holds_all_targets(self):
        # The third is too large for one page, and the last shard's geometries are of another type.
        places = [("POINT(0 0)", "a"), ("POINT(9000 0)", "b"), (box(0, 0, 9000, 90), "c"),
                  ("POINT(0 9000)", "d")]
        rows = [f'"{wkt}",{name}' for wkt, name in places]
        source = self.folder / "land.gpkg"
        table = self.table(*rows, header="WKT,name", name="land.csv")
        call(["ogr2ogr", "-a_srs", METRIC, "-select", "name", source, table])
        (self.folder / "was-killed").mkdir()
        work = self.save(layer_of(box(0, 0, 1, 1)), "work.gpkg", "roads")
        done = self.batch(
            "run", "2", "rectcover:sheets", f"--INPUT={source}", "--SCALE=10000", "--PAGES=1",
            "--GROUP_FIELD=name", "--WORK_LIMIT=30", "--PDF=my book.pdf", "--REPORT=report.html",
            "--ASSIGNED=work.gpkg|layername=pages", "--GAPS=gaps.geojson",
            "--PARTIAL=TEMPORARY_OUTPUT", "--WITNESSES=spots.fgb")
        self.assertEqual(done.returncode, 0, done.stderr)

        def values(source, *names):
            layer = QgsVectorLayer(str(source))
            return sorted(tuple(item[name] for name in names) for item in layer.getFeatures())

        self.assertEqual(values(f"{work}|layername=pages", "fid", "target"),
                         list(enumerate("abcd", 1)))
        self.assertEqual(QgsVectorLayer(f"{work}|layername=roads").featureCount(), 1)
        for source in "gaps.geojson", "the night's work/cover.gpkg|layername=partial":
            self.assertEqual(set(values(self.folder / source, "target")), {("c",)})
        self.assertIn("WITNESSES is in", done.stdout)
        report = (self.folder / "report.html").read_text()
        self.assertEqual(sorted(re.findall("<h2>(.*?)</h2>", report)), ["All targets", *"abcd"])
        self.assertIn("<td>covered</td><td>3</td>", report)
        text = call(["pdftotext", self.folder / "my book.pdf", "-"]).stdout
        self.assertEqual(sorted(re.findall(r"land: (\w)", text)), [*"aabbdd"])
        self.assertEqual(links_of(self.folder / "my book.pdf")[::2], [[(1, 2)], [(1, 4)], [(1, 6)]])
        self.assertEqual(pypdf.PdfReader(self.folder / "my book.pdf").page_labels, ["i", "1"] * 3)

        (self.folder / "the night's work/shards/2.done").unlink()
        self.assertIn("these shards have no results: 2.", self.batch("merge").stderr)

    def test_bills_are_merged_with_the_values_of_their_features(self):
        source = self.save(layer_of((box(0, 0, 20, 10), 10), (box(50, 0, 70, 10), 5),
                                    fields="side:integer"))
        (self.folder / "was-killed").mkdir()
        done = self.batch("run", "2", "rectcover:tiles", f"--INPUT={source}", "--WIDTH=field:side",
                          "--EACH_FEATURE=true", "--COPY_FIELDS=fid", "--BILL=bill.csv")
        self.assertEqual(done.returncode, 0, done.stderr)
        rows = csv.DictReader((self.folder / "bill.csv").read_text().splitlines())
        self.assertEqual([(row["fid_"], row["count"]) for row in rows], [("1", "2"), ("2", "8")])

    def test_a_killed_script_stops_its_shards_and_can_be_resumed(self):
        words = ["run", *self.small_batch()]
        os.mkfifo(self.folder / "alive")
        for kind in signal.SIGTERM, signal.SIGKILL:
            with subprocess.Popen(**self.invocation(*words, STALL="1"), stdout=subprocess.DEVNULL,
                                  stderr=subprocess.DEVNULL) as script:
                with open(self.folder / "alive") as alive:
                    script.send_signal(kind)
                    self.assertEqual(alive.read(), "", "the shard ran to its end")
            with open(self.folder / "the night's work/lock", "a") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
        done = self.batch(*words)
        self.assertIn("covered,1,2", done.stdout, done.stderr)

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

    def test_an_output_that_cannot_be_merged_is_refused(self):
        for word, message in [
                ("--OUTPUT=all.gpkg", "leave out --OUTPUT=all.gpkg"),
                ("--PROOF=proof.txt", "cannot merge this output"),
                ("--GAPS=gaps.kml", "Give a file that ends in"),
                ("--GAPS=./land.gpkg", "name the same file")]:
            done = self.batch("plan", "2", "rectcover:cover", "--INPUT=land.gpkg|layername=a", word)
            self.assertEqual(done.returncode, 1)
            self.assertIn(message, done.stderr)
            self.assertFalse((self.folder / "the night's work").exists())
