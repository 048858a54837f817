// rectcover:cover
#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/running/cover_algorithm.h"
#include "processing/tables/size_source.h"

namespace rectcover::host {
namespace {

class Cover : public CoverAlgorithm {
 public:
  [[nodiscard]] QString name() const override { return "cover"; }
  [[nodiscard]] QString displayName() const override { return "Cover with rectangles"; }
  [[nodiscard]] QStringList tags() const override {
    return {"cover", "rectangles", "sheets", "panels", "fewest", "cheapest", "optimise"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Covers a layer with rectangles from a table of sizes, or proves that it cannot be "
           "done.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Places rectangles from a table of sizes so that they cover a layer of polygons, lines "
           "or points. They may overlap and reach beyond it.\n"
           "The table needs the columns <b>width</b> and <b>height</b>. It may have <b>count</b> "
           "(a number, or 'unlimited'; 1 if blank), <b>cost</b> (the area if absent) and "
           "<b>name</b>. Sizes are in the layer's units, or in metres if it is in degrees.\n"
           "The status is <b>covered</b> once the rectangles have been checked against the whole "
           "target, <b>impossible</b> if it is proved that no cover exists, and <b>undecided</b> "
           "if time ran out first. Unless it is covered, the output is empty: ask for the best "
           "attempt and its gaps to see what is missing.\n"
           "With a goal, the log also gives a proved bound on the best possible cover.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Cover; }

  [[nodiscard]] std::vector<parameter::Definition*> newOwnParameters() const override {
    // In the order of Goal.
    const QStringList goals{"Any cover", "Fewest rectangles", "Cheapest", "Widest margin",
                            "Smallest common factor on all sizes"};
    std::vector<parameter::Definition*> definitions{
        tables::newSizesParameter(),
        parameter::choice("GOAL", "Goal", goals,
                          "What makes one cover better than another. For the last two, each size "
                          "needs a count."),
        parameter::quarterTurns()};
    for (parameter::Definition* column : tables::newColumnParameters())
      definitions.push_back(column);
    return definitions;
  }

  void gatherOwn(Run& run) override {
    sizes_ = tables::SizeSource(*this, run.parameters(), run.context());
  }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    request.stock = sizes_.read(unitCrs, &run.feedback());
  }

 private:
  tables::SizeSource sizes_;
};

}  // namespace

QgsProcessingAlgorithm* newCoverAlgorithm() { return new Cover; }

}  // namespace rectcover::host
