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
  std::vector<Polygon> footprint = {};  ///< Drawn in place of `corners`, if there is one.
};

/// How the share that is covered grows with what is spent.
struct ReportCurve {
  std::string heading;
  std::string note;
  std::string end;            ///< What is spent in all.
  std::vector<Point> points;  ///< Both run from 0 to 1. Without any, nothing is shown.
  std::vector<std::vector<std::string>> table;  ///< Its first row is the header.
};

/// Shapes are in map coordinates. Text is UTF-8, and is escaped here.
struct ReportSection {
  std::string heading;
  ReportFigures figures;
  std::vector<ReportSheet> sheets = {};
  std::vector<Polygon> gaps = {};
  std::vector<Point> witnesses = {};
  std::vector<std::vector<std::string>> list =
      {};  ///< Pages or pieces. Its first row is the header.
  ReportCurve curve = {};
  bool inDegrees = false;  ///< Longitudes are drawn as long as they are in the middle.
};

/// Detail that the picture is too small to show is left out, so that a section stays light.
std::string sectionHtml(const Target& target, const ReportSection& section);

std::string reportHtml(const std::string& title, const std::vector<std::string>& sections);

}  // namespace rectcover::host
