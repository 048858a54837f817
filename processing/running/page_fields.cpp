#include "processing/running/page_fields.h"

#include <algorithm>
#include <cmath>

#include "processing/base/compat.h"
#include "processing/reading/strip_route.h"

namespace rectcover::host {

PageNumbering pageNumberingOf(const Run& run) {
  const int firstPage = run.whole("FIRST_PAGE");
  if (run.isSet("FIRST_PAGE") && firstPage < 1) {
    throw QgsProcessingException(run.label("FIRST_PAGE") + " must be 1 or more.");
  }
  return {static_cast<PageOrder>(run.choice("ORDER")),
          std::max(1, firstPage),
          {},
          run.flag("REVERSE"),
          run.text("ORDER_FIELD")};
}

QString orientationOf(const Box& box) {
  if (std::abs(box.width() - box.height()) <= 1e-6 * box.width()) return "square";
  return box.width() > box.height() ? "landscape" : "portrait";
}

QString pageListText(const std::vector<std::size_t>& pages, const PageNumbering& numbering) {
  QStringList numbers;
  for (const std::size_t page : pages) numbers << QString::number(numbering.numberOf(page));
  return numbers.join(", ");
}

QgsFields pageFields() {
  QgsFields fields;
  fields.append(compat::integerField("page"));
  fields.append(compat::textField("label"));
  // In the order of Side.
  const QStringList sides{"up", "right", "down", "left"};
  for (const QString& side : sides) fields.append(compat::integerField("page_" + side));
  fields.append(compat::textField("orient"));
  for (const char* name : {"angle", "scale", "fill"}) fields.append(compat::realField(name));
  for (const QString& side : sides) fields.append(compat::textField("all_" + side));
  for (const char* name : {"page_prev", "page_next"}) fields.append(compat::integerField(name));
  return fields;
}

QgsAttributes pageAttributes(const std::vector<Page>& pages, std::size_t index,
                             const Rectangle& sheet, std::optional<double> scale,
                             const PageNumbering& numbering) {
  const auto numberOrNull = [&](std::size_t page) {
    return page >= 1 && page <= pages.size() ? QVariant(numbering.numberOf(page)) : QVariant();
  };
  const Page& page = pages[index];
  QgsAttributes attributes;
  attributes << numberOrNull(index + 1) << QString::fromStdString(page.label);
  for (const std::size_t neighbour : page.neighbours) attributes << numberOrNull(neighbour);
  attributes << orientationOf(sheet.box) << sheet.angle << (scale ? QVariant(*scale) : QVariant())
             << std::round(page.fill * 1e6) / 1e6;
  for (const std::vector<std::size_t>& side : page.allNeighbours) {
    attributes << (side.empty() ? QVariant() : QVariant(pageListText(side, numbering)));
  }
  attributes << numberOrNull(index) << numberOrNull(index + 2);
  return attributes;
}

QgsFields stripFields() {
  QgsFields fields;
  for (const char* name : {"from_dist", "to_dist"}) fields.append(compat::realField(name));
  fields.append(compat::textField("match"));
  fields.append(compat::realField("route_lap"));
  fields.append(compat::integerField("route_back"));
  fields.append(compat::textField("route_by"));
  return fields;
}

QgsAttributes stripAttributes(const StripPage& page, const PageNumbering& numbering) {
  const auto numberOf = [&](std::size_t other) { return numbering.numberOf(other); };
  QgsAttributes attributes;
  attributes << page.from << page.to << matchTextOf(matchLinesOf(page, numberOf)) << page.overlap
             << (numbering.isReversed ? 1 : 0)
             << (numbering.stageField.isEmpty() ? QVariant() : numbering.stageField);
  return attributes;
}

}  // namespace rectcover::host
