// rectcover:cover
#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/base/wording.h"
#include "processing/running/algorithm.h"
#include "processing/running/cover_job.h"
#include "processing/running/cover_parameters.h"
#include "processing/running/portion.h"
#include "processing/tables/size_source.h"

namespace rectcover::host {
namespace {

class Cover : public Algorithm {
 public:
  Cover()
      : Algorithm(
            {"cover",
             "Cover with rectangles",
             {"cover", "rectangles", "sheets", "panels", "fewest", "cheapest", "optimise"},
             "Covers a layer with rectangles from a table of sizes, or proves that it cannot be "
             "done.",
             "Places rectangles from a table of sizes so that they cover a layer of polygons, "
             "lines "
             "or points. They may overlap and reach beyond it.\n"
             "The table needs the columns <b>width</b> and <b>height</b>. It may have <b>count</b> "
             "(a number, or 'unlimited'; 1 if blank), <b>cost</b> (the area if absent) and "
             "<b>name</b>. Sizes are in the layer's units, or in metres if it is in degrees.\n"
             "The status is <b>covered</b> once the rectangles have been checked against the whole "
             "target, <b>impossible</b> if it is proved that no cover exists, and <b>undecided</b> "
             "if time ran out first. For those two, the output is empty: ask for the best "
             "attempt and its gaps to see what is missing.\n"
             "With a goal, the log also gives a proved bound on the best possible cover.\n"
             "With a <b>budget</b> or a <b>share to cover</b> under Advanced, the status is "
             "<b>partial</b> if the rectangles cover only a part.",
             newCoverAlgorithm,
             CoverJob::styles()}) {}

 protected:
  void defineParameters() override {
    // In the order of Goal.
    const QStringList goals{"Any cover", "Fewest rectangles", "Cheapest", "Widest margin",
                            "Smallest common factor on all sizes"};
    std::vector<parameter::Definition*> definitions{
        tables::newSizesParameter(),
        parameter::choice("GOAL", "Goal", goals,
                          "What makes one cover better than another. For the last two, each size "
                          "needs a count."),
        parameter::quarterTurns(),
        parameter::advanced(parameter::optional(parameter::flag(
            "TIDY_ROWS", wording::tr("Keep rectangles in tidy rows"),
            wording::tr("Rows are easier to lay than free placement, and may take a few more."))))};
    for (parameter::Definition* column : tables::newColumnParameters())
      definitions.push_back(column);
    const CoverDialog dialog{.proves = true, .bills = true};
    parameter::List parameters = coverParameters(definitions, dialog);
    parameters.reword("BUDGET", wording::tr("Budget (a cost, or else a number of rectangles)"),
                      wording::tr("A cost if the goal is the cheapest. If the whole target takes "
                                  "more, as much of it is covered as this allows."));
    addShared(std::move(parameters), coverResults(dialog));
  }

  void gather(Run& run) override {
    sizes_ = tables::SizeSource(*this, run.parameters(), run.context());
    job_ = CoverJob(run, StartRectangles(run));
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Request request = job_.request(run, outputs);
    request.stock = sizes_.read(job_.unitCrs(), &run.feedback(), job_.layer().drawingUnit());
    warnOfIdlePrices(request, run);
    return job_.execute(request, run, outputs);
  }

 private:
  tables::SizeSource sizes_;
  CoverJob job_;
};

}  // namespace

QgsProcessingAlgorithm* newCoverAlgorithm() { return new Cover; }

}  // namespace rectcover::host
