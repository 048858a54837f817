// Counts, lists and coordinates as messages show them.
#pragma once

#include <QStringList>

#include "rectcover/solver.h"

namespace rectcover::host::wording {

/// "1 feature", "2 features".
template <typename Integer>
QString counted(Integer count, const QString& noun) {
  return QString("%1 %2%3").arg(QString::number(count), noun, count == 1 ? "" : "s");
}

/// The first ten items, and how many more there are.
inline QString shortList(const QStringList& items) {
  constexpr int kShown = 10;
  const QString shown = items.mid(0, kShown).join(", ");
  if (items.size() <= kShown) return shown;
  return QString("%1 and %2 more").arg(shown, QString::number(items.size() - kShown));
}

/// "x, y", with enough digits to find the place on a map.
inline QString place(Point point) {
  return QString("%1, %2").arg(point.x, 0, 'g', 10).arg(point.y, 0, 'g', 10);
}

}  // namespace rectcover::host::wording
