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
#include <utility>
#include <vector>

#include "rectcover/message.h"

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

/// What an overlap can say beyond one length.
struct Laps {
  /// Along the layout's width and height. Each takes the place of the overlap on its axis.
  std::optional<double> x = {};
  std::optional<double> y = {};
  bool areShares = false;  ///< All three are shares, below 1, of each rectangle's own side.
  /// The overlap is wanted where rectangles meet, and not at the target's edge: the target within a
  /// box of the overlap's size, centred on any of its points, lies in one rectangle.
  bool seamsOnly = false;
  bool operator==(const Laps&) const = default;
};

/// How much of the target is to be covered, if not all. A place counts where it has its margin and
/// its overlap, and a feature that is to be kept whole counts only if it is.
struct Portion {
  /// The most that may be spent, with the locked rectangles: a cost if the goal is the cheapest,
  /// and else a count. If `coverage` cannot be had for it, the largest share is sought instead.
  std::optional<double> budget = {};
  double coverage = 1;  ///< The share that the fewest or cheapest rectangles are to reach.
  bool operator==(const Portion&) const = default;
};

/// What each feature is worth. That is spread evenly over its area, or else over its length, or
/// else over its points. Without any, the target counts by its area, its length or its points, and
/// a mixed one has no shares.
struct Weights {
  std::vector<double> values = {};
  /// They make up the target. They are left empty if they are Problem::wholeFeatures.
  std::vector<Target> features = {};
};

/// A shape that exists already, and can only be taken or left.
struct Footprint {
  std::vector<Polygon> polygons;  ///< Valid, and with interiors that are disjoint.
  double cost = 1;
  bool locked = false;  ///< It must be taken.
};

/// rectcover/options.h lists the options that cannot be combined.
struct Problem {
  Target target;
  std::vector<Size> sizes;
  Goal goal = Goal::AnyCover;
  double margin = 0;   ///< The union reaches at least this far beyond the target.
  double overlap = 0;  ///< The target stays covered with each side moved in by half of this.
  bool quarterTurns = false;
  double angle = 0;          ///< Degrees anticlockwise, about (0, 0), of the whole layout.
  bool searchAngle = false;  ///< Choose the angle as well. Only the area bound is then claimed.
  bool tidyRows = false;     ///< Rectangles stand in horizontal rows. Each row is of one height.
  /// Corners lie on it. Sizes must be whole steps, and the overlap is rounded up to whole steps.
  std::optional<Lattice> snap = {};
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
  std::optional<Extent> within = {};  ///< A size that does not fit in a strict one is left out.
  Laps laps = {};
  Portion portion = {};
  Weights weights = {};
  bool wantGains = false;  ///< Fill Result::gains and Result::tail for a whole cover too.
  /// If there are any, the cover is chosen from them, and there are neither sizes nor options that
  /// shape or place rectangles. Placement::size is then an index into them, and the box its bounds.
  /// What none of them reaches is not asked for, and makes the status Partial.
  std::vector<Footprint> footprints = {};
  /// With footprints: x and y are longitude and latitude, so shares are measured on a sphere.
  bool inDegrees = false;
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
  /// Keeps searching until a limit or a proof, where a run would end because it has stalled.
  bool useAllTime = false;
};

/// Follows a run. Every call comes on the thread that called solve().
class Observer {
 public:
  virtual ~Observer() = default;
  /// Asked many times a second. True ends the run with Result::cancelled.
  virtual bool cancelled() { return false; }
  virtual void progress(double /*fraction*/) {}
  virtual void message(const std::string& /*line*/) {}
  /// Each line of the log comes here first, for a caller that words it itself.
  virtual void report(const Message& line) { message(line.text()); }
};

enum class Status { Covered, Impossible, Undecided, Partial };

/// A feature that is to be kept whole, but fits in no size.
struct OversizeFeature {
  std::size_t feature = 0;  ///< Its index in Problem::wholeFeatures.
  double width = 0;         ///< Of the rectangle that would hold it and its margin, at the angle.
  double height = 0;
};

/// Fewer of a result's rectangles, each in its place, and the share that they still cover.
struct Subset {
  std::size_t count = 0;
  double cost = 0;
  double share = 0;
};

struct Result {
  Status status = Status::Undecided;
  std::string reason;                 ///< `summary` in English.
  std::vector<Placement> rectangles;  ///< Checked; empty unless Covered or Partial.
  std::vector<Placement> partial;     ///< The best attempt, if those are empty.
  double angle = 0;                   ///< The layout's angle, given or found.
  double cost = 0;
  double factor = 1;                     ///< The common factor on all sizes.
  std::optional<double> clearance;       ///< The Euclidean margin reached.
  std::optional<double> lowerBound;      ///< Proved: a count, a cost or a factor, by the goal.
  std::optional<double> upperBound;      ///< Proved: the widest margin, or the largest share.
  bool optimal = false;                  ///< The cover meets its bound.
  std::optional<std::size_t> gridCount;  ///< What a plain grid takes, where the stock allows one.
  std::string proof;                     ///< See Problem::wantProof and docs/proofs.md.
  std::vector<Point> witnesses;          ///< Points on the map where the trouble is.
  bool cancelled = false;
  std::vector<OversizeFeature> tooLarge;  ///< In rising order.
  std::vector<Message> notes;   ///< What the user should know, such as sizes that were left out.
  Message summary;              ///< One line for the user.
  std::optional<double> share;  ///< That `rectangles` cover, from 0 to 1.
  /// The status is Covered, or else a Portion::coverage below 1 is reached.
  bool meetsCoverage = false;
  std::vector<double> gains;  ///< For each of `rectangles`, the share that it alone covers.
  /// All of them, and then what is left as the unlocked ones are dropped one by one, always the one
  /// that gives the least for its price.
  std::vector<Subset> tail;
};

/// The problem makes no sense or is too large. The text names the cause and the cure.
class InvalidProblem : public std::invalid_argument {
 public:
  explicit InvalidProblem(Message message)
      : std::invalid_argument(message.text()), message_(std::move(message)) {}
  explicit InvalidProblem(const std::string& text) : InvalidProblem(Message(text)) {}
  explicit InvalidProblem(const char* text) : InvalidProblem(std::string(text)) {}

  /// what(), for a caller that words it itself.
  [[nodiscard]] const Message& message() const { return message_; }

 private:
  Message message_;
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
