// Round map scales, and how they are written.
#include <algorithm>
#include <array>
#include <cmath>

#include "rectcover/scale.h"
#include "solver/base/format.h"

namespace rectcover {

double roundScale(double denominator, Rounding rounding) {
  const double whole = std::max(1.0, std::ceil(denominator));
  if (rounding == Rounding::Whole) return whole;
  double unit = 1;
  while (whole > 100 * unit) unit *= 10;
  if (rounding == Rounding::TwoDigits || whole <= 10) return std::ceil(whole / unit) * unit;
  constexpr std::array kSteps{12.5, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 75.0, 100.0};
  return std::ceil(*std::lower_bound(kSteps.begin(), kSteps.end() - 1, whole / unit) * unit);
}

std::string scaleText(double denominator) {
  std::string text = numberText(denominator, 12);
  for (std::size_t at = std::min(text.find_first_of(".e"), text.size()); at > 3; at -= 3) {
    text.insert(at - 3, 1, ',');
  }
  return std::string("1:").append(text);
}

double roundScaleBelow(double scale, Rounding rounding) {
  if (scale <= 1) return 0;
  if (rounding == Rounding::Whole) return scale - 1;
  double below = roundScale(scale / 2, rounding);
  while (roundScale(below + 1, rounding) < scale) below = roundScale(below + 1, rounding);
  return below;
}

}  // namespace rectcover
