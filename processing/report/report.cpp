#include "processing/report/report.h"

#include <QString>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// The picture's longer side. Coordinates are whole numbers, which no locale can spoil.
constexpr double kPictureSide = 4000;
constexpr double kPictureBorder = 40;
constexpr double kFinestDetail = 2;
constexpr long kSmallestCaption = 36;
constexpr long kLargestCaption = 130;

constexpr const char* kReportStyle = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 70em; margin: 2em auto;
       padding: 0 1em }
section { border-top: 1px solid #ccc; padding-bottom: 1.5em; overflow: hidden;
          break-inside: avoid }
svg { float: left; width: 55%; max-height: 40em; margin-right: 3% }
table { width: 41%; border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .25em 1em .25em 0;
         border-bottom: 1px solid #eee }
.list { clear: both; width: 100%; margin-top: 1.5em }
th { font-weight: normal; color: #666 }
path { vector-effect: non-scaling-stroke; stroke-linejoin: round; stroke-linecap: round;
       fill-rule: evenodd }
.target { fill: #e9e4cf; stroke: #8a8464 }
.gap { fill: #e31a1c; fill-opacity: .6; stroke: #e31a1c }
.line { fill: none; stroke-width: 2 }
.point { stroke-width: 6 }
.sheet { fill: #1f78b4; fill-opacity: .14; stroke: #1f5f94 }
.flagged { fill: #ff7f00; stroke: #b35900; stroke-dasharray: 6 4 }
text { text-anchor: middle; dominant-baseline: central; font-weight: bold; fill: #123a5c }
h3 { clear: both; padding-top: 1em }
.curve { fill: none; stroke: #1f5f94; stroke-width: 2.5 }
.rule { fill: none; stroke: #ddd }
.chart text { font-size: 75px; font-weight: normal; fill: #666; text-anchor: end }
.steps { width: 41% }
)";

std::string escapedHtml(const std::string& text) {
  return QString::fromStdString(text).toHtmlEscaped().toStdString();
}

/// Keeps a vertex only where the line strays from its heading, or turns back, by over `detail`.
Line thinned(const Line& line, double detail) {
  if (line.size() < 3) return line;
  Line kept{line.front()};
  Point heading;
  double reached = 0;
  for (std::size_t index = 1; index < line.size(); ++index) {
    const auto offset = [&] {
      return Point{line[index].x - kept.back().x, line[index].y - kept.back().y};
    };
    const double along = offset().x * heading.x + offset().y * heading.y;
    const double aside = offset().x * heading.y - offset().y * heading.x;
    if (std::abs(aside) > detail || along < reached - detail) {
      kept.push_back(line[index - 1]);
      heading = {};
      reached = 0;
    } else {
      reached = std::max(reached, along);
    }
    if (const double length = std::hypot(offset().x, offset().y); reached == 0 && length > detail) {
      heading = {offset().x / length, offset().y / length};
      reached = length;
    }
  }
  kept.push_back(line.back());
  return kept;
}

class Picture {
 public:
  Picture(const Box& bounds, bool inDegrees) : bounds_(bounds) {
    if (inDegrees) squeeze_ = std::max(0.05, std::cos(centreOf(bounds).y * std::numbers::pi / 180));
    const double side = std::max(squeeze_ * bounds.width(), bounds.height());
    zoom_ = side > 0 ? kPictureSide / side : 1;
  }

  void addShapes(const Target& shapes, const std::string& style) {
    for (const Polygon& polygon : shapes.polygons) {
      std::string path = pathThrough(polygon.shell) + "Z";
      for (const Ring& hole : polygon.holes) path += pathThrough(hole) + "Z";
      addPath(path, style);
    }
    std::string lines;
    for (const Line& line : shapes.lines) lines += pathThrough(line);
    addPath(lines, style + " line");
    std::set<std::string> spots;
    for (const Point& point : shapes.points) spots.insert(pathThrough({point}));
    std::string points;
    for (const std::string& spot : spots) points += spot + "h1";
    addPath(points, style + " point");
  }

  void addSheet(const ReportSheet& sheet) {
    if (!sheet.footprint.empty()) return addShapes({sheet.footprint}, "sheet");
    addPath(pathThrough(sheet.corners) + "Z", sheet.flagged ? "sheet flagged" : "sheet");
  }

  void addCaption(const ReportSheet& sheet) {
    Box box = kNoBox;
    for (const Point& corner : sheet.corners) box = hull(box, boxOf(corner));
    const long size = std::lround(zoom_ * std::min(squeeze_ * box.width(), box.height()) / 3);
    if (size < kSmallestCaption || sheet.caption.empty()) return;
    const auto [x, y] = placeOf(centreOf(box));
    body_ += "<text x=\"" + std::to_string(x) + "\" y=\"" + std::to_string(y) + "\" font-size=\"" +
             std::to_string(std::min(size, kLargestCaption)) + "\">" + escapedHtml(sheet.caption) +
             "</text>\n";
  }

  [[nodiscard]] std::string svg() const {
    const auto side = [&](double length) {
      return std::to_string(std::lround(zoom_ * length + 2 * kPictureBorder));
    };
    return R"(<svg role="img" aria-label="The target and its rectangles" viewBox="0 0 )" +
           side(squeeze_ * bounds_.width()) + " " + side(bounds_.height()) + "\">\n" + body_ +
           "</svg>\n";
  }

 private:
  [[nodiscard]] std::pair<long, long> placeOf(Point point) const {
    return {std::lround(kPictureBorder + zoom_ * squeeze_ * (point.x - bounds_.x0)),
            std::lround(kPictureBorder + zoom_ * (bounds_.y1 - point.y))};
  }

  [[nodiscard]] std::string pathThrough(const std::vector<Point>& points) const {
    std::string path;
    for (const Point& point : thinned(points, kFinestDetail / zoom_)) {
      const auto [x, y] = placeOf(point);
      path += path.empty() ? 'M' : 'L';
      path += std::to_string(x) + " " + std::to_string(y);
    }
    return path;
  }

  void addPath(const std::string& path, const std::string& style) {
    if (!path.empty()) body_ += "<path class=\"" + style + "\" d=\"" + path + "\"/>\n";
  }

  Box bounds_;
  double zoom_ = 1;
  double squeeze_ = 1;
  std::string body_;
};

std::string pictureOf(const Target& target, const ReportSection& section) {
  const Target trouble{section.gaps, {}, section.witnesses};
  Box bounds = hull(boundsOf(target), boundsOf(trouble));
  for (const ReportSheet& sheet : section.sheets) {
    for (const Point& corner : sheet.corners) bounds = hull(bounds, boxOf(corner));
  }
  if (isEmpty(bounds)) return {};
  Picture picture(bounds, section.inDegrees);
  picture.addShapes(target, "target");
  for (const ReportSheet& sheet : section.sheets) picture.addSheet(sheet);
  picture.addShapes(trouble, "gap");
  for (const ReportSheet& sheet : section.sheets) picture.addCaption(sheet);
  return picture.svg();
}

std::string listHtml(const std::vector<std::vector<std::string>>& rows, const std::string& style) {
  if (rows.empty()) return {};
  std::string html = "<table class=\"" + style + "\">\n";
  for (const auto& row : rows) {
    const std::string tag = &row == rows.data() ? "th>" : "td>";
    html += "<tr>";
    for (const std::string& cell : row)
      html.append("<" + tag).append(escapedHtml(cell)).append("</" + tag);
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

std::string curveHtml(const ReportCurve& curve) {
  if (curve.points.empty()) return {};
  const auto xOf = [](double part) { return std::to_string(std::lround(260 + 2700 * part)); };
  const auto yOf = [](double share) { return std::to_string(std::lround(1260 - 1200 * share)); };
  const auto label = [&](double x, double y, const std::string& text) {
    return "<text x=\"" + xOf(x) + "\" y=\"" + yOf(y) + "\">" + escapedHtml(text) + "</text>\n";
  };
  std::string html = "<h3>" + escapedHtml(curve.heading) + "</h3>\n<p>" + escapedHtml(curve.note) +
                     "</p>\n" + R"(<svg class="chart" role="img" aria-label=")" +
                     escapedHtml(curve.heading) + "\" viewBox=\"0 0 3000 1420\">\n";
  for (int perCent = 0; perCent <= 100; perCent += 25) {
    html += R"(<path class="rule" d="M)" + xOf(0) + " " + yOf(perCent / 100.0) + "H" + xOf(1) +
            "\"/>\n" + label(-0.01, perCent / 100.0, std::to_string(perCent) + "%");
  }
  std::string path;
  for (const Point& point : thinned(curve.points, 5e-4))
    path.append(path.empty() ? "M" : "L").append(xOf(point.x)).append(" ").append(yOf(point.y));
  return html + R"(<path class="curve" d=")" + path + "\"/>\n" + label(0.01, -0.07, "0") +
         label(1, -0.07, curve.end) + "</svg>\n" + listHtml(curve.table, "steps");
}

}  // namespace

std::string sectionHtml(const Target& target, const ReportSection& section) {
  std::string html = "<section>\n<h2>" + escapedHtml(section.heading) + "</h2>\n" +
                     pictureOf(target, section) + "<table>\n";
  for (const auto& [name, value] : section.figures) {
    html += "<tr><th>" + escapedHtml(name) + "</th><td>" + escapedHtml(value) + "</td></tr>\n";
  }
  return html + "</table>\n" + curveHtml(section.curve) + listHtml(section.list, "list") +
         "</section>\n";
}

std::string reportHtml(const std::string& title, const std::vector<std::string>& sections) {
  std::string html = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n";
  html += "<title>" + escapedHtml(title) + "</title>\n<style>" + kReportStyle + "</style>\n";
  html += "</head>\n<body>\n<h1>" + escapedHtml(title) + "</h1>\n";
  for (const std::string& section : sections) html += section;
  return html + "</body>\n</html>\n";
}

}  // namespace rectcover::host
