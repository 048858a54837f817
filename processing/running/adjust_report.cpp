#include "processing/running/adjust_report.h"

#include <QSet>

#include "processing/base/geometry.h"
#include "processing/base/wording.h"
#include "rectcover/box.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover::host {
namespace {

/// Calls rectangles "pages 3, 4" or "features 3, 4".
class SheetNames {
 public:
  explicit SheetNames(const DrawnRectangles& drawn) {
    QSet<QString> distinct;
    for (const QgsFeature& feature : drawn.features) {
      const QVariant page = feature.attribute(feature.fields().lookupField("page"));
      names_ << page.toString();
      if (!page.isNull()) distinct << page.toString();
    }
    if (distinct.size() == names_.size()) return;
    noun_ = "feature";
    names_.clear();
    for (const QgsFeature& feature : drawn.features) names_ << QString::number(feature.id());
  }

  [[nodiscard]] QString list(const std::vector<std::size_t>& indices) const {
    QStringList items;
    for (const std::size_t index : indices) items << at(index);
    return noun_ + (items.size() == 1 ? " " : "s ") + wording::shortList(items);
  }
  [[nodiscard]] QString couples(const AdjustFault& fault) const {
    QStringList items;
    for (const auto& [one, other] : fault.apart) items << at(one) + " and " + at(other);
    return noun_ + "s " + wording::shortList(items);
  }

 private:
  [[nodiscard]] QString at(std::size_t index) const { return names_[static_cast<int>(index)]; }

  QString noun_ = "page";
  QStringList names_;
};

QString sentenceOnFault(const AdjustFault& fault, const DrawnRectangles& drawn, bool isProved) {
  const SheetNames names(drawn);
  QString text = QString(" The trouble is near %1, beside %2.")
                     .arg(wording::place(fault.place), names.list(fault.around));
  if (isProved && !fault.holding.empty()) {
    text += QString(" It also involves %1.").arg(names.list(fault.holding));
  }
  if (!fault.apart.empty()) {
    text += QString(" The configuration keeps the gap open between %1.").arg(names.couples(fault));
  }
  return text;
}

QString sentenceOnCover(const Adjustment& result, const AdjustProblem& problem,
                        const std::string& unit) {
  std::size_t moved = 0;
  for (std::size_t i = 0; i < result.boxes.size(); ++i) {
    moved += result.boxes[i] == problem.boxes[i] ? 0 : 1;
  }
  QString text = moved == 0 ? "The rectangles cover the target as they are."
                            : QString("Covered by moving %1 of %2, by %3 in all.")
                                  .arg(QString::number(moved),
                                       wording::counted(result.boxes.size(), "rectangle"),
                                       wording::figure(result.moved, unit));
  if (result.configurations > 1) {
    text += result.givenIsImpossible ? " The given configuration has no cover, so it was changed."
                                     : " No cover was found in the given configuration, so it was "
                                       "changed.";
  }
  if (problem.goal == AdjustGoal::WidestMargin) {
    text += QString(" The margin is %1, the widest %2.")
                .arg(wording::figure(result.clearance.value_or(0), unit),
                     result.optimal ? "in this configuration" : "found in the time");
  } else if (moved > 0) {
    text += result.optimal ? " That is the least in this configuration."
                           : " That is the least that was found.";
  }
  return text;
}

}  // namespace

QString reasonOf(const Adjustment& result, const AdjustProblem& problem,
                 const DrawnRectangles& drawn, const std::string& unit, const Run& run) {
  if (result.status == Status::Covered) return sentenceOnCover(result, problem, unit);
  const QString fault =
      result.fault ? sentenceOnFault(*result.fault, drawn, result.givenIsImpossible) : "";
  const bool keptGaps = result.fault && !result.fault->apart.empty();
  const QString loosen =
      problem.keepConfiguration
          ? QString("%1turn off %2, ")
                .arg(keptGaps ? QString("raise %1, ").arg(run.label("GAP_LIMIT")) : "",
                     run.label("KEEP_CONFIGURATION"))
          : "";
  const bool anyLocked = std::ranges::count(problem.locked, true) > 0;
  const QString cure = QString(" You can %1%2%3add a rectangle.")
                           .arg(loosen, anyLocked ? "lock fewer, " : "",
                                anyLocked || !loosen.isEmpty() ? "or " : "");
  if (result.status == Status::Impossible) {
    return (problem.keepConfiguration
                ? "No cover exists in this configuration, though another may have one."
                : "No cover exists in this configuration, nor in any other.") +
           fault + cure;
  }
  if (result.overAsked) {
    return wording::tr(
               "No cover was found. Only one way to meet the laps and keep features whole "
               "was tried, so there may be one.") +
           fault + cure;
  }
  if (result.unchecked) {
    return "No cover was found, and the fit is too close to prove that there is none." + fault +
           cure;
  }
  return QString("%1 within %2.")
             .arg(result.givenIsImpossible
                      ? "The given configuration has no cover, and no other was found"
                      : "Neither a cover nor a proof that there is none was found",
                  run.label("TIME_LIMIT")) +
         fault + (result.fault ? cure + " More time may also help." : " Allow more time.");
}

Table troubleSpotsOf(const Adjustment& result, const AdjustProblem& problem,
                     const DrawnRectangles& drawn, Reporter& reporter) {
  Table table{compat::WkbType::Point, drawn.crs};
  table.fields.append(compat::integerField("point"));
  const auto add = [&](const QgsGeometry& point) {
    Row& row = table.rows.emplace_back(Row{point});
    row.attributes << static_cast<qlonglong>(table.rows.size());
  };
  if (result.status == Status::Covered) return table;
  if (result.fault) {
    add(geometryOf(result.fault->place));
    return table;
  }
  const Demands demands{.margin = problem.margin,
                        .overlap = problem.overlap,
                        .wholeFeatures = problem.wholeFeatures,
                        .laps = problem.laps};
  const Verification found = reporter.unlessCancelled(verify(
      problem.target, drawn.rings, demands, {.angle = problem.angle, .wantGaps = true}, reporter));
  for (const Polygon& gap : found.gaps) add(geometryOf(gap).pointOnSurface());
  for (const std::size_t cut : found.cut)
    add(geometryOf(centreOf(boundsOf(problem.wholeFeatures[cut]))));
  return table;
}

void logSearch(const Adjustment& result, const DrawnRectangles& drawn, const std::string& unit,
               Run& run) {
  if (result.gammaBefore) run.info("Γ before: " + wording::figure(*result.gammaBefore, unit) + ".");
  run.info(QString("Searched %1 with %2 and %3.")
               .arg(wording::counted(result.configurations, "configuration"),
                    wording::counted(result.nodes, "node"),
                    wording::counted(result.programs, "linear program")));
  if (result.status == Status::Covered && result.fault) {
    run.info("The given configuration failed." +
             sentenceOnFault(*result.fault, drawn, result.givenIsImpossible));
  }
  if (result.gammaAfter) run.info("Γ after: " + wording::figure(*result.gammaAfter, unit) + ".");
}

}  // namespace rectcover::host
