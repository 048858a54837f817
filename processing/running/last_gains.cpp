#include "processing/running/last_gains.h"

#include <algorithm>

#include "processing/base/wording.h"
#include "processing/running/report_output.h"

namespace rectcover::host {
namespace {

/// The other goals take no budget.
bool hasTailToShow(const Solution& solution, Goal goal) {
  return solution.tail.size() > 1 && goal != Goal::WidestMargin && goal != Goal::SmallestFactor;
}

double priceOf(const Subset& subset, Goal goal) {
  return goal == Goal::Cheapest ? subset.cost : static_cast<double>(subset.count);
}

/// For each of these falling parts of the whole price, the largest subset that it pays for.
std::vector<Subset> subsetsFor(std::initializer_list<double> parts, const Solution& solution,
                               Goal goal) {
  const std::vector<Subset>& tail = solution.tail;
  std::vector<Subset> subsets;
  for (const double part : parts) {
    const auto found = std::find_if(tail.begin() + 1, tail.end(), [&](const Subset& subset) {
      return priceOf(subset, goal) <= part * priceOf(tail.front(), goal);
    });
    const Subset& subset = found == tail.end() ? tail.back() : *found;
    if (subset.count > 0 && (subsets.empty() || subset.count < subsets.back().count))
      subsets.push_back(subset);
  }
  return subsets;
}

/// "99.4% with 50, 95.1% with 42"
QString fewerText(const Solution& solution, Goal goal) {
  QStringList items;
  for (const Subset& subset : subsetsFor({0.9, 0.75, 0.5}, solution, goal)) {
    const QString item = wording::tr("%1 with %2")
                             .arg(wording::perCent(subset.share), QString::number(subset.count));
    items << (goal == Goal::Cheapest
                  ? wording::tr("%1 (cost %2)").arg(item, wording::inFull(subset.cost))
                  : item);
  }
  return items.join(", ");
}

}  // namespace

QString lastGainText(const Solution& solution, const QString& noun) {
  const std::vector<Subset>& tail = solution.tail;
  if (tail.size() < 2 || tail[1].count == 0) return {};
  return wording::tr("The last %1 adds %2 of the target.")
      .arg(noun, wording::perCent(tail[0].share - tail[1].share));
}

QString tailText(const Solution& solution, Goal goal, const QString& noun) {
  if (!hasTailToShow(solution, goal) || fewerText(solution, goal).isEmpty()) return {};
  return lastGainText(solution, noun) + ' ' +
         wording::tr("Fewer of these %1s cover %2.").arg(noun, fewerText(solution, goal));
}

void addTail(const Solution& solution, Goal goal, const QString& noun, bool inFull,
             ReportSection& section) {
  using wording::tr;
  if (!hasTailToShow(solution, goal) || fewerText(solution, goal).isEmpty()) return;
  if (!inFull) return addFigure(section, tr("Fewer of them cover"), fewerText(solution, goal));

  const bool isCost = goal == Goal::Cheapest;
  ReportCurve& curve = section.curve;
  curve.heading = tr("What the last %1s buy").arg(noun).toStdString();
  curve.note = tr("The %1s are dropped one by one, the least useful first. A new run with a "
                  "smaller budget starts afresh, and may cover more.")
                   .arg(noun)
                   .toStdString();
  const double whole = priceOf(solution.tail.front(), goal);
  curve.end = (isCost ? tr("cost %1").arg(wording::inFull(whole))
                      : wording::counted(solution.tail.front().count, noun))
                  .toStdString();
  std::vector<Subset> steps = solution.tail;
  if (solution.tail.back().count == 1) steps.emplace_back();
  for (const Subset& subset : steps)
    curve.points.push_back({whole > 0 ? priceOf(subset, goal) / whole : 0, subset.share});

  const auto addLine = [&](const QString& count, const QString& cost, const QStringList& rest) {
    auto& row = curve.table.emplace_back(1, count.toStdString());
    if (isCost) row.push_back(cost.toStdString());
    for (const QString& cell : rest) row.push_back(cell.toStdString());
  };
  addLine(tr("Number"), tr("Cost"), {tr("Share covered"), tr("The last one adds")});
  std::vector<Subset> shown = subsetsFor({1, 0.95, 0.9, 0.75, 0.5, 0.25}, solution, goal);
  shown.insert(shown.begin(), solution.tail.front());
  for (const Subset& subset : shown) {
    const auto next = std::ranges::find(steps, subset.count - 1, &Subset::count);
    addLine(QString::number(subset.count), wording::inFull(subset.cost),
            {wording::perCent(subset.share),
             next == steps.end() ? "" : wording::perCent(subset.share - next->share)});
  }
}

}  // namespace rectcover::host
