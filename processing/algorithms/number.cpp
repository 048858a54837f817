// rectcover:number
#include <algorithm>
#include <cmath>
#include <set>

#include "processing/algorithms/algorithms.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/running/algorithm.h"
#include "processing/running/page_fields.h"
#include "processing/writing/styles.h"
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

bool isStrip(const QgsFields& fields) { return fields.lookupField("from_dist") >= 0; }

/// Sorts the sheets by where they begin on the route, if all of them say so.
bool sortAlongStrip(DrawnRectangles& sheets, const QgsFields& fields) {
  if (!isStrip(fields)) return false;
  std::vector<std::pair<double, std::size_t>> starts;
  for (const QgsFeature& feature : sheets.features) {
    const QVariant start = feature.attribute(fields.lookupField("from_dist"));
    if (start.isNull() || !std::isfinite(start.toDouble())) return false;
    starts.emplace_back(start.toDouble(), starts.size());
  }
  std::sort(starts.begin(), starts.end());
  DrawnRectangles sorted{{}, {}, {}, sheets.crs};
  for (const auto& [start, index] : starts) {
    sorted.features.push_back(sheets.features[index]);
    sorted.rings.push_back(sheets.rings[index]);
    sorted.rectangles.push_back(sheets.rectangles[index]);
  }
  sheets = std::move(sorted);
  return true;
}

class NumberPages : public Algorithm {
 public:
  [[nodiscard]] QString name() const override { return "number"; }
  [[nodiscard]] QString displayName() const override { return "Number pages"; }
  [[nodiscard]] QStringList tags() const override {
    return {"atlas", "map book", "pages", "renumber", "neighbours", "adjacent", "index"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Writes page numbers and neighbours afresh for sheets that were edited by hand.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Copies a layer of rectangles and writes the fields that an atlas needs: <b>page</b>, "
           "<b>label</b>, the neighbours on each side, the previous and the next page, "
           "<b>orient</b>, <b>angle</b>, <b>scale</b> and <b>fill</b>. Fields of those names are "
           "replaced, and the others are kept.\n"
           "Use it after moving, adding or deleting sheets, or on a grid from another tool. No "
           "sheet is moved.\n"
           "Pages run in rows from the top left. If the target is a line they follow it, the way "
           "it was drawn, and the pages of a strip map keep their order. Without a target, "
           "<b>fill</b> stays empty.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new NumberPages; }

  void defineParameters() override {
    addParameter(parameter::layer("RECTANGLES", "Sheets", compat::kPolygonLayer,
                                  "The rectangles to number. They may be rotated."));
    addParameter(parameter::optional(parameter::withHelp(
        parameter::input(), "What the sheets show. It gives 'fill', and a line gives the order.")));
    parameter::Definition* order = parameter::order();
    order->setFlags(order->flags().setFlag(compat::kAdvanced, false));
    addParameter(order);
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
    DrawnRectangles drawn = sheets_.read(target_ ? &*target_ : nullptr, run);
    if (drawn.features.empty()) run.warning(QString("'%1' has no sheets.").arg(layer.name()));
    if (drawn.rectangles.size() != drawn.features.size()) {
      throw QgsProcessingException(
          QString("The sheets of '%1' belong to several targets, each in a CRS of its own. Select "
                  "or filter those of one target.")
              .arg(layer.name()));
    }
    if (target_) target_->workIn(drawn.crs, sheets_.layer().crs());
    const Target target =
        target_ ? run.unlessCancelled(dissolvedWhenValid(target_->read(run).target, run))
                : Target();
    PageNumbering numbering = pageNumberingOf(run);
    if (numbering.order == PageOrder::Automatic && sortAlongStrip(drawn, layer.fields())) {
      numbering.order = PageOrder::AsGiven;
    }
    const std::vector<Page> pages = pagesOf(target, drawn.rectangles, numbering.order, run);
    run.throwIfCancelled();
    auto scales = scalesOf(drawn.features, layer.fields().lookupField("scale"));
    if (run.isSet("SCALE")) scales.assign(scales.size(), run.number("SCALE"));

    const QgsFields kept = sheets_.fieldsWithout(pageFields());
    Table table{compat::WkbType::Polygon, layer.crs(), pageFields()};
    const int fillField = table.fields.lookupField("fill");
    table.fields.extend(kept);
    QHash<qlonglong, qlonglong> newNumbers;
    for (const Page& page : pages) {
      const QgsFeature& feature = drawn.features[page.sheet];
      QgsAttributes values = pageAttributes(pages, table.rows.size(), drawn.rectangles[page.sheet],
                                            scales[page.sheet], numbering);
      if (!target_) values[fillField] = QVariant();
      values << RectangleLayer::valuesOf(feature, kept);
      table.rows.push_back({sheets_.polygonOf(feature), values});
      newNumbers[feature.attribute(layer.fields().lookupField("page")).toLongLong()] =
          numbering.numberOf(table.rows.size());
    }
    if (const int match = table.fields.lookupField("match"); match >= 0 && isStrip(kept)) {
      for (Row& row : table.rows) {
        row.attributes[match] = renumberedMatchLines(row.attributes[match], newNumbers);
      }
    }
    outputs.setLayer("OUTPUT", std::move(table));
    return {{"COUNT", static_cast<qlonglong>(drawn.features.size())}};
  }

  void decorate(Run& run, const QVariantMap& results) override {
    styleOnLoad(run.context(), results["OUTPUT"].toString(), Style::Sheets);
  }

 private:
  RectangleLayer sheets_;
  std::optional<TargetSource> target_;
};

}  // namespace

QgsProcessingAlgorithm* newNumberAlgorithm() { return new NumberPages; }

}  // namespace rectcover::host
