// Counts, lists, figures and coordinates as messages and reports show them.
#pragma once

#include <qgsfeature.h>

#include <QCoreApplication>
#include <QLocale>
#include <QStringList>

#include <algorithm>
#include <cmath>
#include <string>

#include "rectcover/solver.h"

namespace rectcover::host::wording {

inline QString tr(const char* english) { return QCoreApplication::translate("rectcover", english); }

/// "7", or "7 (Sudan)" where the layer has a name field.
inline QString nameOf(const QgsFeature& feature) {
  const int nameField = feature.fields().lookupField("name");
  const QVariant value = feature.attribute(nameField);
  const QString name = value.isNull() ? QString() : value.toString();
  return QString::number(feature.id()) + (name.isEmpty() ? "" : " (" + name + ")");
}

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

/// With a full stop, so that another sentence can follow.
inline QString sentence(const QString& text) { return text.endsWith('.') ? text : text + '.'; }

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

/// A price or a side that is ordered, which figure() would round.
inline QString inFull(double value) {
  return QLocale(QLocale::English)
      .toString(QString::number(value, 'g', 10).toDouble(), 'f', QLocale::FloatingPointShortest);
}

/// "68.6%", "99.97%", "0.012%": only all is 100%, and only nothing is 0%. It is rounded down,
/// unless it is an upper bound.
inline QString perCent(double share, bool roundsUp = false) {
  const double fromEnd = 100 * std::min(share, 1 - share);
  if (fromEnd < 1e-10) return share < 0.5 ? "0%" : "100%";
  const int decimals = fromEnd >= 1 ? 1 : 1 - static_cast<int>(std::floor(std::log10(fromEnd)));
  const double step = std::pow(10, -decimals);
  const double steps = 100 * share / step;
  constexpr double kNoise = 1e-4;
  return QString::number(step * (roundsUp ? std::ceil(steps - kNoise) : std::floor(steps + kNoise)),
                         'f', decimals) +
         '%';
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
