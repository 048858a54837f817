// The searches' constants.
#pragma once
#include <cstdint>
#include <cstdlib>
namespace rectcover::search::tuning {
inline double P(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}
inline const float kWholeReward = P("WHOLE", 0.5);
inline const float kWeightGrowth = P("GROW", 1);
inline const float kWeightStep = P("STEP", 0.2);
inline const double kCellsPerSide = P("K", 4);
inline const double kReach = P("REACH", 0.3);
inline const int kTabu = P("TABU", 2);
inline const int kFadeEvery = P("FADEN", 1000);
inline const float kFade = P("FADE", 1);
inline const int kSwaps = P("SWAPS", 3);
inline const int kAlways = P("ALWAYS", 1);
inline const int kJump = P("JUMP", 1);
inline const int kPick = P("PICK", 1);
inline const double kA = P("A", 0);
inline const double kB = P("B", 0);
inline const double kC = P("C", 0);
inline const double kD = P("D", 0);
}  // namespace rectcover::search::tuning
namespace rectcover::search::tuning {
inline const std::size_t kLargestWindow = P("WIN",400);
inline const std::int64_t kWindowPatience = P("EFF",30);
inline const std::int64_t kWholePatience = P("EFFW",1000);
inline const double kMostCellsPerRectangle = 100;
inline const std::size_t kMostToSlide = P("MOSTSLIDE", 120);
inline const std::size_t kMostVerticesToSlide = 20000;
inline const double kEqualSlideShare = 0.03;
inline const double kMixedSlideShare = P("SLIDESHARE", 0.2);
inline const double kSlideBelow = P("SLIDEBELOW", 4);
inline const std::int64_t kSlideWork = P("SLIDEWORK", 10000);
}  // namespace rectcover::search::tuning
