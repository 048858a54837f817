"""rectcover:book: what is on the printed pages."""
import math
import re

from harness import box, layer_of, moved, run
from printed_book import BookTest, country, links_of, pages_of
from qgis.core import Qgis, QgsFeatureRequest, QgsGeometry, QgsVectorLayer

X, Y = 500_000, 5_000_000
# Three A4 sheets at 1:10,000: one above two.
BRICKS = [box(X + 1000, Y + 1900, X + 3770, Y + 3800), box(X, Y, X + 2770, Y + 1900),
          box(X + 2770, Y, X + 5540, Y + 1900)]
NUMBERED = "page:integer,scale:double"
RIVER = "LINESTRING(" + ", ".join(
    f"{X + 100 * step} {Y + 2500 * math.sin(step / 12)}" for step in range(80)) + ")"


def land(width=5000, height=3500, **options):
    return layer_of(box(X, Y, X + width, Y + height), **options)


class Pages(BookTest):
    def test_mixed_sheets_of_a_country_in_degrees_each_get_their_paper(self):
        greece = country("Greece")
        sheets = self.sheets(greece, SCALE=1_500_000, ORIENTATION=3)
        self.assertPrintsTrue(sheets, greece, 1_500_000)
        papers = [{"portrait": (210, 297), "landscape": (297, 210)}[sheet["orient"]]
                  for sheet in sheets.getFeatures()]
        self.assertEqual(len(set(papers)), 2)
        self.assertEqual([page.size for page in pages_of(self.pdf)[1:]], papers)

    def test_turned_sheets_turn_the_map_and_the_north_arrow(self):
        self.assertPrintsTrue(self.sheets(land(), SCALE=15_000, ANGLE=35), land(), 15_000)
        for layout, _ in self.atlas_pages():
            self.assertAlmostEqual(layout.itemById("North arrow").pictureRotation(), 35, delta=0.2)

    def test_a_layer_in_feet_on_letter_paper_has_a_scale_bar_in_round_miles(self):
        target = layer_of(box(700_000, 2_900_000, 760_000, 2_930_000), crs="EPSG:2249")
        # Older versions of QGIS take the US survey foot for the international one.
        foot = 1200 / 3937 if Qgis.QGIS_VERSION_INT >= 34000 else 0.3048
        self.assertPrintsTrue(self.sheets(target, SCALE=63_360, PAPER=6), target, 63_360, foot)
        page = pages_of(self.pdf)[1]
        self.assertEqual(page.size, (279, 216))
        self.assertRegex(page.text, r"\b0 0.5 1 mi")
        places = dict(page.words)
        half_a_mile = places["0.5"].center().x() - places["0"].center().x()
        self.assertAlmostEqual(half_a_mile, 12.7, delta=0.2)

    def test_a_batch_in_degrees_is_one_book_after_another_each_in_its_own_projection(self):
        countries = country("Ireland", "Cyprus")
        sheets = self.sheets(countries, SCALE=1_500_000, GROUP_FIELD="NAME")
        self.assertPrintsTrue(sheets, countries, 1_500_000)
        pages = pages_of(self.pdf)
        overviews = [index for index, page in enumerate(pages) if " at 1:" in page.text]
        self.assertEqual(sorted(re.search(r"Trial: (\w+)", pages[index].text)[1]
                                for index in overviews), ["Cyprus", "Ireland"])
        for index in overviews:
            self.assertIn((1, index + 2), links_of(self.pdf)[index])

    def test_a_batch_across_the_antimeridian_prints(self):
        islands = layer_of("MULTIPOLYGON(((179.5 -17, 180 -17, 180 -16.6, 179.5 -17)),"
                           "((-180 -17, -179.6 -17, -180 -16.6, -180 -17)))", crs="EPSG:4326")
        self.book(self.sheets(islands, SCALE=500_000, EACH_FEATURE=True), INPUT=islands)
        (layout, _), = self.atlas_pages()
        item = layout.itemById("Map")
        self.assertTrue(QgsGeometry.fromQPolygonF(item.visibleExtentPolygon()).contains(
            moved(next(islands.getFeatures()).geometry(), islands.crs(), item.crs())))

    def test_tiles_get_the_round_scale_at_which_they_fit_a4(self):
        tiles = self.sheets(land(), "cover", SIZES=self.tiles(3000), GOAL=1)
        self.assertPrintsTrue(tiles, land(), 16_000)
        self.assertEqual(pages_of(self.pdf)[1].size, (210, 297))

    def test_sheets_with_no_crs_keep_their_scale_in_a_project_in_degrees(self):
        self.project.setCrs(country("Malta").crs())
        target = land(crs="")
        self.book(self.sheets(target, SCALE=10_000), INPUT=target)
        for layout, _ in self.atlas_pages():
            self.assertAlmostEqual(layout.itemById("Map").extent().width(), 2770, 3)
        self.assertRegex(pages_of(self.pdf)[1].text, r"\b0 100 200 m")

    def test_a_given_frame_gets_a_standard_paper_that_holds_it(self):
        for frame, paper in [((60, 40), (210, 148)), ((200, 200), (297, 420)),
                             ((250, 170), (297, 210))]:
            target = land(20 * frame[0] - 10, 10 * frame[1] - 10)
            sheets = self.sheets(target, SCALE=10_000, FRAME_WIDTH=frame[0], FRAME_HEIGHT=frame[1])
            self.assertPrintsTrue(sheets, target, 10_000)
            self.assertEqual(pages_of(self.pdf)[1].size, paper)

    def test_a_sheet_that_was_made_smaller_by_hand_keeps_the_scale(self):
        shapes = BRICKS[1], box(X + 2770, Y, X + 3300, Y + 700)
        sheets = layer_of((shapes[0], 1, 1e4), (shapes[1], 2, None), fields=NUMBERED)
        self.assertPrintsTrue(sheets, layer_of(*shapes), 10_000)

    def test_every_paper_margin_has_a_clean_page_or_a_warning(self):
        for margin, paper, warning in [(0, (420, 297), "no room for page numbers"),
                                       (5, (297, 210), "no room for a locator"),
                                       (8, (297, 210), "^$"), (25, (297, 210), "^$")]:
            sheets = self.sheets(land(), SCALE=12_000, PAPER_MARGIN=margin, FIRST_PAGE=998)
            self.assertRegex(self.assertPrintsTrue(sheets, land(), 12_000).warnings, warning)
            self.assertEqual(pages_of(self.pdf)[1].size, paper)

    def test_a_long_title_is_whole_on_the_overview_and_cut_on_the_pages(self):
        title = "Footpaths [% 1 + 1 %] and bridleways " + "of the upper valley " * 7 + "End"
        self.book(self.sheets(land(), SCALE=20_000, ORIENTATION=1), INPUT=land(), TITLE=title)
        overview, page, *_ = pages_of(self.pdf)
        self.assertRegex(overview.text, r"1 \+ 1 .* End")
        self.assertRegex(page.text, r"1 \+ 1 .*\.\.\.")
        for layout, sheet in self.atlas_pages():
            item = layout.itemById("Map")
            self.assertMarginIsClean(page, layout, item.mapRectToScene(item.rect()), sheet)
            break


class References(BookTest):
    def bricks(self, **parameters):
        outcome = run("number", RECTANGLES=layer_of(*BRICKS), SCALE=10_000, **parameters)
        return outcome.context.takeResultLayer(outcome["OUTPUT"])

    def test_each_neighbour_stands_where_it_lies_along_the_side(self):
        self.book(self.bricks(FIRST_PAGE=11), INPUT=layer_of(*BRICKS))
        places = dict(pages_of(self.pdf)[1].words)
        # Page 12 is under the first 177 mm of the map, and page 13 under the rest.
        self.assertAlmostEqual(places["12"].center().x(), 10 + 177 / 2, delta=3)
        self.assertAlmostEqual(places["13"].center().x(), 187 + 100 / 2, delta=3)
        self.assertTrue(200 < places["12"].top() < 202)

    def test_the_overview_and_the_margins_link_to_the_pages(self):
        self.book(self.bricks(FIRST_PAGE=11), INPUT=layer_of(*BRICKS))
        self.assertEqual([sorted(links) for links in links_of(self.pdf)],
                         [[(11, 2), (12, 3), (13, 4)], [(12, 3), (13, 4)], [(11, 2), (13, 4)],
                          [(11, 2), (12, 3)]])

    def test_released_sheets_have_one_neighbour_on_each_side(self):
        fields = "page:integer,page_up:integer,page_down:integer,angle:double,scale:double"
        old = layer_of((BRICKS[1], 2, 1, None, 0, 1e4), (BRICKS[0], 1, None, 2, 0, 1e4),
                       fields=fields)
        self.assertPrintsTrue(old, layer_of(*BRICKS[:2]), 10_000)
        self.assertEqual(links_of(self.pdf)[1:], [[(2, 3)], [(1, 2)]])

    def test_a_deleted_neighbour_is_left_out_with_a_warning(self):
        sheets = self.bricks()
        sheets.setSubsetString("page < 3")
        self.assertRegex(self.book(sheets, INPUT=land()).warnings, "sheets: 3. .* Number pages")
        self.assertNotIn("3", dict(pages_of(self.pdf)[1].words))

    def test_a_strip_has_distances_match_lines_and_the_pages_before_and_after(self):
        river = layer_of(RIVER)
        for margin, corridor in (5, 300), (10, 0):
            strip = self.sheets(river, "strip", SCALE=12_000, MARGIN=corridor, PAPER_MARGIN=margin)
            outcome = self.assertPrintsTrue(strip, river, 12_000)
            second = next(strip.getFeatures(QgsFeatureRequest().setFilterExpression("page = 2")))
            text = pages_of(self.pdf)[2].text
            self.assertIn(
                f"{second['from_dist'] / 1000:.1f} – {second['to_dist'] / 1000:.1f} km", text)
            self.assertIn("Previous: 1", text)
            self.assertIn("Next: 3", text)
            matches = re.findall(r"Matchline:page(\d)", text.replace(" ", ""))
            self.assertEqual(sorted(matches), ["1", "3"])
        route = next(river.getFeatures()).geometry()
        layout = self.project.layoutManager().layoutByName(outcome["LAYOUT"])
        lines = layout.itemById("Map").layers()[1]
        onward, = lines.getFeatures("book_order = 2 AND other_page = 3")
        self.assertLess(onward.geometry().distance(route.interpolate(second["to_dist"])), 1)


class Refusals(BookTest):
    def test_sheets_that_cannot_be_a_book_are_refused_with_the_cure(self):
        def numbered(*rows):
            return layer_of(*rows, fields=NUMBERED)

        for sheets, cure in [
                (layer_of(*BRICKS), "no field 'page'.*Number pages"),
                (numbered((BRICKS[0], 1, 1e4), (BRICKS[1], 1, 1e4)), "page number 1. Run Number"),
                (numbered((BRICKS[0], 1, 1e4), (BRICKS[1], None, 1e4)), "Sheet 2 .* Run Number"),
                (numbered((BRICKS[0], 1, 25)), "At 1:25, .* Correct"),
                (numbered(("POLYGON((0 0, 900 0, 0 900, 0 0))", 1, 1e4)), "not a rectangle"),
                (QgsVectorLayer("Polygon?field=page:integer", "none", "memory"), "no sheets")]:
            self.assertRefused(cure, "book", SHEETS=sheets, PDF=self.pdf)
        self.assertFalse(self.pdf.exists())
        self.assertEqual(self.project.layoutManager().layouts(), [])

    def test_half_an_index_or_no_output_is_refused(self):
        sheets = self.sheets(land(), SCALE=25_000)
        self.assertRefused("needs both", "book", SHEETS=sheets, INDEX_LAYER=sheets)
        self.assertRefused("nothing to make", "book", SHEETS=sheets, LAYOUT_NAME="")
