"""The examples and their pages in the manual, used as a user would use them."""
import contextlib
import csv
import io
import os
import re
import sys
import zipfile
from xml.etree import ElementTree

from harness import PLUGINS, PROGRAM, ROOT, HostTest, call, moved, new_context, run, union_of
from printed_book import WORLD, BookTest, pages_of
from qgis.core import (QgsApplication, QgsGeometry, QgsProcessingModelAlgorithm, QgsRectangle,
                       QgsVectorLayer)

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


class PageTest(HostTest):
    """Follows a page of the manual, in a folder that stands for that of the source code."""

    def open_page(self, name):
        self.page = (ROOT / "docs" / name).read_text(encoding="utf-8")
        (self.folder / "build").mkdir()
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def code(self, language):
        return "".join(re.findall(rf"^```{language}\n(.*?)^```", self.page, re.M | re.DOTALL))

    def shown(self, first_column):
        """The rows of the page's table that starts with this column."""
        lines = re.search(rf"^\| {first_column} \|.*\n(\|.*\n)+", self.page, re.M)[0].splitlines()
        names, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in lines)
        return [dict(zip(names, row)) for row in rows]

    def run_commands(self):
        done = call(["bash", "-euc", self.code("sh").replace("scripts/", f"{ROOT}/scripts/")],
                    cwd=self.folder, env=dict(os.environ, RECTCOVER_PLUGINS=str(PLUGINS)))
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def features(self, path):
        return list(QgsVectorLayer(str(self.folder / path)).getFeatures())

    def assertShown(self, features, first_column):
        shown = self.shown(first_column)
        self.assertEqual([{name: f"{item[name]:g}" if isinstance(item[name], float)
                           else str(item[name]) for name in shown[0]} for item in features], shown)


class DrawingToBill(PageTest):
    def setUp(self):
        super().setUp()
        self.open_page("drawing-to-bill.md")

    def test_the_price_list_is_the_one_shown(self):
        self.assertShown(self.features("examples/roof/prices.xlsx"), "Article")

    def test_the_command_gives_the_bill_that_is_shown(self):
        results = dict(re.findall(r"^([A-Z_]+):\t(.*)$", self.run_commands(), re.M))
        with open(self.folder / "build/bill.csv", encoding="utf-8-sig") as bill:
            self.assertShown(csv.DictReader(bill), "name")
        self.assertIn(f"`COST` is {results['COST']}. `WASTE` is {float(results['WASTE']):.3f}",
                      self.page)
        outline, = self.features("examples/roof/roof.dxf")
        roof = QgsGeometry.fromPolygonXY([outline.geometry().asPolyline()])
        self.assertCovers(self.features("build/roof.gpkg"), roof)
        self.assertIn("0760", (self.folder / "build/roof.html").read_text(encoding="utf-8"))

    def test_the_settings_have_the_labels_of_the_dialog(self):
        cover = QgsApplication.processingRegistry().algorithmById("rectcover:cover")
        self.assertLessEqual({row["Setting"].strip("*") for row in self.shown("Setting")},
                             {item.description() for item in cover.parameterDefinitions()})


class BudgetsAndFootprints(PageTest):
    def test_the_commands_give_what_is_shown(self):
        self.open_page("budgets-and-footprints.md")
        photos, masts = map(float, re.findall(r"^SHARE:\t(.*)$", self.run_commands(), re.M))
        plots = union_of(self.features("examples/survey/plots.geojson"))
        self.assertEqual(len(self.features("build/photos.gpkg")), 8)
        self.assertAlmostEqual(union_of(self.features("build/bare.gpkg")).area() / plots.area(),
                               1 - photos, 5)
        self.assertIn("What the last tiles buy", (self.folder / "build/photos.html").read_text())
        self.assertShown(self.features("build/masts.gpkg"), "name")
        self.assertIn(f"reaches {masts:.0%} of the people", self.page)


class ModelsAndScripts(PageTest):
    def setUp(self):
        super().setUp()
        self.open_page("models-and-scripts.md")

    def assertSurveyed(self, photos, counted):
        self.assertShown(counted, "plot")
        for plot in counted:
            own = [photo for photo in photos if photo["plot"] == plot["plot"]]
            self.assertEqual(len(own), plot["count"])
            self.assertIn(f"{plot['plot']} {len(own)}\n", self.code("text"))
            self.assertEqual({photo["angle"] for photo in own}, {plot["rows"]})
            self.assertCovers(own, plot.geometry().buffer(plot["buffer"], 8))

    def test_the_designer_finds_no_fault(self):
        model = QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(ROOT / "examples/survey/photos-for-each-plot.model3")))
        self.assertEqual(model.validate(), (True, []))

    def test_the_model_gives_each_plot_its_photos(self):
        self.run_commands()
        self.assertSurveyed(self.features("build/photos.gpkg"), self.features("build/counted.gpkg"))

    def test_the_script_prints_what_is_shown(self):
        # The Python console finds Processing among QGIS's own plugins.
        sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
        self.addCleanup(sys.path.pop)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        names = {}
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(self.code("python"), names)
        self.assertEqual(printed.getvalue(), self.code("text"))
        self.assertSurveyed(list(names["survey"]["OUTPUT"].getFeatures()),
                            list(names["counted"].getFeatures()))
