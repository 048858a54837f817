// rectcover:book
#include "processing/book/book.h"

#include "processing/algorithms/algorithms.h"
#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "processing/book/book_parameters.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/running/algorithm.h"
#include "processing/running/sheet_check.h"

namespace rectcover::host {
namespace {

class PrintBook : public Algorithm {
 public:
  PrintBook()
      : Algorithm(
            {"book",
             "Print a map book",
             {"atlas", "map book", "pdf", "print", "layout", "export", "pages", "index",
              "strip map"},
             "Makes an atlas and a PDF from sheets, with an overview and an index.",
             "Prints one page for each sheet, at the sheet's scale, angle and orientation. An "
             "overview of the numbered sheets comes first. An index of names can follow, which "
             "refers to lettered squares on the pages.\n"
             "The maps show the layers that are visible in the project, without the sheets. Each "
             "page has its number, the title, a scale bar, a north arrow, a locator map and the "
             "numbers of its neighbours, which are links in the PDF.\n"
             "A legend, credits, facing pages with a gutter, and reprints of single pages are "
             "under <b>Advanced</b>.\n"
             "The book is also added to the project as an ordinary atlas, under <i>Project > "
             "Layouts</i>. To print with your own design, edit that layout, save it as a template, "
             "and give it here as the <b>page template</b>.\n"
             "After moving, adding or deleting sheets by hand, run <i>Number pages</i> first.",
             newBookAlgorithm}) {}

 protected:
  void defineParameters() override {
    using parameter::advanced;
    using parameter::optional;
    using parameter::withHelp;
    addParameter(parameter::layer("SHEETS", "Sheets", compat::kPolygonLayer,
                                  "Numbered sheets, such as those of Map book sheets."));
    addParameter(optional(parameter::layer(
        "INPUT", "Area or route", compat::kGeometryLayer,
        "What the sheets were made for. It is drawn on the overview and the locator map.")));
    addParameter(optional(
        withHelp(new QgsProcessingParameterString("TITLE", "Title"),
                 "By default the project's title, or else the name of the area or route.")));
    addParameter(optional(withHelp(
        new QgsProcessingParameterMultipleLayers("LAYERS", "Layers to show", compat::kMapLayer),
        "The top one first. By default the project's visible layers, or else the area or route.")));
    addParameter(
        optional(parameter::layer("INDEX_LAYER", "Places for the index", compat::kGeometryLayer,
                                  "Features to list at the back, each with its pages.")));
    addParameter(parameter::field("INDEX_FIELD", "Field with their names", "INDEX_LAYER",
                                  "Features of the same name share an entry."));
    addParameter(advanced(parameter::field(
        "INDEX_GROUP_FIELD", wording::tr("Field that groups the index"), "INDEX_LAYER",
        wording::tr("Its values become headings, such as streets and schools."))));
    addParameter(advanced(parameter::field(
        "INDEX_SORT_FIELD", wording::tr("Field that orders the index"), "INDEX_LAYER",
        wording::tr("Such as 'Gare, Rue de la'. Where it is empty, the name is used."))));
    addParameter(optional(withHelp(
        new QgsProcessingParameterString("LAYOUT_NAME", "Name of the print layout", "Map book"),
        "The atlas that is added to the project. A name that is taken gets a number. Leave it "
        "empty to add none.")));
    auto* design = new QgsProcessingParameterFile("TEMPLATE", "Page template");
    design->setFileFilter("Layout templates (*.qpt)");
    addParameter(advanced(optional(
        withHelp(design, "Your own page design. Its largest map, or 'Map', shows the sheet."))));
    for (auto* definition : book::newPrintParameters()) addParameter(definition);
    addParameter(advanced(optional(withHelp(
        new QgsProcessingParameterString("PAGE_RANGE", wording::tr("Only these pages")),
        wording::tr("Such as 5, 7-9: these map pages alone, as they are in the whole book.")))));
    addParameter(RectangleLayer::newCrsParameter());
    addParameter(withHelp(parameter::keepDemands(),
                          wording::tr("Warns if the sheets no longer give the area or route the "
                                      "margin, overlaps and whole features in their fields.")));
    addParameter(withHelp(new QgsProcessingParameterFileDestination(
                              "PDF", "Map book (PDF)", "PDF files (*.pdf)", {}, true, true),
                          "The overview, the legend, the pages, then the index."));
    addParameter(advanced(
        withHelp(new QgsProcessingParameterFolderDestination(
                     "PAGE_FOLDER", wording::tr("Folder for single pages"), {}, true, false),
                 wording::tr("One georeferenced PDF for each map page, such as page_7.pdf."))));
    addOutput(new QgsProcessingOutputNumber("COUNT", "Number of map pages"));
    addOutput(new QgsProcessingOutputString("LAYOUT", "Name of the print layout"));
  }

  void gather(Run& run) override {
    sheets_ = RectangleLayer(run, "SHEETS");
    if (run.isSet("INPUT")) target_.emplace(run);
    book_ = Book(run);
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const BookContent content{readSheets(run), target_ ? tableOf(target_->layer(), run) : Table()};
    warnOfGaps(sheets_, target_, run);
    const MadeBook made = book_.print(content, run, outputs);
    if (made.mapPages == 0) {
      throw QgsProcessingException(
          "There is nothing to make. Give a PDF file or, in the desktop, a name for the print "
          "layout.");
    }
    return {{"COUNT", static_cast<qlonglong>(made.mapPages)}, {"LAYOUT", made.layout}};
  }

 private:
  /// As true rectangles, in the CRS in which they are.
  Table readSheets(Run& run) const {
    const LayerSource& layer = sheets_.layer();
    if (layer.fields().lookupField("page") < 0) {
      throw QgsProcessingException(
          QString("Layer '%1' has no field 'page'. Make sheets with Map book sheets, or run Number "
                  "pages on rectangles of your own.")
              .arg(layer.name()));
    }
    const bool isBatchInDegrees =
        layer.crs().isGeographic() && layer.fields().lookupField("crs") >= 0;
    if (isBatchInDegrees && !run.crs("CRS").isValid()) return tableOf(layer, run);

    const DrawnRectangles drawn = sheets_.read(target_ ? &*target_ : nullptr, run);
    if (drawn.rectangles.size() != drawn.features.size()) return tableOf(layer, run);
    Table table{compat::WkbType::Polygon, drawn.crs, layer.fields()};
    for (std::size_t index = 0; index < drawn.features.size(); ++index) {
      table.rows.push_back({geometryOf(Polygon{ringOf(drawn.rectangles[index])}),
                            drawn.features[index].attributes()});
    }
    return table;
  }

  RectangleLayer sheets_;
  std::optional<TargetSource> target_;
  Book book_;
};

}  // namespace

QgsProcessingAlgorithm* newBookAlgorithm() { return new PrintBook; }

}  // namespace rectcover::host
