"""What `cmake --install` and CPack make of the build."""
import os
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RECTCOVER_BUILD", SOURCE / "build"))
MAKES_DEB = '"ZIP;DEB"' in (BUILD / "CPackConfig.cmake").read_text()


def run(*words, **environment):
    done = subprocess.run([str(word) for word in words], env=dict(os.environ, **environment),
                          capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{words} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


class Packages(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def install(self, component):
        run("cmake", "--install", BUILD, "--component", component, "--prefix", self.folder / "usr")
        return self.folder / "usr"

    def pack(self, generator):
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        (package,) = self.folder.glob(f"rectcover*.{generator.lower()}")
        return package

    def assert_no_build_path_in(self, folder):
        files = [path for path in folder.rglob("*") if path.is_file()]
        self.assertTrue(files)
        for path in files:
            # pixi keeps QGIS itself inside the source tree.
            content = path.read_bytes().replace(os.fsencode(SOURCE / ".pixi"), b"")
            for built_at in (SOURCE, BUILD):
                self.assertFalse(os.fsencode(f"{built_at}/") in content, path)

    def test_the_example_builds_against_the_installed_solver_without_qgis(self):
        prefix = self.install("solver").rename(self.folder / "moved")
        self.assert_no_build_path_in(prefix)
        example = self.folder / "example"
        run("cmake", "-S", SOURCE / "examples/solver", "-B", example,
            f"-DCMAKE_PREFIX_PATH={prefix}")
        run("cmake", "--build", example)
        # No two of (0, 0), (7, 0), (0, 2.5) and (0, 5) fit one panel, and four panels are enough.
        self.assertEqual(run(example / "cover_an_l").count("panel at"), 4)
        self.assertNotRegex(run("ldd", example / "cover_an_l"), "qgis|libQt|gdal")

    def test_the_zip_holds_one_folder_that_qgis_loads(self):
        with zipfile.ZipFile(self.pack("ZIP")) as archive:
            self.assertEqual({name.split("/")[0] for name in archive.namelist()}, {"rectcover"})
            archive.extractall(self.folder / "plugins")
        self.assert_no_build_path_in(self.folder / "plugins")
        self.assertIn("SIZES", run(SOURCE / "scripts/qgis_process.sh", "help", "rectcover:cover",
                                   RECTCOVER_PLUGINS=str(self.folder / "plugins")))

    @unittest.skipUnless(MAKES_DEB, "no .deb is made here")
    def test_the_deb_depends_on_what_the_library_links(self):
        package = self.pack("DEB")
        depends = run("dpkg-deb", "--field", package, "Depends")
        for name in ("python3-qgis", "libqgis-core", "libgeos-c", "libgdal", "libuchardet"):
            self.assertIn(name, depends)
        self.assertIn("./usr/share/qgis/python/plugins/rectcover/librectcover.so",
                      run("dpkg-deb", "--contents", package))

    def test_uninstalling_leaves_only_what_belongs_to_others(self):
        neighbour = self.folder / "usr/share/qgis/python/plugins/other/metadata.txt"
        neighbour.parent.mkdir(parents=True)
        neighbour.touch()
        prefix = self.install("plugin")
        cache = neighbour.parents[1] / "rectcover/__pycache__"
        cache.mkdir()
        (cache / "__init__.pyc").touch()
        run("cmake", f"-DMANIFEST={BUILD}/install_manifest_plugin.txt",
            "-P", SOURCE / "cmake/Uninstall.cmake")
        self.assertEqual([path for path in prefix.rglob("*") if path.is_file()], [neighbour])
        self.assertEqual(list(prefix.rglob("rectcover")), [])
