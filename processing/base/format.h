// Figures as the log and the report show them to people.
#pragma once

#include <QLocale>
#include <QString>

#include <cmath>
#include <string>

namespace rectcover::host {

/// "1 gap", "2 gaps"
inline QString counted(std::size_t count, const QString& noun) {
  return QString("%1 %2%3").arg(QString::number(count), noun, count == 1 ? "" : "s");
}

/// "12,345 m", "0.1235 m"
inline QString figureText(double value, const std::string& unit = {}) {
  const QLocale english(QLocale::English);
  const QString number =
      std::abs(value) >= 1000 ? english.toString(value, 'f', 0) : english.toString(value, 'g', 4);
  return unit.empty() ? number : number + ' ' + QString::fromStdString(unit);
}

inline QString areaText(double value, const std::string& unit) {
  return figureText(value, unit.empty() ? unit : unit + "²");
}

}  // namespace rectcover::host
