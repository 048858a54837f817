"""Runs the built plugin in QGIS, inside this process or through qgis_process, in its own profile.

With QGIS's own Python:  python3 -m unittest discover -s tests/host
RECTCOVER_PLUGINS names the folder that holds the plugin, if it is not build/plugins.
"""
import atexit
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PLUGINS = Path(os.environ.get("RECTCOVER_PLUGINS", ROOT / "build/plugins")).resolve()
# That of this Python's own QGIS. Debian 12's wrapper passes an option that the program rejects.
WRAPPER = shutil.which(f"{sys.base_prefix}/bin/qgis_process") or shutil.which("qgis_process")
PROGRAM = shutil.which(f"{WRAPPER}.bin") or WRAPPER
METRIC = "EPSG:32631"

PROFILE = Path(tempfile.mkdtemp(prefix="rectcover-profile-"))
atexit.register(shutil.rmtree, PROFILE, ignore_errors=True)
os.environ.update(
    # QGIS's embedded Python crashes if another installation's python3 comes first on PATH.
    PATH=f"{Path(PROGRAM).parent}{os.pathsep}{os.environ['PATH']}",
    QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8", HOME=str(PROFILE), XDG_RUNTIME_DIR=str(PROFILE),
    QGIS_CUSTOM_CONFIG_PATH=str(PROFILE), QGIS_PLUGINPATH=str(PLUGINS), PYTHONDONTWRITEBYTECODE="1",
    PROJ_NETWORK="OFF")
sys.path.insert(0, str(PLUGINS))
sys.dont_write_bytecode = True

from qgis.analysis import QgsNativeAlgorithms  # noqa: E402
from qgis.core import (  # noqa: E402
    Qgis, QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsFeature,
    QgsGeometry, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingUtils, QgsProject, QgsVectorFileWriter, QgsVectorLayer)

import rectcover  # noqa: E402

QGIS_NAME = f"QGIS{Qgis.QGIS_VERSION_INT // 10000}"
SETTINGS_FILE = f"profiles/default/QGIS/{QGIS_NAME}.ini"
(PROFILE / SETTINGS_FILE).parent.mkdir(parents=True)
(PROFILE / SETTINGS_FILE).write_text("[PythonPlugins]\nrectcover=true\n")

APPLICATION = QgsApplication([], False, str(PROFILE / "in-process"))
APPLICATION.initQgis()
atexit.register(APPLICATION.exitQgis)
APPLICATION.processingRegistry().addProvider(QgsNativeAlgorithms())
PLUGIN = rectcover.classFactory(None)
PLUGIN.initProcessing()


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__(False)
        self.lines = []
        self.warnings = []

    def pushInfo(self, line):
        self.lines.append(line)

    def pushWarning(self, line):
        self.lines.append(line)
        self.warnings.append(line)


class Outcome(dict):
    """The results of a run, with its log and its layers."""

    def __init__(self, results, log, context):
        super().__init__(results)
        self.log = "\n".join(log.lines)
        self.warnings = "\n".join(log.warnings)
        self.context = context

    def layer(self, name="OUTPUT"):
        """It lives only as long as this outcome does."""
        return QgsProcessingUtils.mapLayerFromString(self[name], self.context)

    def features(self, name="OUTPUT"):
        return list(self.layer(name).getFeatures())


def new_context():
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context


def run(name, context=None, log=None, **parameters):
    """Runs an algorithm in this process. OUTPUT is a memory layer unless given."""
    algorithm = APPLICATION.processingRegistry().createAlgorithmById(
        name if ":" in name else f"rectcover:{name}")
    if algorithm.parameterDefinition("OUTPUT"):
        parameters.setdefault("OUTPUT", "TEMPORARY_OUTPUT")
    parameters = {key: str(value) if isinstance(value, Path) else value
                  for key, value in parameters.items()}
    context, log = context or new_context(), log or Log()
    accepted, message = algorithm.checkParameterValues(parameters, context)
    if not accepted:
        raise QgsProcessingException(message)
    results, succeeded = algorithm.run(parameters, context, log, {}, False)
    assert succeeded, log.lines
    assert not any("internal error" in line for line in log.lines), log.lines
    return Outcome(results, log, context)


def command(name, *options, **parameters):
    """The qgis_process command for an algorithm or a model file."""
    project = parameters.pop("PROJECT_PATH", None)
    return [PROGRAM, *options, "run", name if isinstance(name, Path) else f"rectcover:{name}",
            *([f"--PROJECT_PATH={project}"] if project else []), "--",
            *(f"{key}={value}" for key, value in parameters.items())]


def call(words, **options):
    return subprocess.run(words, capture_output=True, text=True, timeout=120, **options)


def qgis_process(name, **parameters):
    """The results of a real qgis_process run, which must succeed."""
    done = call(command(name, "--json", **parameters))
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout[done.stdout.index("{"):])["results"]


def layer_of(*shapes, crs=METRIC, kind=None, fields=""):
    """A memory layer. A shape is WKT, None, or a tuple of that and attribute values.

    `fields` is like "name:string,lock:integer".
    """
    rows = [shape if isinstance(shape, tuple) else (shape,) for shape in shapes]
    kind = kind or rows[0][0].split("(")[0].replace(" ", "")
    layer = QgsVectorLayer(
        f"{kind}?" + "&".join(f"field={field}" for field in fields.split(",") if field),
        "land", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    for wkt, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt or ""))
        feature.setAttributes(values)
        added, _ = layer.dataProvider().addFeatures([feature])
        assert added, wkt
    return layer


def box(x0, y0, x1, y1):
    return f"POLYGON(({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0}))"


def union_of(features):
    return QgsGeometry.unaryUnion([feature.geometry() for feature in features])


def moved(geometry, source, destination):
    geometry = QgsGeometry(geometry)
    geometry.transform(QgsCoordinateTransform(source, destination, QgsProject.instance()))
    return geometry


class HostTest(unittest.TestCase):
    """Gives each test an empty folder."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="rectcover-test-"))
        self.addCleanup(shutil.rmtree, self.folder)

    def table(self, *rows, header="width,height,count", name="sizes.csv"):
        path = self.folder / name
        path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
        return path

    def tiles(self, width, height=None):
        """A table with an unlimited stock of one size."""
        return self.table(f"{width},{height or width},unlimited")

    def save(self, layer, name="land.gpkg", layer_name="land"):
        path = self.folder / name
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
        options.layerName = layer_name
        if path.exists():
            options.actionOnExistingFile = QgsVectorFileWriter.CreateOrOverwriteLayer
        error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            layer, str(path), QgsProject.instance().transformContext(), options)
        self.assertFalse(error, message)
        return path

    def assertCovers(self, features, target, slack=None):
        """By GEOS, with the rectangles grown by twice the tolerance. `target` may be WKT."""
        target = QgsGeometry.fromWkt(target) if isinstance(target, str) else target
        extent = target.boundingBox()
        slack = slack or max(2e-9 * max(extent.width(), extent.height()), 1e-8)
        cover = QgsGeometry.unaryUnion([item.geometry().buffer(slack, 2) for item in features])
        self.assertTrue(cover.contains(target), "part of the target is bare")

    def assertRefused(self, pattern, name="cover", **parameters):
        with self.assertRaisesRegex(QgsProcessingException, pattern):
            run(name, **parameters)
