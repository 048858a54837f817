#include "processing/running/cover_report.h"

#include <algorithm>
#include <cmath>

#include "processing/base/wording.h"
#include "processing/running/bill.h"
#include "processing/running/last_gains.h"
#include "processing/running/portion.h"
#include "processing/running/report_output.h"
#include "processing/running/summary.h"
#include "processing/tables/size_source.h"
#include "rectcover/scale.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// Browsers labour over longer tables, and the output layer has them all.
constexpr std::size_t kMostPagesListed = 2000;
/// Footprints overlap, and more of their ids would hide each other.
constexpr std::size_t kMostFootprintCaptions = 60;

QString sidesText(double width, double height, const std::string& unit) {
  return wording::figure(width) + " × " + wording::figure(height, unit);
}

void addRow(ReportSection& section, const QStringList& cells) {
  auto& row = section.list.emplace_back();
  for (const QString& cell : cells) row.push_back(cell.toStdString());
}

}  // namespace

void CoverReport::addGoal(const Outcome& outcome, ReportSection& section) const {
  const Solution& solution = outcome.solution;
  const std::string& unit = outcome.unit;
  const auto addBound = [&](const QString& name, const QString& value) {
    if (solution.optimal) return addFigure(section, "Proved best", "yes");
    if (solution.lowerBound || solution.upperBound) addFigure(section, name, value);
  };
  const double lower = solution.lowerBound.value_or(0);
  if (request_.problem.goal == Goal::Cheapest)
    addFigure(section, "Total cost", wording::inFull(solution.cost));
  if (solution.status == Status::Partial && solution.upperBound) {
    addBound(wording::tr("The budget cannot cover more than"),
             wording::perCent(*solution.upperBound, true));
  } else if (request_.problem.goal == Goal::Fewest || request_.problem.goal == Goal::AnyCover) {
    if (outcome.covered() && request_.problem.goal == Goal::AnyCover) return;
    addBound("Proved to need at least", wording::figure(lower, noun_.toStdString() + "s"));
  } else if (request_.problem.goal == Goal::Cheapest) {
    addBound("Proved to cost at least", wording::figure(lower));
  } else if (request_.problem.goal == Goal::WidestMargin) {
    addBound("No margin can exceed", wording::figure(solution.upperBound.value_or(0), unit));
  } else if (request_.problem.goal == Goal::SmallestFactor && outcome.solution.scale) {
    addBound("No scale can be larger than",
             QString::fromStdString(scaleText(std::max(1.0, std::floor(lower)))));
  } else if (request_.problem.goal == Goal::SmallestFactor) {
    addFigure(section, "Common factor on all sizes", wording::figure(solution.factor));
    addBound("Proved to need a factor of at least", wording::figure(lower));
  }
}

void CoverReport::addFigures(const Outcome& outcome, ReportSection& section) const {
  const Solution& solution = outcome.solution;
  const std::optional<double> scale = solution.scale;
  const std::string& unit = outcome.unit;
  addFigure(section, "Status", statusOf(outcome));
  if (!outcome.covered()) addFigure(section, "Reason", reasonOf(outcome));
  if (solution.count() == 0) return;

  if (!outcome.covered() && solution.share)
    addFigure(section, wording::tr("Share covered"), wording::perCent(*solution.share));
  if (const auto& budget = outcome.portion.budget)
    addFigure(section, wording::tr("Budget"), wording::inFull(*budget));
  addFigure(section, QString("Number of %1s").arg(noun_), QString::number(solution.count()));
  if (scale) addFigure(section, "Scale", QString::fromStdString(scaleText(*scale)));
  addGoal(outcome, section);
  addTail(solution, request_.problem.goal, noun_,
          !outcome.covered() || isInPart(outcome.portion) || request_.candidates != nullptr,
          section);
  if (solution.gridCount) {
    addFigure(section, "A plain grid takes", wording::counted(*solution.gridCount, noun_));
  }
  if (const std::vector<Size>& sizes = outcome.solution.sizes; sizes.size() == 1) {
    addFigure(section, "Size on the ground",
              sidesText(sizes[0].width * solution.factor, sizes[0].height * solution.factor, unit));
  }
  if (solution.clearance && outcome.covered()) {
    // What is left of the tolerance is no margin.
    const double side = solution.sheets.front().rectangle.box.width();
    addFigure(section, "Narrowest margin",
              wording::figure(*solution.clearance > 1e-6 * side ? *solution.clearance : 0, unit));
  }
  if (outcome.demands.keepsWhole) {
    addFigure(section, "Too large to keep whole",
              wording::counted(solution.tooLarge.size(), "feature"));
  }
  if (outcome.angle() != 0)
    addFigure(section, "Angle", wording::figure(outcome.angle()) + "° anticlockwise");
  addCrsFigure(section, outcome.crs);
}

void CoverReport::addOrder(const Bill& bill, const std::string& unit,
                           ReportSection& section) const {
  using wording::tr;
  if (bill.lines.empty()) return;
  if (bill.targetArea > 0) {
    addFigure(section, tr("Waste"), QString::number(100 * bill.waste().value_or(0), 'f', 1) + '%');
  }
  const tables::SizeTable& stock = request_.stock;
  const bool hasNames = std::ranges::any_of(stock.names, [](auto& name) { return !name.empty(); });
  const bool hasPrices = request_.hasPrices();
  const auto addLine = [&](const QString& size, const QString& name, const QString& count,
                           const QStringList& costs, const QStringList& own) {
    QStringList cells{size};
    if (hasNames) cells << name;
    cells << count;
    if (hasPrices) cells << costs;
    addRow(section, cells << own);
  };
  QStringList own;
  for (const tables::CarriedColumn& column : stock.carried)
    own << QString::fromStdString(column.name);
  addLine(tr("Size"), tr("Name"), tr("Count"), {tr("Price"), tr("Cost")}, own);

  BillLine total;
  for (const BillLine& line : bill.lines) {
    own.clear();
    for (const QVariant& value : tables::carriedAttributes(stock, line.row))
      own << value.toString();
    const QString sides = wording::inFull(line.width) + " × " + wording::inFull(line.height) + ' ' +
                          QString::fromStdString(unit);
    addLine(
        sides.trimmed(), nameOf(line, stock), QString::number(line.count),
        {wording::inFull(line.cost / static_cast<double>(line.count)), wording::inFull(line.cost)},
        own);
    total.count += line.count;
    total.cost += line.cost;
  }
  addLine(tr("Total"), {}, QString::number(total.count), {"", wording::inFull(total.cost)}, {});
}

void CoverReport::addChosen(const Outcome& outcome, ReportSection& section) const {
  using wording::tr;
  const Candidates& candidates = *request_.candidates;
  section.inDegrees = candidates.inDegrees();
  const auto addLine = [&](const QString& feature, const QString& cost, const QString& gain,
                           const QString& locked) {
    QStringList cells{feature};
    if (candidates.hasCosts()) cells << cost;
    cells << gain;
    if (candidates.hasLocks()) cells << locked;
    addRow(section, cells);
  };
  if (!outcome.chosen.empty())
    addLine(tr("Feature"), tr("Cost"), tr("It alone covers"), tr("Locked"));
  for (const Chosen& one : outcome.chosen) {
    const QgsFeature& feature = candidates.feature(one.candidate);
    section.sheets.push_back(
        {ringOf({boundsOf({one.polygons})}),
         outcome.chosen.size() <= kMostFootprintCaptions ? std::to_string(feature.id()) : "", false,
         one.polygons});
    if (section.sheets.size() > kMostPagesListed) continue;
    addLine(wording::nameOf(feature), wording::inFull(one.cost),
            one.gain ? wording::perCent(*one.gain) : "", one.locked ? tr("yes") : "");
  }
  if (outcome.chosen.size() > kMostPagesListed)
    addRow(section, {QString("and %1 more").arg(outcome.chosen.size() - kMostPagesListed)});
}

void CoverReport::addPageList(const Outcome& outcome, ReportSection& section) const {
  const std::string& unit = outcome.unit;
  const bool hasSizes = outcome.solution.sizes.size() > 1;
  const bool hasAreas = !outcome.target.polygons.empty();
  QStringList header{"Page", "Label", hasSizes ? "Size" : "Orientation"};
  if (request_.isStrip)
    header << "From"
           << "To"
           << "Angle";
  if (hasAreas) header << "Filled";
  addRow(section, header << "Above"
                         << "Right"
                         << "Below"
                         << "Left");

  for (std::size_t index = 0; index < std::min(outcome.pages.size(), kMostPagesListed); ++index) {
    const Page& page = outcome.pages[index];
    const auto [box, angle] = outcome.solution.sheets[page.sheet].rectangle;
    QStringList cells{QString::number(outcome.numbering(request_).numberOf(index + 1)),
                      QString::fromStdString(page.label),
                      hasSizes ? sidesText(box.width(), box.height(), unit) : orientationOf(box)};
    if (request_.isStrip) {
      const StripPage& stretch = outcome.solution.strip[page.sheet];
      cells << wording::figure(stretch.from, unit) << wording::figure(stretch.to, unit)
            << QString::number(std::lround(angle)) + "°";
    }
    if (hasAreas) cells << QString::number(std::lround(100 * page.fill)) + "%";
    for (const auto& side : page.allNeighbours)
      cells << pageListText(side, outcome.numbering(request_));
    addRow(section, cells);
  }
  if (outcome.pages.size() > kMostPagesListed) {
    addRow(section, {QString("and %1 more").arg(outcome.pages.size() - kMostPagesListed)});
  }
}

std::string CoverReport::sectionOn(const Outcome& outcome, const QString& heading) const {
  ReportSection section{heading.toStdString(), {}, {}, outcome.gaps};
  addFigures(outcome, section);
  for (const Page& page : outcome.pages) {
    section.sheets.push_back(
        {outcome.outlineOf(page.sheet),
         std::to_string(outcome.numbering(request_).numberOf(section.sheets.size() + 1)),
         !outcome.answered()});
  }
  if (request_.candidates != nullptr) {
    addChosen(outcome, section);
  } else if (outcome.answered() && request_.isOrder) {
    addOrder(outcome.bill, outcome.unit, section);
  } else if (outcome.answered()) {
    addPageList(outcome, section);
  } else {
    section.witnesses = outcome.solution.witnesses;
  }
  return sectionHtml(outcome.frame.toMap(outcome.target), section);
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
    addFigure(all, "Total cost", wording::inFull(totals["COST"].toDouble()));
  }
  const auto covered = std::ranges::find_if(outcomes, &Outcome::answered);
  if (covered != outcomes.end()) addOrder(totalBill(outcomes), covered->unit, all);
  std::vector<std::string> sections{sectionHtml({}, all)};
  for (const Outcome& outcome : outcomes) {
    reporter.throwIfCancelled();
    sections.push_back(sectionOn(outcome, outcome.key.isNull() ? "NULL" : outcome.key.toString()));
  }
  return sections;
}

}  // namespace rectcover::host
