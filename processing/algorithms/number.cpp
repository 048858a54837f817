// rectcover:number
#include <qgsprocessingcontext.h>

#include <set>

#include "processing/algorithms/algorithms.h"
#include "processing/base/wording.h"
#include "processing/crs/upright.h"
#include "processing/reading/drawn_books.h"
#include "processing/reading/strip_route.h"
#include "processing/running/algorithm.h"
#include "processing/running/kept_numbers.h"
#include "processing/running/strip_pages.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// Each sheet keeps its scale. One that has none takes that of the others, if they agree.
std::vector<std::optional<double>> scalesOf(const std::vector<QgsFeature>& features, int field) {
  std::vector<std::optional<double>> scales;
  std::set<double> distinct;
  for (const QgsFeature& feature : features) {
    const double scale = feature.attribute(field).toDouble();
    scales.push_back(scale > 0 ? std::optional(scale) : std::nullopt);
    if (scale > 0) distinct.insert(scale);
  }
  if (distinct.size() == 1) scales.assign(scales.size(), *distinct.begin());
  return scales;
}

/// The pages as they are printed, with north at the top. A `sequence` takes the place of `order`.
std::vector<Page> printedPagesOf(Target target, const DrawnRectangles& drawn, PageOrder order,
                                 const std::vector<std::size_t>& sequence, Run& run) {
  std::vector<Rectangle> sheets = drawn.rectangles;
  for (std::size_t index = 0; index < sequence.size(); ++index)
    sheets[index] = drawn.rectangles[sequence[index]];
  if (const auto upright = uprightCrsOf(drawn.crs); upright != drawn.crs) {
    const QgsCoordinateTransform transform(drawn.crs, upright, run.context().transformContext());
    for (Rectangle& sheet : sheets) sheet = uprightSheetOf(sheet, transform);
    if (vertexCount(target) > 0)
      target = reprojected({std::move(target)}, {&transform, 1}, run).target;
  }
  std::vector<Page> pages =
      pagesOf(target, sheets, sequence.empty() ? order : PageOrder::AsGiven, run);
  run.throwIfCancelled();
  for (Page& page : pages) page.sheet = sequence.empty() ? page.sheet : sequence[page.sheet];
  return pages;
}

class NumberPages : public Algorithm {
 public:
  NumberPages()
      : Algorithm(
            {"number",
             "Number pages",
             {"atlas", "map book", "pages", "renumber", "neighbours", "adjacent", "index"},
             "Writes page numbers and neighbours afresh for sheets that were edited by hand.",
             "Copies a layer of rectangles and writes the fields that an atlas needs: <b>page</b>, "
             "<b>label</b>, the neighbours on each side, the previous and the next page, "
             "<b>orient</b>, <b>angle</b>, <b>scale</b> and <b>fill</b>. Fields of those names are "
             "replaced, and the others are kept.\n"
             "Use it after moving, adding or deleting sheets, or on a grid from another tool. No "
             "sheet is moved.\n"
             "Pages run in rows from the top left. If the target is a line they follow it, the way "
             "it was drawn. Give a strip map its route, to have its distances and match lines "
             "worked out afresh. Without a target, <b>fill</b> stays empty.\n"
             "The sheets of a batch are numbered book by book. For a new edition, turn on "
             "<b>Keep the page numbers</b>.",
             newNumberAlgorithm,
             {{"OUTPUT", Style::Sheets}}}) {}

 protected:
  void defineParameters() override {
    addParameter(parameter::layer("RECTANGLES", "Sheets", compat::kPolygonLayer,
                                  "The rectangles to number. They may be rotated."));
    addParameter(parameter::optional(parameter::withHelp(
        parameter::input(), "What the sheets show. It gives 'fill', and a line gives the order.")));
    parameter::Definition* order = parameter::order();
    order->setFlags(order->flags().setFlag(compat::kAdvanced, false));
    addParameter(order);
    addParameter(newKeepNumbersParameter(wording::tr(
        "Sheets keep their numbers and labels. Those that have none follow the highest number.")));
    addParameter(parameter::firstPage());
    addParameter(parameter::advanced(parameter::optional(
        parameter::withHelp(new QgsProcessingParameterScale("SCALE", "Scale"),
                            "Goes into the field 'scale', which otherwise keeps its values."))));
    addParameter(RectangleLayer::newCrsParameter());
    addParameter(parameter::repair());
    addParameter(parameter::fillRings());
    addParameter(parameter::sink("OUTPUT", "Numbered sheets", compat::kPolygonLayer,
                                 "The same sheets, in the order of their pages."));
    addOutput(new QgsProcessingOutputNumber("COUNT", "Number of pages"));
  }

  void gather(Run& run) override {
    sheets_ = RectangleLayer(run);
    if (run.isSet("INPUT")) target_.emplace(run);
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    const LayerSource& layer = sheets_.layer();
    const std::vector<SheetsOfBook> books =
        booksOf(sheets_, target_ ? &*target_ : nullptr, run.flag("KEEP_NUMBERS"), run);
    if (books.empty()) run.warning(QString("'%1' has no sheets.").arg(layer.name()));
    if (books.size() > 1) {
      run.info(wording::tr("The field 'target' names %1, and each is numbered by itself.")
                   .arg(wording::counted(books.size(), "book")));
    }
    Table table{compat::WkbType::Polygon, layer.crs(), pageFields()};
    table.fields.extend(sheets_.fieldsWithout(pageFields()));
    const PageNumbering numbering = pageNumberingOf(run);
    for (const SheetsOfBook& book : books) addPages(book, numbering, table, run);
    const auto count = static_cast<qlonglong>(table.rows.size());
    outputs.setLayer("OUTPUT", std::move(table));
    return {{"COUNT", count}};
  }

 private:
  Target targetOf(SheetsOfBook book, const DrawnRectangles& drawn, Run& run) const {
    if (!target_) return {};
    sortStagesFor(book.sheets, book.targets, target_->layer().name());
    return run.unlessCancelled(dissolvedWhenValid(
        workingTargetOf(book, drawn, *target_, sheets_.layer(), run).target, run));
  }

  void addPages(const SheetsOfBook& book, PageNumbering numbering, Table& table, Run& run) const {
    const LayerSource& layer = sheets_.layer();
    const DrawnRectangles drawn = sheets_.read(book.sheets, target_ ? &*target_ : nullptr, run);
    if (drawn.rectangles.size() != drawn.features.size()) {
      throw QgsProcessingException(
          wording::tr("The sheets of one book in '%1' name several CRSs in their field 'crs'. Give "
                      "each book a value of its own in a field 'target'.")
              .arg(layer.name()));
    }
    Target target = targetOf(book, drawn, run);
    std::optional<EditedStrip> strip;
    if (isStrip(layer.fields())) strip.emplace(drawn, target.lines, run);
    const bool followsStrip = strip && numbering.order == PageOrder::Automatic;
    std::vector<Page> pages =
        printedPagesOf(std::move(target), drawn, numbering.order,
                       followsStrip ? strip->order() : std::vector<std::size_t>(), run);
    if (run.flag("KEEP_NUMBERS")) {
      const std::vector<EarlierPage> earlier = earlierPagesOf(layer, drawn.features, run);
      numbering = keptNumbering(numbering, earlier, highestNumberOf(earlier), pages);
    }
    std::vector<qlonglong> numbers(pages.size());
    for (std::size_t index = 0; index < pages.size(); ++index)
      numbers[pages[index].sheet] = numbering.numberOf(index + 1);
    auto scales = scalesOf(drawn.features, layer.fields().lookupField("scale"));
    if (run.isSet("SCALE")) scales.assign(scales.size(), run.number("SCALE"));

    const QgsFields kept = sheets_.fieldsWithout(pageFields());
    for (std::size_t index = 0; index < pages.size(); ++index) {
      const std::size_t sheet = pages[index].sheet;
      QgsAttributes values =
          pageAttributes(pages, index, drawn.rectangles[sheet], scales[sheet], numbering);
      values << RectangleLayer::valuesOf(drawn.features[sheet], kept);
      QVariantMap own = strip ? strip->valuesOf(sheet, numbers) : QVariantMap();
      if (!target_) own["fill"] = QVariant();
      for (auto value = own.cbegin(); value != own.cend(); ++value) {
        if (const int field = table.fields.lookupField(value.key()); field >= 0)
          values[field] = *value;
      }
      table.rows.push_back({sheets_.polygonOf(drawn.features[sheet]), values});
    }
  }

  RectangleLayer sheets_;
  std::optional<TargetSource> target_;
};

}  // namespace

QgsProcessingAlgorithm* newNumberAlgorithm() { return new NumberPages; }

}  // namespace rectcover::host
