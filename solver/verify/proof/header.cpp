#include "solver/verify/proof/header.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "solver/verify/proof/edges.h"

namespace rectcover::proof_check {
namespace {

constexpr std::string_view kFormatName = "rectcover-proof";
constexpr std::int64_t kNewestVersion = 2;
/// Stands for an unlimited count, and for any that is larger.
constexpr std::size_t kCountCap = 1'000'000'000'000'000;

std::string shortest(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// The bounds, and the centre and length of the outline.
std::array<double, 7> outlineFigures(const Target& target) {
  Box bounds{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  Point moment;
  double length = 0;
  for (const EdgeRun& chain : chainsOf(target)) {
    for (std::size_t edge = 0; edge < chain.points.size(); ++edge) {
      const Point from = chain.points[edge];
      const Point to = chain.after(edge);
      include(bounds, from);
      const double piece = std::hypot(to.x - from.x, to.y - from.y);
      length += piece;
      moment = {moment.x + piece * (from.x + to.x) / 2, moment.y + piece * (from.y + to.y) / 2};
    }
  }
  if (bounds.x0 > bounds.x1) return {};
  const Point centre = length > 0 ? Point{moment.x / length, moment.y / length} : Point{};
  return {bounds.x0, bounds.y0, bounds.x1, bounds.y1, centre.x, centre.y, length};
}

/// The count of each size, whatever the order and the splitting of the rows.
std::map<std::pair<double, double>, std::size_t> countsBySize(const Instance& instance) {
  std::map<std::pair<double, double>, std::size_t> counts;
  for (const Size& size : instance.sizes) {
    if (size.count == std::size_t{0}) continue;
    std::size_t& count = counts[{size.width, size.height}];
    count = std::min(count + std::min(size.count.value_or(kCountCap), kCountCap), kCountCap);
  }
  return counts;
}

bool agree(double written, double actual, double scale) {
  return std::abs(written - actual) <= 1e-8 * std::max(scale, std::abs(actual));
}

[[noreturn]] void rejectAsForeign(const std::string& what) {
  throw Rejection("The proof was made for " + what + ".");
}

void checkSizes(Words& words, const Instance& instance) {
  const auto counts = countsBySize(instance);
  words.expect("sizes");
  if (const std::size_t listed = words.index(kCountCap); listed != counts.size()) {
    rejectAsForeign("other sizes: it lists " + std::to_string(listed) + " and the table has " +
                    std::to_string(counts.size()));
  }
  const auto describe = [](std::size_t count, double width, double height) {
    return std::to_string(count) + " of " + shortest(width) + " x " + shortest(height);
  };
  for (const auto& [sides, count] : counts) {
    const double width = words.real();
    const double height = words.real();
    const std::size_t listed = words.index(kCountCap + 1);
    if (words.atEnd()) words.fail("the argument is missing");
    if (!agree(width, sides.first, 0) || !agree(height, sides.second, 0) || listed != count) {
      rejectAsForeign("other sizes or another overlap: it has " + describe(listed, width, height) +
                      " where this problem has " + describe(count, sides.first, sides.second));
    }
  }
}

}  // namespace

std::string headerOf(const Instance& instance, int version) {
  std::string text = std::string(kFormatName) + ' ' + std::to_string(version) + "\ntarget";
  for (const double figure : outlineFigures(instance.target)) text += ' ' + shortest(figure);
  text += "\nmargin " + shortest(instance.margin);
  text += instance.quarterTurns ? "\nturns 1" : "\nturns 0";
  const auto counts = countsBySize(instance);
  text += "\nsizes " + std::to_string(counts.size()) + '\n';
  for (const auto& [sides, count] : counts) {
    text += shortest(sides.first) + ' ' + shortest(sides.second) + ' ' + std::to_string(count);
    text += '\n';
  }
  return text;
}

void checkHeader(Words& words, const Instance& instance) {
  if (words.atEnd() || words.next() != kFormatName) {
    throw Rejection("This is not a proof: it does not begin with 'rectcover-proof'.");
  }
  if (const std::int64_t version = words.whole(1, 1'000'000); version > kNewestVersion) {
    throw Rejection("The proof has format version " + std::to_string(version) +
                    ", which needs a newer rectcover.");
  }
  words.expect("target");
  const std::array<double, 7> figures = outlineFigures(instance.target);
  const double extent = std::max(figures[2] - figures[0], figures[3] - figures[1]);
  bool sameTarget = true;
  for (const double figure : figures) sameTarget &= agree(words.real(), figure, extent);
  // A number is compared only once the next word shows that it was not cut short.
  words.expect("margin");
  if (!sameTarget) rejectAsForeign("another target, or for another CRS or angle");
  const double margin = words.real();
  words.expect("turns");
  if (!agree(margin, instance.margin, 0)) {
    rejectAsForeign("another margin: " + shortest(margin) + ", not " + shortest(instance.margin));
  }
  if ((words.whole(0, 1) == 1) != instance.quarterTurns) {
    rejectAsForeign(instance.quarterTurns ? "rectangles that may not turn"
                                          : "rectangles that may turn");
  }
  checkSizes(words, instance);
}

}  // namespace rectcover::proof_check
