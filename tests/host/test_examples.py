"""The project and the model in examples/map-book, used as a user would use them."""
import re
import zipfile
from xml.etree import ElementTree

from harness import PROGRAM, ROOT, call, moved, new_context, run
from printed_book import WORLD, BookTest, pages_of
from qgis.core import QgsGeometry, QgsProcessingModelAlgorithm, QgsRectangle

FOLDER = ROOT / "examples/map-book"
PROJECT = FOLDER / "map-book.qgz"
MODEL = FOLDER / "area-to-pdf.model3"


class MapBook(BookTest):
    def setUp(self):
        super().setUp()
        self.assertTrue(self.project.read(str(PROJECT)))
        with zipfile.ZipFile(PROJECT) as archive:
            self.text = archive.read("map-book.qgs").decode()

    def test_the_project_names_no_path_of_the_machine_that_made_it(self):
        self.assertEqual(re.findall(r'[">]/\w+/[^"<]*', self.text), [])
        self.assertTrue(all(layer.isValid() for layer in self.project.mapLayers().values()))

    def test_the_project_opens_on_its_sheets(self):
        canvas = ElementTree.fromstring(self.text).find("mapcanvas[@name='theMapCanvas']/extent")
        view = QgsRectangle(*(float(side.text) for side in canvas))
        sheets, = self.project.mapLayersByName("Sheets")
        self.assertTrue(view.contains(sheets.extent()))
        self.assertLess(view.area(), 4 * sheets.extent().area())

    def test_the_pages_are_at_the_scale_and_together_show_the_whole_country(self):
        shown, papers = [], []
        for layout, sheet in self.atlas_pages():
            item = layout.itemById("Map")
            self.assertAlmostEqual(item.scale(), 750_000, delta=0.01)
            shown.append(QgsGeometry.fromQPolygonF(item.visibleExtentPolygon()).buffer(0.01, 1))
            papers.append((210, 297) if sheet["orient"] == "portrait" else (297, 210))
        italy, = self.project.mapLayersByName("Italy")
        country = moved(next(italy.getFeatures()).geometry(), italy.crs(), item.crs())
        self.assertTrue(QgsGeometry.unaryUnion(shown).contains(country))

        run("native:atlaslayouttopdf", context=new_context(), LAYOUT="Map book", OUTPUT=self.pdf)
        self.assertEqual([page.size for page in pages_of(self.pdf)], papers)


class Model(BookTest):
    def test_the_designer_finds_no_fault(self):
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(MODEL)))
        self.assertEqual(model.validate(), (True, []))

    def test_it_prints_an_area_on_the_pages_asked_for_with_the_projects_layers(self):
        sicily = f"{WORLD}|layername=states_provinces|subset=fips = 'IT15'"
        done = call([PROGRAM, "run", MODEL, f"--PROJECT_PATH={PROJECT}", f"--area={sicily}",
                     "--pages=2", "--title=Sicily", f"--printing:pdf={self.pdf}"])
        self.assertEqual(done.returncode, 0, done.stderr)
        overview, *pages = pages_of(self.pdf)
        self.assertEqual(len(pages), 2)
        self.assertIn("Sicily", overview.text)
        self.assertIn("Palermo", " ".join(page.text for page in pages))
