// rectcover:number
#include <set>

#include "processing/algorithms/algorithms.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/running/algorithm.h"
#include "processing/running/page_fields.h"
#include "processing/writing/styles.h"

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
           "<b>label</b>, the neighbours <b>page_up</b>, <b>page_right</b>, <b>page_down</b> and "
           "<b>page_left</b>, <b>orient</b>, <b>angle</b>, <b>scale</b> and <b>fill</b>. Fields "
           "of those names are replaced, and the others are kept.\n"
           "Use it after moving, adding or deleting sheets, or on a grid from another tool. No "
           "sheet is moved.\n"
           "Pages run in rows from the top left. If the target is a line they follow it, the way "
           "it was drawn. Without a target, <b>fill</b> stays empty.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new NumberPages; }

  void defineParameters() override {
    addParameter(parameter::layer("RECTANGLES", "Sheets", compat::kPolygonLayer,
                                  "The rectangles to number. They may be rotated."));
    addParameter(parameter::optional(parameter::withHelp(
        parameter::input(), "What the sheets show. It gives 'fill', and a line gives the order.")));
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
    const DrawnRectangles layout = sheets_.read(target_ ? &*target_ : nullptr, run);
    if (layout.features.empty()) run.warning(QString("'%1' has no sheets.").arg(layer.name()));
    if (layout.rectangles.size() != layout.features.size()) {
      throw QgsProcessingException(
          QString("The sheets of '%1' belong to several targets, each in a CRS of its own. Select "
                  "or filter those of one target.")
              .arg(layer.name()));
    }
    if (target_) target_->workIn(layout.crs);
    const Target target = target_ ? target_->read(run).target : Target();
    auto scales = scalesOf(layout.features, layer.fields().lookupField("scale"));
    if (run.isSet("SCALE")) scales.assign(scales.size(), run.number("SCALE"));

    const QgsFields kept = sheets_.fieldsWithout(pageFields());
    Table table{compat::WkbType::Polygon, layer.crs(), pageFields()};
    const int fillField = table.fields.lookupField("fill");
    table.fields.extend(kept);
    for (const Page& page : pagesOf(target, layout.rectangles)) {
      const QgsFeature& feature = layout.features[page.sheet];
      QgsAttributes values = pageAttributes(table.rows.size() + 1, page,
                                            layout.rectangles[page.sheet], scales[page.sheet]);
      if (!target_) values[fillField] = QVariant();
      values << RectangleLayer::valuesOf(feature, kept);
      table.rows.push_back({sheets_.polygonOf(feature), values});
    }
    outputs.setLayer("OUTPUT", std::move(table));
    return {{"COUNT", static_cast<qlonglong>(layout.features.size())}};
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
