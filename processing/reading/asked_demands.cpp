#include "processing/reading/asked_demands.h"

#include <cstdint>

#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

enum class OverlapUnit : std::uint8_t { Length, PerCent, Pixels };

}  // namespace

void AskedDemands::setOverlaps(Point overlaps) {
  const bool areEqual = overlaps.x == overlaps.y;
  overlap = areEqual ? overlaps.x : 0;
  laps.x = areEqual ? std::nullopt : std::optional(overlaps.x);
  laps.y = areEqual ? std::nullopt : std::optional(overlaps.y);
}

Demands AskedDemands::forSolver(double slack, std::span<const Target> features) const {
  return {.margin = margin + slack,
          .overlap = overlap,
          .wholeFeatures = keepsWhole ? features : std::span<const Target>(),
          .laps = laps};
}

DemandOptions::DemandOptions(const Run& run, const std::optional<Lattice>& pixels) {
  const auto unit = static_cast<OverlapUnit>(run.choice("OVERLAP_UNIT"));
  shared_.laps.areShares = unit == OverlapUnit::PerCent;
  shared_.laps.seamsOnly = run.flag("SEAMS_ONLY");
  shared_.keepsWhole = run.flag("KEEP_WHOLE");
  if (unit != OverlapUnit::Pixels) return;
  if (!pixels) {
    throw QgsProcessingException(
        wording::tr("%1 is pixels, but there is no raster. Only 'Cover with tiles' takes one. Give "
                    "the overlap as a length or in per cent.")
            .arg(run.label("OVERLAP_UNIT")));
  }
  unit_ = {pixels->stepX, pixels->stepY};
}

AskedDemands DemandOptions::with(const TargetValues& values, const Run& run) const {
  for (const char* name : {"OVERLAP", "OVERLAP_X", "OVERLAP_Y"}) {
    if (!shared_.laps.areShares || values.value(name) < 100) continue;
    throw QgsProcessingException(
        wording::tr("%1 is %2 per cent, which leaves nothing of a side. Give less than 100.")
            .arg(run.label(name), QString::number(values.value(name))));
  }
  if (values.value("OVERLAP_MM") > 0 && shared_.laps.areShares) {
    throw QgsProcessingException(
        wording::tr("%1 is a length, but %2 is per cent. Give the per cent as %3, or choose a "
                    "length as the unit.")
            .arg(run.label("OVERLAP_MM"), run.label("OVERLAP_UNIT"), run.label("OVERLAP")));
  }
  AskedDemands demands = shared_;
  demands.margin = values.value("MARGIN");
  const auto overlapOf = [&](const char* name, double unit) {
    return shared_.laps.areShares ? values.value(name) / 100 : values.value(name) * unit;
  };
  demands.setOverlaps({overlapOf("OVERLAP", unit_.x), overlapOf("OVERLAP", unit_.y)});
  if (values.contains("OVERLAP_X")) demands.laps.x = overlapOf("OVERLAP_X", unit_.x);
  if (values.contains("OVERLAP_Y")) demands.laps.y = overlapOf("OVERLAP_Y", unit_.y);
  return demands;
}

void DemandOptions::requireRoom(const AskedDemands& demands, const Size& size,
                                const Run& run) const {
  const auto [alongWidth, alongHeight] = demands.overlaps();
  if (demands.laps.areShares || (alongWidth < size.width && alongHeight < size.height)) return;
  const bool isWidth = alongWidth >= size.width;
  const char* own = isWidth ? "OVERLAP_X" : "OVERLAP_Y";
  throw QgsProcessingException(
      wording::tr("%1 is %2, which leaves nothing of a size of %3 × %4. Give less.")
          .arg(run.label(run.isSet(own) ? own : "OVERLAP"),
               QString::number(isWidth ? alongWidth / unit_.x : alongHeight / unit_.y),
               QString::number(size.width / unit_.x), QString::number(size.height / unit_.y)));
}

}  // namespace rectcover::host
