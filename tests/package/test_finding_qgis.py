"""cmake/FindQGIS.cmake on mock-ups of the folders that QGIS is installed in."""
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(finding NONE)
find_package(QGIS 3.22 REQUIRED)
get_target_property(links QGIS::core INTERFACE_LINK_LIBRARIES)
file(WRITE ${CMAKE_BINARY_DIR}/found
  "${QGIS_VERSION}\\n${QGIS_PREFIX}/${QGIS_PLUGINS_SUBDIR}\\n${links}")
"""


class FindingQgis(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def write(self, name, text=""):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def windows_qgis(self, prefix, version, *imports):
        self.write(f"{prefix}/include/qgsconfig.h", f'#define VERSION "{version}-Name"\n')
        self.write(f"{prefix}/include/qgsscalebarrenderer.h")
        self.write(f"{prefix}/lib/qgis_core.lib")
        self.write(f"{prefix}/bin/qgis_core.dll", "\0".join(["MZ", *imports, ""]))

    def found(self, system, prefix):
        """The version, the folder of plugins and the Qt modules."""
        self.write("CMakeLists.txt", PROJECT)
        done = subprocess.run(
            ["cmake", "-S", self.folder, "-B", self.folder / "build",
             f"-DCMAKE_SYSTEM_NAME={system}", f"-DCMAKE_MODULE_PATH={SOURCE}/cmake",
             f"-DCMAKE_PREFIX_PATH={self.folder / prefix}",
             *(f"-DCMAKE_FIND_USE_{place}_PATH=OFF"
               for place in ["CMAKE_ENVIRONMENT", "CMAKE_SYSTEM"])],
            capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertTrue(any(self.folder.glob("build/qgis-folders/scalebar/qgsscalebarrenderer.h")))
        version, plugins, links = (self.folder / "build/found").read_text().split("\n")
        return version, Path(plugins).relative_to(self.folder).as_posix(), links.split(";")

    def test_conda_on_windows(self):
        self.windows_qgis("Library", "3.44.7", "Qt5Core_conda.dll", "Qt5WebKitWidgets_conda.dll")
        self.write("Library/lib/cmake/Qt5/Qt5Config.cmake")
        version, plugins, links = self.found("Windows", "Library")
        self.assertEqual((version, plugins), ("3.44.7", "Library/python/plugins"))
        self.assertLess({"Qt5::Core", "Qt5::WebKitWidgets"}, set(links))

    def test_osgeo4w(self):
        self.windows_qgis("OSGeo4W/apps/qgis", "4.0.1", "Qt6Core.dll", "Qt6Core5Compat.dll")
        self.write("OSGeo4W/apps/Qt6/lib/cmake/Qt6/Qt6Config.cmake")
        version, plugins, links = self.found("Windows", "OSGeo4W")
        self.assertEqual((version, plugins), ("4.0.1", "OSGeo4W/apps/qgis/python/plugins"))
        self.assertLess({"Qt6::Core", "Qt6::Core5Compat"}, set(links))

    def test_linux_in_a_prefix_that_is_itself_called_qgis(self):
        self.write("opt/qgis/include/qgis/qgsconfig.h", '#define VERSION "3.40.6-Name"\n')
        self.write("opt/qgis/include/qgis/qgsscalebarrenderer.h")
        self.write("opt/qgis/lib/libqgis_core.so", "\0libQt5Core.so.5\0")
        self.write("opt/qgis/lib/cmake/Qt5/Qt5Config.cmake")
        version, plugins, links = self.found("Linux", "opt/qgis")
        self.assertEqual((version, plugins), ("3.40.6", "opt/qgis/share/qgis/python/plugins"))
        self.assertNotIn("Qt5::WebKitWidgets", links)
