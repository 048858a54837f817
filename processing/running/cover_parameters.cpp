#include "processing/running/cover_parameters.h"

#include "processing/running/report_output.h"

namespace rectcover::host {

std::vector<parameter::Definition*> newCoverOptions() {
  using parameter::advanced;
  return {
      parameter::margin(),
      parameter::overlap(),
      parameter::number("TIME_LIMIT", "Time limit for each target (seconds)", 10, 0,
                        "The best cover so far is returned after this long. A run ends sooner "
                        "once its answer is proved."),
      parameter::keepWhole(),
      parameter::within(),
      parameter::order(),
      parameter::firstPage(),
      parameter::crs(),
      parameter::repair(),
      parameter::fillRings(),
      parameter::angle(),
      advanced(parameter::flag("SEARCH_ANGLE", "Search for the best angle",
                               "Tries turning all rectangles by one common angle. Less can then "
                               "be proved about the result.")),
      parameter::start(),
      parameter::lockField(),
      advanced(parameter::flag("EACH_FEATURE", "Cover each feature separately",
                               "A batch, in which each feature gets rectangles of its own. One bad "
                               "feature does not end it.")),
      advanced(parameter::field("GROUP_FIELD", "Cover groups separately, by field", "INPUT",
                                "A batch with one cover for each value of this field.")),
      advanced(parameter::optional(parameter::withHelp(
          new QgsProcessingParameterString("SHARD", "Share of the batch (k/n)"),
          "Covers only every n-th target, starting with the k-th, so that n runs share a batch."))),
      advanced(parameter::flag("REQUIRE_COVER", "Fail unless covered",
                               "Makes 'impossible' and 'undecided' an error, which stops a model "
                               "and writes nothing.")),
      advanced(parameter::whole("SEED", "Random seed", 1, 0,
                                "With one thread, a seed and a work limit, a run repeats "
                                "exactly.")),
      advanced(parameter::whole("THREADS", "Threads (0 for all cores)", 0, 0,
                                "A batch spreads its targets over the threads.")),
      advanced(parameter::whole("WORK_LIMIT", "Work limit for each target (0 for none)", 0, 0,
                                "Steps of about a millisecond, counted without a clock. The time "
                                "limit still applies."))};
}

std::vector<parameter::Definition*> newCoverDestinations() {
  return {parameter::sink("OUTPUT", "Rectangles", compat::kPolygonLayer,
                          "A checked cover. Empty if none was found."),
          parameter::assigned(),
          newReportParameter(),
          parameter::extraSink("SUMMARY", "Summary table", compat::kTableLayer,
                               "One row for each target, with its status and its figures."),
          parameter::extraSink("PARTIAL", "Best attempt, if not covered", compat::kPolygonLayer,
                               "The rectangles that came nearest to covering the target."),
          parameter::extraSink("GAPS", "Gaps in the best attempt", compat::kPolygonLayer,
                               "What the best attempt leaves bare."),
          parameter::extraSink("WITNESSES", "Trouble spots, if not covered", compat::kPointLayer,
                               "Points of the target that the rectangles cannot all reach."),
          parameter::extraFile("PROOF", "Proof that no cover exists", "Text files (*.txt)",
                               "Written when no cover exists. 'Check a proof' verifies it.")};
}

}  // namespace rectcover::host
