// What the report says about covers: the figures that matter for the goal, and the pages or
// the pieces to order.
#pragma once

#include <string>
#include <vector>

#include "processing/report/report.h"
#include "processing/running/request.h"

namespace rectcover::host {

class CoverReport {
 public:
  CoverReport(const Request& request, QString noun) : request_(request), noun_(std::move(noun)) {}

  [[nodiscard]] std::string sectionOn(const Outcome& outcome, const QString& heading) const;
  /// The totals, then each target.
  [[nodiscard]] std::vector<std::string> sectionsOnBatch(const std::vector<Outcome>& outcomes,
                                                         const QVariantMap& totals,
                                                         Reporter& reporter) const;

 private:
  void addFigures(const Outcome& outcome, ReportSection& section) const;
  void addGoal(const Outcome& outcome, ReportSection& section) const;
  void addChosen(const Outcome& outcome, ReportSection& section) const;
  void addOrder(const Bill& bill, const std::string& unit, ReportSection& section) const;
  void addPageList(const Outcome& outcome, ReportSection& section) const;

  const Request& request_;
  QString noun_;
};

}  // namespace rectcover::host
