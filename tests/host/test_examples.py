"""The project and the model in examples/map-book, printed as a user would print them."""
import re
import zipfile

from harness import PROGRAM, ROOT, HostTest, call, moved, new_context, run
from qgis.core import QgsGeometry, QgsProject

FOLDER = ROOT / "examples/map-book"
PROJECT = FOLDER / "map-book.qgz"


def page_shapes(pdf):
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf.read_bytes())
    return ["landscape" if float(width) > float(height) else "portrait" for width, height in boxes]


class MapBook(HostTest):
    def setUp(self):
        super().setUp()
        self.project = QgsProject.instance()
        self.assertTrue(self.project.read(str(PROJECT)))
        self.addCleanup(self.project.clear)

    def test_the_project_names_no_path_of_the_machine_that_made_it(self):
        with zipfile.ZipFile(PROJECT) as archive:
            text = archive.read("map-book.qgs").decode()
        self.assertEqual(re.findall(r'[">]/\w+/[^"<]*', text), [])
        self.assertTrue(all(layer.isValid() for layer in self.project.mapLayers().values()))

    def test_the_pages_are_at_the_scale_and_together_show_the_whole_country(self):
        layout = self.project.layoutManager().layoutByName("Map book")
        atlas, item = layout.atlas(), layout.itemById("Map")
        shown, orientations = [], []
        self.assertTrue(atlas.beginRender())
        for index in range(atlas.count()):
            atlas.seekTo(index)
            self.assertAlmostEqual(item.scale(), 750_000, delta=0.01)
            shown.append(QgsGeometry.fromQPolygonF(item.visibleExtentPolygon()).buffer(0.01, 1))
            orientations.append(layout.reportContext().feature()["orient"])
        atlas.endRender()
        italy, = self.project.mapLayersByName("Italy")
        country = moved(next(italy.getFeatures()).geometry(), italy.crs(), item.crs())
        self.assertTrue(QgsGeometry.unaryUnion(shown).contains(country))

        pdf = self.folder / "book.pdf"
        run("native:atlaslayouttopdf", context=new_context(), LAYOUT="Map book", OUTPUT=pdf)
        self.assertEqual(page_shapes(pdf), orientations)

    def test_the_model_prints_an_area_on_the_pages_asked_for(self):
        provinces, = self.project.mapLayersByName("Provinces")
        sicily = provinces.source().replace("admin = 'Italy'", "fips = 'IT15'")
        pdf = self.folder / "sicily.pdf"
        done = call([PROGRAM, "run", FOLDER / "area-to-pdf.model3", f"--PROJECT_PATH={PROJECT}",
                     f"--area={sicily}", "--pages=2", "--layout=Map book", f"--printing:pdf={pdf}"])
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(len(page_shapes(pdf)), 2)
