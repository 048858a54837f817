#include "processing/running/page_fields.h"

#include <cmath>

#include "processing/base/compat.h"

namespace rectcover::host {
namespace {

QString orientationOf(const Box& box) {
  if (std::abs(box.width() - box.height()) <= 1e-6 * box.width()) return "square";
  return box.width() > box.height() ? "landscape" : "portrait";
}

}  // namespace

std::vector<Rectangle> sheetsOf(const std::vector<Placement>& placements, double angle) {
  std::vector<Rectangle> sheets;
  sheets.reserve(placements.size());
  for (const Placement& placement : placements) sheets.push_back({placement.box, angle});
  return sheets;
}

QgsFields pageFields() {
  QgsFields fields;
  fields.append(compat::integerField("page"));
  fields.append(compat::textField("label"));
  // In the order of Side.
  for (const char* name : {"page_up", "page_right", "page_down", "page_left"}) {
    fields.append(compat::integerField(name));
  }
  fields.append(compat::textField("orient"));
  for (const char* name : {"angle", "scale", "fill"}) fields.append(compat::realField(name));
  return fields;
}

QgsAttributes pageAttributes(std::size_t number, const Page& page, const Rectangle& sheet,
                             std::optional<double> scale) {
  QgsAttributes attributes;
  attributes << static_cast<qlonglong>(number) << QString::fromStdString(page.label);
  for (const std::size_t neighbour : page.neighbours) {
    attributes << (neighbour > 0 ? QVariant(static_cast<qlonglong>(neighbour)) : QVariant());
  }
  attributes << orientationOf(sheet.box) << sheet.angle << (scale ? QVariant(*scale) : QVariant())
             << std::round(page.fill * 1e6) / 1e6;
  return attributes;
}

}  // namespace rectcover::host
