#pragma once

#include <optional>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/goals/setting.h"

namespace rectcover::goals {

/// A cover and the level at which it holds.
struct Fit {
  Layout cover;
  double level = 0;
};

/// The widest margin and the smallest factor as one kind of question: how far down can a level be
/// turned before no cover is left? The level is the factor, or the margin with a minus sign.
class Dial {
 public:
  /// Both must outlive the dial.
  Dial(const Frame& frame, const Setting& setting);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] search::Ground groundAt(double level) const;
  [[nodiscard]] search::Stock stockAt(double level) const;
  [[nodiscard]] std::vector<Instance> necessaryAt(double level) const;
  /// Whether a cover of the necessary instance at this level is a solution too.
  [[nodiscard]] bool exactAt(double level) const;
  /// The same centres, with the sizes of this level.
  [[nodiscard]] Layout resized(Layout layout, double level) const;

  /// A level below which plainly no cover exists.
  [[nodiscard]] double plainBound() const;
  /// The lowest level worth trying; lower factors would leave nothing of some size.
  [[nodiscard]] double lowest() const;
  /// A change of level that is about as large as a rectangle.
  [[nodiscard]] double span(double level) const;
  /// A bound this close to a level meets it.
  [[nodiscard]] double closeEnough(double level) const;

  /// A cover at `level`, with the lower level at which it may hold as it stands.
  [[nodiscard]] Fit measured(Layout cover, double level, Budget& budget) const;
  /// The best fit that the paper's LP reaches from a layout with the sizes of `level`.
  std::optional<Fit> polished(const Layout& layout, double level, Random& random,
                              Budget& budget) const;
  /// The factor at which one rectangle holds everything.
  [[nodiscard]] Fit singleRectangle() const;

 private:
  const Frame& frame_;
  const Setting& setting_;
  bool scales_;
};

}  // namespace rectcover::goals
