"""The reader's test of bench/references.py, on an archipelago and on a winding route."""
import math
import sys

from harness import PLUGINS, ROOT, HostTest, call, layer_of


class References(HostTest):
    def test_wherever_the_target_leaves_a_page_that_side_names_one_where_it_goes_on(self):
        bends = ", ".join(f"{100 * step} {4000 * math.sin(step / 20)}" for step in range(600))
        route = self.save(layer_of(f"LINESTRING({bends})"), "route.gpkg")
        done = call([sys.executable, ROOT / "bench/references.py", "--plugins", PLUGINS,
                     "--seconds", "0.3", ROOT / "bench/cases/atlas/greece.geojson", route])
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertEqual(done.stdout.count(" | 0 |"), 3, done.stdout)
