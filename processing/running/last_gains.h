// What the last rectangles of a result buy, so that a user can choose a budget.
#pragma once

#include "processing/report/report.h"
#include "processing/running/request.h"

namespace rectcover::host {

/// "The last tile adds 0.02% of the target." Empty if none can be dropped.
QString lastGainText(const Solution& solution, const QString& noun);
/// The same, and then the shares that fewer of them cover.
QString tailText(const Solution& solution, Goal goal, const QString& noun);
/// Those shares as one figure or, if the rectangles are few by request, as a chart and a table.
void addTail(const Solution& solution, Goal goal, const QString& noun, bool inFull,
             ReportSection& section);

}  // namespace rectcover::host
