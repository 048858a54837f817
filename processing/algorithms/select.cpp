// rectcover:select
#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/base/wording.h"
#include "processing/reading/candidates.h"
#include "processing/running/algorithm.h"
#include "processing/running/cover_job.h"
#include "processing/running/cover_parameters.h"

namespace rectcover::host {
namespace {

class Select : public Algorithm {
 public:
  Select()
      : Algorithm(
            {"select",
             "Choose from footprints",
             {"select", "choose", "footprints", "scenes", "imagery", "mosaic", "sites", "ranges",
              "set cover", "budget", "cheapest", "fewest"},
             "Chooses the fewest or the cheapest of existing polygons that cover a layer.",
             "Chooses the fewest polygons of a layer that together cover a target. They may have "
             "any shape, and they stay where they are: satellite scenes, survey tiles, existing "
             "sheets, or ranges that <i>Buffer</i> has drawn round sites.\n"
             "With a <b>cost field</b>, it chooses the cheapest. The log gives a proved bound on "
             "the best possible choice.\n"
             "Give a <b>budget</b> to cover as much as that buys, or a <b>share to cover</b> to "
             "leave out the dearest part. The log and the report say what the last footprints "
             "buy.\n"
             "Where no candidate reaches, the status is <b>partial</b>. All the rest is covered, "
             "and the <b>gaps</b> show what is out of reach.",
             newSelectAlgorithm,
             CoverJob::styles(),
             "footprint"}) {}

 protected:
  void defineParameters() override {
    using wording::tr;
    const std::vector<parameter::Definition*> own{
        parameter::layer("CANDIDATES", tr("Candidate footprints"), compat::kPolygonLayer,
                         tr("The polygons to choose from. Their CRS is the working CRS.")),
        parameter::field("COST_FIELD", tr("Field with each candidate's cost"), "CANDIDATES",
                         tr("The cheapest choice is then sought, and not the smallest.")),
        parameter::field("LOCK_FIELD", tr("Field that marks candidates to take in any case"),
                         "CANDIDATES",
                         tr("Where this field is true, yes or a number other than 0, the candidate "
                            "is always taken. Its cost still counts."))};
    const CoverDialog dialog{.placesFreely = false, .mayFallShort = false, .chooses = true};
    parameter::List parameters = coverParameters(own, dialog);
    parameters.reword("BUDGET", tr("Budget (a cost, or else a number of footprints)"),
                      tr("A cost if there is a cost field. If the whole target takes more, as much "
                         "of it is covered as this allows."));
    for (const char* name : {"BUDGET", "COVERAGE", "WEIGHT_FIELD"}) {
      parameter::Definition& common = parameters.at(name);
      common.setFlags(common.flags() ^ compat::kAdvanced);
    }
    parameters.reword("OUTPUT", tr("Chosen footprints"),
                      tr("The chosen features, unchanged, with the share that each alone covers."));
    parameters.reword("GAPS", tr("Gaps"),
                      tr("What is left bare, because no candidate reaches it or to save cost."));
    addShared(std::move(parameters), coverResults(dialog));
  }

  void gather(Run& run) override {
    candidates_ = Candidates(run);
    const LayerSource& layer = candidates_.layer();
    job_ = CoverJob(run, {}, layer.crs());
    if (!layer.crs().isValid() && job_.layer().crs().isValid()) {
      run.warning(wording::tr("Layer '%1' has no CRS. Its coordinates are taken to be in the "
                              "target's.")
                      .arg(layer.name()));
    }
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Request request = job_.request(run, outputs);
    candidates_.read(job_.unitCrs(), run);
    request.candidates = &candidates_;
    request.problem.goal = candidates_.hasCosts() ? Goal::Cheapest : Goal::Fewest;
    request.problem.inDegrees = candidates_.inDegrees();
    if (job_.isBatch() && candidates_.hasLocks())
      run.info(wording::tr("In a batch, each target takes the locked candidates that meet it."));
    return job_.execute(request, run, outputs);
  }

 private:
  Candidates candidates_;
  CoverJob job_;
};

}  // namespace

QgsProcessingAlgorithm* newSelectAlgorithm() { return new Select; }

}  // namespace rectcover::host
