// Counts, lists, figures and coordinates as messages and reports show them.
#pragma once

#include <QLocale>
#include <QStringList>

#include <algorithm>
#include <cmath>
#include <string>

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
  QString shown = items.mid(0, kShown).join(", ");
  if (items.size() <= kShown) return shown;
  return QString("%1 and %2 more").arg(shown, QString::number(items.size() - kShown));
}

/// "x, y", with enough digits to find the place on a map.
inline QString place(Point point) {
  return QString("%1, %2").arg(point.x, 0, 'g', 10).arg(point.y, 0, 'g', 10);
}

/// "12,345 m", "0.1235 m"
inline QString figure(double value, const std::string& unit = {}) {
  const QLocale english(QLocale::English);
  const QString number =
      std::abs(value) >= 1000 ? english.toString(value, 'f', 0) : english.toString(value, 'g', 4);
  return unit.empty() ? number : number + ' ' + QString::fromStdString(unit);
}

/// Rounded up, for a size that must be enough.
inline QString atLeast(double value, const std::string& unit = {}) {
  if (!(value > 0)) return figure(0, unit);
  const double step = std::min(1.0, std::pow(10, std::floor(std::log10(value)) - 3));
  return figure(std::ceil(value / step) * step, unit);
}

inline QString area(double value, const std::string& unit) {
  return figure(value, unit.empty() ? unit : unit + "²");
}

}  // namespace rectcover::host::wording
