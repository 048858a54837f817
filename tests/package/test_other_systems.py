"""The scripts with a mock QGIS 4 in a mock conda environment, and on a system without dpkg."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
QGIS_PROCESS = """#!/bin/sh
case $1 in
  --version) printf "QGIS 4.0.1-Name 'Name'\\\\nQGIS code revision 3a\\\\n" ;;
  plugins) echo "$*" ;;
  *) echo "$PROJ_NETWORK $PROJ_DATA $QGIS_PLUGINPATH"
     cat "$QGIS_CUSTOM_CONFIG_PATH/profiles/default/QGIS/QGIS4.ini" ;;
esac
"""


class Scripts(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        self.conda = self.folder / "my env"
        for name in ["conda-meta/history", "include/lpsolve/lp_lib.h",
                     "share/qgis/python/plugins/rectcover/metadata.txt"]:
            self.write(self.conda / name)
        self.write(self.conda / "bin/qgis_process", QGIS_PROCESS).chmod(0o755)
        self.write(self.conda / "etc/conda/activate.d/proj.sh",
                   'export PROJ_NETWORK=ON PROJ_DATA="$CONDA_PREFIX/share/proj$UNSET"')

    def write(self, path, text=""):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def output_of(self, *words, **variables):
        done = subprocess.run(words, env=dict(PATH=os.defpath, HOME=self.folder, **variables),
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

    def test_the_profile_is_that_of_the_running_qgis(self):
        profile = self.folder / ".local/share/QGIS/QGIS4/profiles/default"
        self.write(profile / "python/plugins/rectcover/metadata.txt")
        self.write(profile / "QGIS/QGIS4.ini", "[PythonPlugins]\nrectcover=true\n")
        self.assertIn("plugins disable rectcover", self.output_of(
            SOURCE / "scripts/install.sh", "--remove", CONDA_PREFIX=self.conda))
        self.assertFalse((profile / "python/plugins/rectcover").exists())

    def test_the_world_map_is_that_of_the_environment(self):
        self.assertEqual(self.output_of(SOURCE / "scripts/world_map.sh", CONDA_PREFIX=self.conda),
                         f"{self.conda}/share/qgis/resources/data/world_map.gpkg\n")

    def test_the_packages_script_enters_its_environment_and_keeps_proj_off_the_network(self):
        scripts = shutil.copytree(SOURCE / "scripts", self.conda / "share/rectcover/scripts")
        (self.folder / "link").symlink_to(scripts / "qgis_process.sh")
        self.assertEqual(self.output_of(self.folder / "link", "list").splitlines()[:3], [
            f"OFF {self.conda}/share/proj {self.conda}/share/qgis/python/plugins",
            "[PythonPlugins]", "rectcover=true"])

    def test_an_unknown_system_is_pointed_to_pixi(self):
        without_dpkg = 'source "$0"; PATH=; install_packages plugin'
        self.assertIn("pixi run demo",
                      self.output_of("bash", "-c", without_dpkg, SOURCE / "scripts/common.sh"))


class Recipe(unittest.TestCase):
    def test_it_has_the_libraries_of_pixi_toml(self):
        tables = re.findall(r"^\[(?:target\.[\w-]+\.)?dependencies]\n((?:.+\n)+)",
                            (SOURCE / "pixi.toml").read_text(), re.M)
        host = re.search(r"^  host:\n((?:    .*\n)+)", (SOURCE / "recipe/recipe.yaml").read_text(),
                         re.M)[1]
        self.assertCountEqual(re.findall(r"- (?!if:)([\w-]+)", host),
                              re.findall(r"^([\w-]+) =", "".join(tables), re.M))
