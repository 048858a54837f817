#include "processing/running/cover_parameters.h"

#include <qgsprocessingoutputs.h>

#include "processing/base/feature_values.h"
#include "processing/base/wording.h"
#include "processing/running/portion.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"

namespace rectcover::host {

parameter::List coverParameters(const std::vector<parameter::Definition*>& own,
                                CoverDialog dialog) {
  using parameter::advanced;
  parameter::List list;
  list.append({parameter::input()});
  list.append(own);
  if (!dialog.chooses) list.append({parameter::margin(), parameter::overlap()});
  const bool takesPortion = dialog.placesFreely || dialog.chooses;
  if (takesPortion) list.append(newPortionParameters());
  list.append(
      {parameter::number("TIME_LIMIT", "Time limit for each target (seconds)", 10, 0,
                         "The best cover so far is returned after this long. A run ends sooner "
                         "once its answer is proved.")});
  if (dialog.placesFreely) {
    list.append(parameter::laps());
    list.append({parameter::keepWhole(), parameter::within(), parameter::order()});
  }
  if (dialog.chooses) {
    list.append({parameter::repair(), parameter::fillRings()});
  } else {
    list.append({parameter::firstPage(), parameter::crs()});
  }
  if (dialog.placesFreely) {
    list.append(
        {parameter::repair(), parameter::fillRings(), parameter::angle(),
         advanced(parameter::flag("SEARCH_ANGLE", "Search for the best angle",
                                  "Tries turning all rectangles by one common angle. Less can then "
                                  "be proved about the result.")),
         parameter::start(), parameter::lockField(), parameter::keepDemands()});
  }
  auto* copied = new QgsProcessingParameterField(
      "COPY_FIELDS", wording::tr("Fields to copy from the target"), {}, "INPUT");
  copied->setAllowMultiple(true);
  list.append(
      {advanced(
           parameter::flag("EACH_FEATURE", "Cover each feature separately",
                           "A batch, in which each feature gets rectangles of its own. One bad "
                           "feature does not end it.")),
       advanced(parameter::field("GROUP_FIELD", "Cover groups separately, by field", "INPUT",
                                 "A batch with one cover for each value of this field.")),
       advanced(parameter::optional(parameter::withHelp(
           copied, wording::tr("The rectangles and the tables get their target's values, by which "
                               "they can be joined to its features.")))),
       advanced(parameter::optional(parameter::withHelp(
           new QgsProcessingParameterString("SHARD", "Share of the batch (k/n)"),
           "Covers only every n-th target, starting with the k-th, so that n runs share a "
           "batch."))),
       advanced(parameter::flag("REQUIRE_COVER", "Fail unless covered",
                                "Unless the target is covered, or the share of it that is asked "
                                "for, the run fails. That stops a model and writes nothing.")),
       advanced(parameter::whole("SEED", "Random seed", 1, 0,
                                 "With one thread, a seed and a work limit, a run repeats "
                                 "exactly.")),
       advanced(parameter::whole("THREADS", "Threads (0 for all cores)", 0, 0,
                                 "A batch spreads its targets over the threads.")),
       advanced(parameter::whole("WORK_LIMIT", "Work limit for each target (0 for none)", 0, 0,
                                 "Steps of about a millisecond, counted without a clock. The time "
                                 "limit still applies.")),
       advanced(parameter::optional(parameter::flag(
           "USE_ALL_TIME", wording::tr("Use all the time"),
           wording::tr(
               "The search goes on until the limit or a proof, even if it has stopped gaining.")))),
       parameter::sink(
           "OUTPUT", "Rectangles", compat::kPolygonLayer,
           "A checked cover, or the part of one that was asked for. Empty if none was found.")});
  if (dialog.bills) {
    list.append({parameter::extraSink(
        "BILL", wording::tr("Bill"), compat::kTableLayer,
        wording::tr("One row for each size that is used, with its count and its cost."))});
  }
  if (dialog.placesFreely) list.append({parameter::assigned()});
  list.append({newReportParameter(),
               parameter::extraSink("SUMMARY", "Summary table", compat::kTableLayer,
                                    "One row for each target, with its status and its figures.")});
  const auto gaps = [] {
    return parameter::extraSink("GAPS", wording::tr("Gaps, if not all is covered"),
                                compat::kPolygonLayer,
                                wording::tr("What is left bare of the target."));
  };
  if (dialog.mayFallShort) {
    list.append(
        {parameter::extraSink("PARTIAL", "Best attempt, if not covered", compat::kPolygonLayer,
                              "The rectangles that came nearest to covering the target."),
         gaps(),
         parameter::extraSink("WITNESSES", "Trouble spots, if not covered", compat::kPointLayer,
                              "Points of the target that the rectangles cannot all reach.")});
  } else {
    list.append({gaps()});
  }
  if (dialog.proves) {
    list.append(
        {parameter::extraFile("PROOF", "Proof that no cover exists", "Text files (*.txt)",
                              "Written when no cover exists. 'Check a proof' verifies it.")});
  }
  list.makeDynamic(targetValueNames());
  return list;
}

std::vector<QgsProcessingOutputDefinition*> coverResults(CoverDialog dialog) {
  std::vector<QgsProcessingOutputDefinition*> results = newResultDefinitions();
  if (dialog.bills) {
    results.push_back(new QgsProcessingOutputNumber(
        "WASTE", wording::tr("Share of the rectangles' area that is surplus")));
  }
  return results;
}

}  // namespace rectcover::host
