// Turns sheets into the pages of a map book.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/solver.h"

namespace rectcover {

/// The sides of a sheet as it is printed, at its own angle.
enum Side : std::size_t { Up, Right, Down, Left };

enum class PageOrder {
  Automatic,   ///< Along a route. Otherwise island by island, each in reading order.
  Reading,     ///< Rows from the top, each from the left, as seen at the sheets' common angle.
  Along,       ///< Along the lines, or from one end of a long polygon to the other.
  Serpentine,  ///< Rows from the top, from the left and from the right in turn.
  AsGiven,     ///< The order of the list of sheets.
};

struct Page {
  std::size_t sheet = 0;  ///< Its index in the list of sheets.
  /// Letters for the row, or for the stretch of a route, then the place in it: "B3".
  std::string label;
  /// By Side, the number of the page on which most of the target that crosses that side goes on.
  /// Where none crosses, the page that carries on most of the side; 0 where there is none.
  std::array<std::size_t, 4> neighbours = {};
  /// The share of the sheet that the target's polygons fill, from 0 to 1.
  double fill = 0;
  /// By Side, every such page without slivers, from left to right or from top to bottom. It holds
  /// the page in `neighbours`.
  std::array<std::vector<std::size_t>, 4> allNeighbours = {};
};

/// The letters of a label's row, from 0: A to Z, then AA, as in a spreadsheet.
std::string rowLetters(std::size_t row);

/// The pages in order: the first is page 1. The sheets need not be a cover. The target is in map
/// coordinates, may be empty, and has been through dissolved(). Gives no pages after Cancel.
std::vector<Page> pagesOf(const Target& dissolvedTarget, const std::vector<Rectangle>& sheets,
                          PageOrder order, Observer& observer);

/// In the automatic order, for any target. Throws InvalidProblem for an invalid polygon.
std::vector<Page> pagesOf(const Target& target, const std::vector<Rectangle>& sheets);

}  // namespace rectcover
