"""The dialog in the real QGIS desktop. RECTCOVER_SCREENSHOTS names a folder for its pictures."""
import json
import os
import shutil
from pathlib import Path

from harness import PLUGINS, SETTINGS_FILE, HostTest, box, call, layer_of

SETTINGS = r"""[PythonPlugins]
rectcover=true
processing=true
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
NewsFeed\items\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true
[fonts]
downloadMissingFonts=false
"""
# The pixi environment has no X server. QGIS then runs offscreen, but still wants a DISPLAY.
SCREEN = (["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x900x24"]
          if shutil.which("xvfb-run") else [])
ISLAND = ("POLYGON((8 47, 8.4 46.8, 9.3 46.9, 9.6 47.4, 9.1 47.3, 8.8 47.8, 8.3 47.6, 8.5 47.3,"
          "8 47))")


class Desktop(HostTest):
    def report_of(self, session, **environment):
        settings = self.folder / SETTINGS_FILE
        settings.parent.mkdir(parents=True)
        settings.write_text(SETTINGS)
        done = call([*SCREEN, "timeout", "115", "qgis", "--nologo", "--noversioncheck",
                     "--profiles-path", self.folder,
                     "--code", Path(__file__).with_name("desktop_session.py")],
                    env=dict(os.environ, QT_QPA_PLATFORM="xcb" if SCREEN else "offscreen",
                             DISPLAY="", **environment, QGIS_CUSTOM_CONFIG_PATH=str(self.folder),
                             RECTCOVER_TEST_FOLDER=str(self.folder), RECTCOVER_SESSION=session))
        if "RECTCOVER_SCREENSHOTS" in os.environ:
            for picture in self.folder.glob("*.png"):
                shutil.copy(picture, os.environ["RECTCOVER_SCREENSHOTS"])

        self.assertEqual(done.returncode, 0, done.stderr)
        report = json.loads((self.folder / "report.json").read_text())
        self.assertIsNone(report.get("error"))
        return report

    def test_sheets_of_a_country_in_degrees_keep_their_crs(self):
        report = self.report_of("country_in_degrees")
        self.assertEqual(report["sheets"]["STATUS"], "covered")
        self.assertIn("PROJCRS", report["crs"])
        self.assertEqual(report["crs after the pause"], report["crs"])
        self.assertEqual(report["crs when reopened"], report["crs"])
        self.assertIn(True, report["offered"])
        self.assertIs(report["verify"]["COVERED"], True)
        self.assertIn("finished", report["log"])
        self.assertNotIn("HTML output", report["log"])

    def test_a_moved_sheet_is_verified_adjusted_and_printed_by_what_the_book_remembers(self):
        report = self.report_of("moved_sheet")
        for step in "moved", "adjusted", "checked":
            self.assertIn("an overlap of 10,000 m; whole features", report[step]["log"])
        self.assertIs(report["moved"]["COVERED"], False)
        self.assertGreater(report["moved"]["CUT_COUNT"], 0)
        self.assertIn("no longer", report["printed as moved"]["log"])
        self.assertEqual(report["adjusted"]["STATUS"], "covered")
        self.assertIs(report["checked"]["COVERED"], True)
        self.assertNotIn("no longer", report["printed"]["log"])
        self.assertEqual(report["printed"]["COUNT"], report["made"]["COUNT"])
        self.assertEqual([len(layers) for layers in report["first layers"]], [1, 1])
        self.assertNotEqual(report["locked"]["STATUS"], "covered")
        self.assertGreater(report["spots"], 0)

    def test_the_dialog_runs_loads_its_result_and_survives_unloading(self):
        self.save(layer_of(ISLAND, crs="EPSG:4326"))
        self.tiles(19_000, 27_000)
        report = self.report_of("unloading")
        self.assertEqual(report["results"]["STATUS"], "covered")
        self.assertEqual(report["layers"]["Rectangles"], report["results"]["COUNT"])
        self.assertTrue(report["unloaded"])
        self.assertEqual(report["results after unloading"]["STATUS"], "covered")

    def test_footprints_are_chosen_for_a_budget(self):
        self.save(layer_of(ISLAND, crs="EPSG:4326"))
        self.save(layer_of(*((box(x / 10, y / 10, x / 10 + 0.5, y / 10 + 0.4), 3 + x % 3)
                             for x in range(79, 96, 4) for y in range(467, 478, 3)),
                           crs="EPSG:4326", fields="cost:integer"), "scenes.gpkg", "scenes")
        report = self.report_of("footprints")
        self.assertEqual(report["results"]["STATUS"], "partial")
        self.assertLessEqual(report["results"]["COST"], 25)
        self.assertEqual(report["layers"]["Chosen footprints"], report["results"]["COUNT"])
        self.assertIn("The last footprint adds", report["log"])

    def test_after_a_qgis_update_the_message_bar_has_the_cure(self):
        plugins = self.folder / "plugins"
        shutil.copytree(PLUGINS / "rectcover", plugins / "rectcover")
        (plugins / "rectcover/qgis-version.txt").write_text("3.4.5\n")
        report = self.report_of("stopped", QGIS_PLUGINPATH=str(plugins))
        self.assertIn("built for QGIS 3.4.5", report["message"])
        self.assertEqual(report["copied"], f"scripts/install.sh --into {plugins}")
        self.assertIs(report["fits"], True)
        self.assertIs(report["enabled"], True)
