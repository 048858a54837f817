#include "processing/running/cover_report.h"

#include <algorithm>
#include <cmath>

#include "processing/base/wording.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"
#include "rectcover/scale.h"

namespace rectcover::host {
namespace {

/// Browsers labour over longer tables, and the output layer has them all.
constexpr std::size_t kMostPagesListed = 2000;

QString sidesText(double width, double height, const std::string& unit) {
  return wording::figure(width) + " × " + wording::figure(height, unit);
}

}  // namespace

void CoverReport::addGoal(const Outcome& outcome, ReportSection& section) const {
  const Result& result = outcome.solution.result;
  const std::string& unit = outcome.problem.unit;
  const auto addBound = [&](const QString& name, const QString& value) {
    if (result.optimal) return addFigure(section, "Proved best", "yes");
    if (result.lowerBound || result.upperBound) addFigure(section, name, value);
  };
  const double lower = result.lowerBound.value_or(0);
  if (request_.problem.goal == Goal::Fewest) {
    addBound("Proved to need at least", wording::figure(lower, noun_.toStdString() + "s"));
  } else if (request_.problem.goal == Goal::Cheapest) {
    addFigure(section, "Total cost", wording::figure(result.cost));
    addBound("Proved to cost at least", wording::figure(lower));
  } else if (request_.problem.goal == Goal::WidestMargin) {
    addBound("No margin can exceed", wording::figure(result.upperBound.value_or(0), unit));
  } else if (request_.problem.goal == Goal::SmallestFactor && outcome.solution.scale) {
    addBound("No scale can be larger than",
             QString::fromStdString(scaleText(std::max(1.0, std::floor(lower)))));
  } else if (request_.problem.goal == Goal::SmallestFactor) {
    addFigure(section, "Common factor on all sizes", wording::figure(result.factor));
    addBound("Proved to need a factor of at least", wording::figure(lower));
  }
}

void CoverReport::addFigures(const Outcome& outcome, ReportSection& section) const {
  const auto& [result, scale, strip] = outcome.solution;
  const std::string& unit = outcome.problem.unit;
  addFigure(section, "Status", statusOf(outcome));
  if (!outcome.covered()) return addFigure(section, "Reason", reasonOf(outcome));

  addFigure(section, QString("Number of %1s").arg(noun_), QString::number(outcome.pages.size()));
  if (scale) addFigure(section, "Scale", QString::fromStdString(scaleText(*scale)));
  addGoal(outcome, section);
  if (result.gridCount) {
    addFigure(section, "A plain grid takes", wording::counted(*result.gridCount, noun_));
  }
  if (const std::vector<Size>& sizes = outcome.problem.sizes; sizes.size() == 1) {
    addFigure(section, "Size on the ground",
              sidesText(sizes[0].width * result.factor, sizes[0].height * result.factor, unit));
  }
  if (result.clearance) {
    // What is left of the tolerance is no margin.
    const double side = result.rectangles.front().box.width();
    addFigure(section, "Narrowest margin",
              wording::figure(*result.clearance > 1e-6 * side ? *result.clearance : 0, unit));
  }
  if (request_.keepsWhole) {
    addFigure(section, "Too large to keep whole",
              wording::counted(result.tooLarge.size(), "feature"));
  }
  if (result.angle != 0)
    addFigure(section, "Angle", wording::figure(result.angle) + "° anticlockwise");
  addCrsFigure(section, outcome.crs);
}

void CoverReport::addPageList(const Outcome& outcome, ReportSection& section) const {
  const std::string& unit = outcome.problem.unit;
  const bool hasSizes = outcome.problem.sizes.size() > 1;
  const bool hasAreas = !outcome.problem.target.polygons.empty();
  const auto addRow = [&](const QStringList& cells) {
    auto& row = section.pageList.emplace_back();
    for (const QString& cell : cells) row.push_back(cell.toStdString());
  };
  QStringList header{"Page", "Label", hasSizes ? "Size" : "Orientation"};
  if (request_.isStrip)
    header << "From"
           << "To"
           << "Angle";
  if (hasAreas) header << "Filled";
  addRow(header << "Above"
                << "Right"
                << "Below"
                << "Left");

  for (std::size_t index = 0; index < std::min(outcome.pages.size(), kMostPagesListed); ++index) {
    const Page& page = outcome.pages[index];
    const auto [box, angle] = outcome.solution.sheet(page.sheet);
    QStringList cells{QString::number(request_.numbering.numberOf(index + 1)),
                      QString::fromStdString(page.label),
                      hasSizes ? sidesText(box.width(), box.height(), unit) : orientationOf(box)};
    if (request_.isStrip) {
      const StripPage& stretch = outcome.solution.strip[page.sheet];
      cells << wording::figure(stretch.from, unit) << wording::figure(stretch.to, unit)
            << QString::number(std::lround(angle)) + "°";
    }
    if (hasAreas) cells << QString::number(std::lround(100 * page.fill)) + "%";
    for (const auto& side : page.allNeighbours) cells << pageListText(side, request_.numbering);
    addRow(cells);
  }
  if (outcome.pages.size() > kMostPagesListed) {
    addRow({QString("and %1 more").arg(outcome.pages.size() - kMostPagesListed)});
  }
}

std::string CoverReport::sectionOn(const Outcome& outcome, const QString& heading) const {
  ReportSection section{heading.toStdString(), {}, {}, outcome.gaps};
  addFigures(outcome, section);
  for (const Page& page : outcome.pages) {
    section.sheets.push_back(
        {ringOf(outcome.solution.sheet(page.sheet)),
         std::to_string(request_.numbering.numberOf(section.sheets.size() + 1)),
         !outcome.covered()});
  }
  if (outcome.covered()) {
    addPageList(outcome, section);
  } else {
    section.witnesses = outcome.solution.result.witnesses;
  }
  return sectionHtml(outcome.problem.target, section);
}

std::vector<std::string> CoverReport::sectionsOnBatch(const std::vector<Outcome>& outcomes,
                                                      const QVariantMap& totals,
                                                      Reporter& reporter) const {
  ReportSection all{"All targets", {}};
  addFigure(all, "Status", totals["STATUS"].toString());
  addFigure(all, "Targets", totals["REASON"].toString());
  addFigure(all, QString("Number of %1s").arg(noun_), totals["COUNT"].toString());
  if (!totals["GRID_COUNT"].isNull()) {
    addFigure(all, "Plain grids take", wording::counted(totals["GRID_COUNT"].toULongLong(), noun_));
  }
  if (request_.problem.goal == Goal::Cheapest) {
    addFigure(all, "Total cost", wording::figure(totals["COST"].toDouble()));
  }
  std::vector<std::string> sections{sectionHtml({}, all)};
  for (const Outcome& outcome : outcomes) {
    reporter.throwIfCancelled();
    sections.push_back(sectionOn(outcome, outcome.key.isNull() ? "NULL" : outcome.key.toString()));
  }
  return sections;
}

}  // namespace rectcover::host
