"""A few of the kills of kill_runs.py."""
import sys
import unittest

from harness import PLUGINS, ROOT, call


class Kills(unittest.TestCase):
    def test_a_killed_run_leaves_the_old_layer_or_the_new_and_never_a_mixture(self):
        for options in [[], ["--at-swap"]]:
            done = call([sys.executable, ROOT / "tests/host/kill_runs.py", "--plugins", PLUGINS,
                         "--kills", "4", *options])
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
            self.assertRegex(done.stdout, r"gpkg: \d.*\nshp: \d")
