// The HTML report: one file that needs no other, with a picture and figures for each target.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::host {

using ReportFigures = std::vector<std::pair<std::string, std::string>>;

struct ReportSheet {
  Ring corners;
  std::string caption;
  bool flagged = false;  ///< Drawn dashed: redundant, or part of an attempt that is no cover.
};

/// Shapes are in map coordinates. Text is UTF-8, and is escaped here.
struct ReportSection {
  std::string heading;
  ReportFigures figures;
  std::vector<ReportSheet> sheets = {};
  std::vector<Polygon> gaps = {};
  std::vector<Point> witnesses = {};
  std::vector<std::vector<std::string>> pageList = {};  ///< Its first row is the header.
};

/// Detail that the picture is too small to show is left out, so that a section stays light.
std::string sectionHtml(const Target& target, const ReportSection& section);

std::string reportHtml(const std::string& title, const std::vector<std::string>& sections);

}  // namespace rectcover::host
