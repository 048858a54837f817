"""The scripts after an upgrade, whose files are older than the objects that were built before."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]

# The real plugin/ and scripts, around a provider that takes no time to compile.
PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(rectcover CXX)
find_path(QGIS_INCLUDE_DIR qgsconfig.h PATHS ${PROJECT_SOURCE_DIR}/old ${PROJECT_SOURCE_DIR}/new
  NO_DEFAULT_PATH REQUIRED)
file(STRINGS ${PROJECT_SOURCE_DIR}/version QGIS_VERSION)
add_library(QGIS::core INTERFACE IMPORTED)
target_include_directories(QGIS::core INTERFACE ${QGIS_INCLUDE_DIR})
add_library(rectcover_processing OBJECT provider.cpp)
target_link_libraries(rectcover_processing PRIVATE QGIS::core)
target_precompile_headers(rectcover_processing PRIVATE <qgsconfig.h>)
set_target_properties(rectcover_processing PROPERTIES POSITION_INDEPENDENT_CODE ON)
set(RECTCOVER_PYTHON true)
add_subdirectory(plugin)
install(DIRECTORY ${PROJECT_BINARY_DIR}/plugins/rectcover DESTINATION . COMPONENT folder)
"""
DPKG_QUERY = """#!/bin/sh
case $2 in --showformat*) echo installed ;; *) cat "$(dirname "$0")/package" ;; esac
"""


class Rebuilding(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.source = self.folder / "rectcover"
        for name in ["scripts", "plugin", "icons"]:
            shutil.copytree(SOURCE / name, self.source / name)
        for name in ["metadata.txt", "LICENSE"]:
            shutil.copy(SOURCE / name, self.source)
        (self.source / "CMakeLists.txt").write_text(PROJECT)
        (self.source / "provider.cpp").write_text("const char* seen = HEADER;\n")
        (self.source / "plugin/entry_points.cpp").write_text("")
        (self.source / "plugin/translations/CMakeLists.txt").write_text(
            "add_library(rectcover_translations INTERFACE)\n")
        (self.source / "dpkg-query").write_text(DPKG_QUERY)
        (self.source / "dpkg-query").chmod(0o755)
        with (self.source / "scripts/common.sh").open("a") as common:
            common.write("PATH=$root:$PATH\n")
        (self.source / "old").mkdir()
        self.upgrade(version="3.44.1", package="1", header='"first header"')

    def upgrade(self, header, headers="old", **files):
        path = self.source / headers / "qgsconfig.h"
        path.write_text(f"#define HEADER {header}\n")
        os.utime(path, (1e9, 1e9))
        for name, text in files.items():
            (self.source / name).write_text(text)

    def install(self, into="plugins"):
        return subprocess.run(
            [self.source / "scripts/install.sh", "--into", self.folder / into],
            env=dict(os.environ, CMAKE_CXX_COMPILER_LAUNCHER="", CONDA_PREFIX=""),
            capture_output=True, text=True)

    def assert_installs(self, version, header):
        done = self.install()
        self.assertEqual(done.returncode, 0, done.stderr)
        plugin = self.folder / "plugins/rectcover"
        library = plugin / (plugin / "library-name.txt").read_text().strip()
        self.assertTrue(header in library.read_bytes(), "the library is stale")
        self.assertEqual((plugin / "qgis-version.txt").read_text(), f"{version}\n")
        self.assertEqual((plugin / "source-folder.txt").read_text(), f"{self.source}\n")
        return done.stdout

    def test_a_new_qgis_is_compiled_in_even_without_dpkg(self):
        self.assert_installs("3.44.1", b"first header")
        self.assertNotIn("Building", self.assert_installs("3.44.1", b"first header"))
        self.upgrade(version="3.44.2", header='"second header"')
        self.assert_installs("3.44.2", b"second header")

    def test_an_upgraded_library_is_compiled_in_and_may_have_moved(self):
        self.assert_installs("3.44.1", b"first header")
        self.upgrade(package="2", header='"second header"')
        self.assert_installs("3.44.1", b"second header")
        (self.source / "old").rename(self.source / "new")
        self.upgrade(package="3", header='"third header"', headers="new")
        self.assert_installs("3.44.1", b"third header")

    def test_a_failed_build_does_not_relabel_the_old_library(self):
        self.assert_installs("3.44.1", b"first header")
        self.upgrade(version="3.44.2", header="broken")
        self.assertNotEqual(self.install().returncode, 0)
        for plugins in [self.folder / "plugins", self.source / "build/plugins"]:
            self.assertEqual((plugins / "rectcover/qgis-version.txt").read_text(), "3.44.1\n")

    def test_the_source_is_not_taken_for_an_installed_plugin(self):
        self.assertIn("is not an installed plugin", self.install(into=".").stderr)
        self.assertTrue((self.source / "provider.cpp").exists())
