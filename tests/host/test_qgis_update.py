"""What a plugin that was built for another QGIS says, wherever it is installed."""
import os
import shlex
import shutil
from runpy import run_path
from unittest import mock

from harness import PLUGINS, PROGRAM, QGIS_NAME, ROOT, HostTest, call, command
from qgis.core import Qgis

RUNNING = Qgis.QGIS_VERSION.split("-")[0]


class Stopped(HostTest):
    def install(self, place, version="3.4.5"):
        """A copy without its library."""
        plugin = self.folder / place / "rectcover"
        shutil.copytree(PLUGINS / "rectcover", plugin,
                        ignore=shutil.ignore_patterns("*rectcover.*", "help"))
        (plugin / "qgis-version.txt").write_text(f"{version}\n")
        return plugin

    def message_of(self, plugin, words=command("cover"), status=1):
        done = call(words, env=dict(
            os.environ, QGIS_PLUGINPATH=str(plugin.parent), HOME=str(self.folder)))
        self.assertEqual(done.returncode, status)
        self.assertNotRegex(done.stdout + done.stderr, "Traceback|error (load|start)ing plugin")
        line, = [line for line in done.stderr.splitlines() if "Rectcover cannot start" in line]
        return line

    def test_a_copy_from_the_installer_names_that_script(self):
        plugin = self.install(f".local/share/QGIS/{QGIS_NAME}/profiles/default/python/plugins")
        (plugin / "source-folder.txt").write_text(f"{ROOT}\n")
        self.assertEqual(
            self.message_of(plugin),
            f"Rectcover cannot start: it was built for QGIS 3.4.5, but this is QGIS {RUNNING}. "
            f"Close QGIS and run: {shlex.quote(f'{ROOT}/scripts/install.sh')}")

    def test_the_default_profile_is_that_of_the_running_qgis(self):
        for major, options in (4, []), (3, ["--into"]):
            plugin = self.install(f".local/share/QGIS/QGIS{major}/profiles/default/python/plugins")
            with mock.patch("qgis.core.Qgis", QGIS_VERSION="4.0.1-Name"), \
                    mock.patch.dict(os.environ, HOME=str(self.folder)):
                loader = run_path(str(plugin / "__init__.py"))
                self.assertEqual(loader["cure"]()[1:2], options)

    def test_a_zip_in_another_profile_is_replaced_there(self):
        plugin = self.install("profiles/field work/python/plugins")
        self.assertIn(f"Install its package for QGIS {RUNNING}, or run in its source folder: "
                      f"scripts/install.sh --into '{plugin.parent}'", self.message_of(plugin))

    def test_a_build_that_is_used_in_place_is_built_again(self):
        plugin = self.install("build/plugins")
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        self.assertIn(f"run: {self.folder}/scripts/build.sh", self.message_of(plugin))

    def test_a_library_that_does_not_load_leaves_other_algorithms_running(self):
        plugin = self.install("plugins", RUNNING)
        self.assertRegex(self.message_of(plugin, [PROGRAM, "help", "native:buffer"], status=0),
                         "its library does not load .*scripts/install.sh")
