#include "processing/base/solver_words.h"

#include <QCoreApplication>

#include <map>

namespace rectcover::host {
namespace {

class SolverWords {
  Q_DECLARE_TR_FUNCTIONS(rectcover)

 public:
  static std::string translated(const char* english) { return tr(english).toStdString(); }
};

}  // namespace

Wording solverWordsFor(const Run& run, const QString& noun) {
  std::map<Option, std::string> labels;
  for (const auto& [option, name] : std::initializer_list<std::pair<Option, const char*>>{
           {Option::Pages, "PAGES"},
           {Option::Angle, "ANGLE"},
           {Option::SearchAngle, "SEARCH_ANGLE"},
           {Option::TidyRows, "TIDY_ROWS"},
           {Option::Pixels, "RASTER"},
           {Option::Start, "START"},
           {Option::Locks, "LOCK_FIELD"},
           {Option::WholeFeatures, "KEEP_WHOLE"},
           {Option::Extent, "WITHIN"},
           {Option::AxisOverlaps, "OVERLAP_X"},
           {Option::OverlapShares, "OVERLAP_UNIT"},
           {Option::SeamsOnly, "SEAMS_ONLY"},
           {Option::Budget, "BUDGET"},
           {Option::Coverage, "COVERAGE"},
           {Option::Weights, "WEIGHT_FIELD"},
           {Option::Proof, "PROOF"}}) {
    if (run.algorithm().parameterDefinition(name) != nullptr)
      labels[option] = run.label(name).toStdString();
  }
  if (labels.contains(Option::AxisOverlaps) && !run.isSet("OVERLAP_X"))
    labels[Option::AxisOverlaps] = run.label("OVERLAP_Y").toStdString();
  return {SolverWords::translated,
          [labels](Option option) {
            return labels.contains(option) ? labels.at(option)
                                           : SolverWords::translated(nameOf(option));
          },
          SolverWords::translated(qUtf8Printable(noun)),
          SolverWords::translated(qUtf8Printable(noun + 's'))};
}

}  // namespace rectcover::host
