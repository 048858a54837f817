#include "processing/writing/report.h"

#include <QString>

#include <algorithm>
#include <cmath>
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
.pages { clear: both; width: 100%; margin-top: 1.5em }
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
  explicit Picture(const Box& bounds) : bounds_(bounds) {
    const double side = std::max(bounds.width(), bounds.height());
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
    for (const std::string& spot : spots) points += spot + "h0";
    addPath(points, style + " point");
  }

  void addSheet(const ReportSheet& sheet) {
    addPath(pathThrough(sheet.corners) + "Z", sheet.flagged ? "sheet flagged" : "sheet");
  }

  void addCaption(const ReportSheet& sheet) {
    Box box = kNoBox;
    for (const Point& corner : sheet.corners) box = hull(box, boxOf(corner));
    const long size = std::lround(zoom_ * std::min(box.width(), box.height()) / 3);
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
           side(bounds_.width()) + " " + side(bounds_.height()) + "\">\n" + body_ + "</svg>\n";
  }

 private:
  [[nodiscard]] std::pair<long, long> placeOf(Point point) const {
    return {std::lround(kPictureBorder + zoom_ * (point.x - bounds_.x0)),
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
  std::string body_;
};

std::string pictureOf(const Target& target, const ReportSection& section) {
  const Target trouble{section.gaps, {}, section.witnesses};
  Box bounds = hull(boundsOf(target), boundsOf(trouble));
  for (const ReportSheet& sheet : section.sheets) {
    for (const Point& corner : sheet.corners) bounds = hull(bounds, boxOf(corner));
  }
  if (isEmpty(bounds)) return {};
  Picture picture(bounds);
  picture.addShapes(target, "target");
  for (const ReportSheet& sheet : section.sheets) picture.addSheet(sheet);
  picture.addShapes(trouble, "gap");
  for (const ReportSheet& sheet : section.sheets) picture.addCaption(sheet);
  return picture.svg();
}

std::string pageListHtml(const std::vector<std::vector<std::string>>& rows) {
  if (rows.empty()) return {};
  std::string html = "<table class=\"pages\">\n";
  for (const auto& row : rows) {
    const std::string tag = &row == rows.data() ? "th>" : "td>";
    html += "<tr>";
    for (const std::string& cell : row)
      html.append("<" + tag).append(escapedHtml(cell)).append("</" + tag);
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

}  // namespace

std::string sectionHtml(const Target& target, const ReportSection& section) {
  std::string html = "<section>\n<h2>" + escapedHtml(section.heading) + "</h2>\n" +
                     pictureOf(target, section) + "<table>\n";
  for (const auto& [name, value] : section.figures) {
    html += "<tr><th>" + escapedHtml(name) + "</th><td>" + escapedHtml(value) + "</td></tr>\n";
  }
  return html + "</table>\n" + pageListHtml(section.pageList) + "</section>\n";
}

std::string reportHtml(const std::string& title, const std::vector<std::string>& sections) {
  std::string html = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n";
  html += "<title>" + escapedHtml(title) + "</title>\n<style>" + kReportStyle + "</style>\n";
  html += "</head>\n<body>\n<h1>" + escapedHtml(title) + "</h1>\n";
  for (const std::string& section : sections) html += section;
  return html + "</body>\n</html>\n";
}

}  // namespace rectcover::host
