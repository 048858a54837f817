// Covers a target with rectangles of given sizes, or proves that it cannot be done.
// This folder is the solver's whole public interface. It needs neither Qt nor QGIS.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace rectcover {

struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

struct Box {
  double x0 = 0;
  double y0 = 0;
  double x1 = 0;
  double y1 = 0;
  [[nodiscard]] double width() const { return x1 - x0; }
  [[nodiscard]] double height() const { return y1 - y0; }
  bool operator==(const Box&) const = default;
};

/// A closed ring, either way round. The first point is not repeated at the end.
using Ring = std::vector<Point>;
using Line = std::vector<Point>;

struct Polygon {
  Ring shell;
  std::vector<Ring> holes = {};
};

/// What must be covered. Each polygon must be valid; different ones may overlap.
struct Target {
  std::vector<Polygon> polygons = {};
  std::vector<Line> lines = {};
  std::vector<Point> points = {};
};

/// One row of the stock, in full sizes.
struct Size {
  double width = 0;
  double height = 0;
  std::optional<std::size_t> count = 1;  ///< Empty means unlimited.
  std::optional<double> cost = {};       ///< Empty means the area.
};
inline constexpr std::nullopt_t kUnlimited = std::nullopt;

enum class Goal { AnyCover, Fewest, Cheapest, WidestMargin, SmallestFactor };

/// A placed rectangle. The box is in the layout's frame; corners() gives it on the map.
struct Placement {
  std::size_t size = 0;  ///< Its row in Problem::sizes.
  Box box = {};
  bool turned = false;  ///< Width and height are swapped.
  bool locked = false;  ///< The solver may neither move nor drop it.
};

/// The corners of a raster's pixels.
struct Lattice {
  Point origin;
  double stepX = 1;
  double stepY = 1;
};

/// An upright box on the map, such as an image's, that rectangles should stay in.
struct Extent {
  Box box;
  /// No rectangle leaves it, and margin and overlap are not demanded beyond it. Otherwise the
  /// rectangles only move into it as far as that costs nothing.
  bool strict = true;
};

struct Problem {
  Target target;
  std::vector<Size> sizes;
  Goal goal = Goal::AnyCover;
  double margin = 0;   ///< The union reaches at least this far beyond the target.
  double overlap = 0;  ///< The target stays covered with each side moved in by half of this.
  bool quarterTurns = false;
  double angle = 0;          ///< Degrees anticlockwise, about (0, 0), of the whole layout.
  bool searchAngle = false;  ///< Choose the angle as well. Only the area bound is then claimed.
  bool tidyRows = false;     ///< Rectangles stand in horizontal rows. Each row is of one size.
  std::optional<Lattice> snap = {};   ///< Corners lie on it. Sizes must be whole steps; no angle.
  std::vector<Placement> start = {};  ///< A layout to repair or improve, in the layout's frame.
  bool wantProof = false;             ///< Fill Result::proof when the answer is Impossible.
  bool wantPartial = false;           ///< Work on Result::partial even then.
  std::string unit = {};              ///< The unit of length in messages, such as "m".
  /// dissolved(target), where the caller has it already. It must outlive the call. The final check
  /// does not rely on it.
  const Target* dissolvedTarget = nullptr;
  /// If there are any, they make up the target, and each lies whole in one rectangle, with the
  /// margin. One that fits in no size is listed in Result::tooLarge and covered like any target.
  std::vector<Target> wholeFeatures = {};
  std::optional<Extent> within = {};  ///< Not with an angle.
};

/// Larger problems are refused with InvalidProblem.
inline constexpr std::size_t kMaxVertices = 10'000'000;
inline constexpr std::size_t kMaxSizes = 100'000;
inline constexpr std::size_t kMaxRectangles = 500'000;

struct Limits {
  double seconds = 10;
  std::uint64_t seed = 1;
  unsigned threads = 0;   ///< 0 means all cores.
  std::int64_t work = 0;  ///< Steps of about a millisecond, counted without a clock; 0 is no limit.
};

/// Follows a run. Every call comes on the thread that called solve().
class Observer {
 public:
  virtual ~Observer() = default;
  /// Asked many times a second. True ends the run with Result::cancelled.
  virtual bool cancelled() { return false; }
  virtual void progress(double /*fraction*/) {}
  virtual void message(const std::string& /*line*/) {}
};

enum class Status { Covered, Impossible, Undecided };

/// A feature that is to be kept whole, but fits in no size.
struct OversizeFeature {
  std::size_t feature = 0;  ///< Its index in Problem::wholeFeatures.
  double width = 0;         ///< Of the rectangle that would hold it and its margin, at the angle.
  double height = 0;
};

struct Result {
  Status status = Status::Undecided;
  std::string reason;                 ///< One line for the user.
  std::vector<Placement> rectangles;  ///< A checked cover; empty unless Covered.
  std::vector<Placement> partial;     ///< The best attempt; empty when Covered.
  double angle = 0;                   ///< The layout's angle, given or found.
  double cost = 0;
  double factor = 1;                     ///< The common factor on all sizes.
  std::optional<double> clearance;       ///< The Euclidean margin reached.
  std::optional<double> lowerBound;      ///< Proved: a count, a cost or a factor, by the goal.
  std::optional<double> upperBound;      ///< Proved, for the widest margin.
  bool optimal = false;                  ///< The cover meets its bound.
  std::optional<std::size_t> gridCount;  ///< What a plain grid takes, where the stock allows one.
  std::string proof;                     ///< See Problem::wantProof and docs/proofs.md.
  std::vector<Point> witnesses;          ///< Points on the map where the trouble is.
  bool cancelled = false;
  std::vector<OversizeFeature> tooLarge;  ///< In rising order.
};

/// The problem makes no sense or is too large. The text names the cause and the cure.
class InvalidProblem : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Safe to call from several threads at once. Throws InvalidProblem.
Result solve(const Problem& problem, const Limits& limits, Observer& observer);
Result solve(const Problem& problem, const Limits& limits = {});

struct ProofVerdict {
  bool valid = false;
  std::string message;  ///< What was proved, or where the proof fails.
};

/// Checks in exact arithmetic that `proof` rules out every cover. Throws InvalidProblem.
ProofVerdict checkProof(const Problem& problem, std::string_view proof, Observer& observer);

/// The corners on the map, anticlockwise from the lower left, of a box in a layout's frame.
std::array<Point, 4> corners(const Box& box, double angle);

}  // namespace rectcover
