#include "processing/reading/remembered_demands.h"

#include <algorithm>
#include <cmath>

#include "processing/base/compat.h"
#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

bool areSameDemands(const AskedDemands& one, const AskedDemands& other) {
  return one.margin == other.margin && one.overlaps() == other.overlaps() &&
         one.laps.areShares == other.laps.areShares && one.laps.seamsOnly == other.laps.seamsOnly &&
         one.keepsWhole == other.keepsWhole;
}

AskedDemands weakerOf(AskedDemands one, const AskedDemands& other) {
  one.margin = std::min(one.margin, other.margin);
  one.setOverlaps(one.laps.areShares == other.laps.areShares
                      ? Point{std::min(one.overlaps().x, other.overlaps().x),
                              std::min(one.overlaps().y, other.overlaps().y)}
                      : Point());
  one.laps.seamsOnly = one.laps.seamsOnly || other.laps.seamsOnly;
  one.keepsWhole = one.keepsWhole && other.keepsWhole;
  one.inExtent = one.inExtent || other.inExtent;
  return one;
}

AskedDemands withLengthsTimes(double factor, AskedDemands demands) {
  demands.margin *= factor;
  if (!demands.laps.areShares)
    demands.setOverlaps({demands.overlaps().x * factor, demands.overlaps().y * factor});
  return demands;
}

/// Fills the axes that the user left open, and returns the words for them.
QStringList takeOverlaps(const AskedDemands& kept, const std::string& unit, AskedDemands& given) {
  const auto shown = [&](double value) {
    return kept.laps.areShares ? wording::figure(100 * value) + '%' : wording::figure(value, unit);
  };
  const auto [alongWidth, alongHeight] = kept.overlaps();
  QStringList taken;
  if (!given.laps.x && !given.laps.y && alongWidth == alongHeight) {
    taken << wording::tr("an overlap of %1").arg(shown(alongWidth));
  } else {
    if (!given.laps.x)
      taken << wording::tr("an overlap of %1 along the width").arg(shown(alongWidth));
    if (!given.laps.y)
      taken << wording::tr("an overlap of %1 along the height").arg(shown(alongHeight));
  }
  given.setOverlaps({given.laps.x.value_or(alongWidth), given.laps.y.value_or(alongHeight)});
  given.laps.areShares = kept.laps.areShares;
  return taken;
}

}  // namespace

QgsFields demandFields() {
  QgsFields fields;
  for (const char* name : {"min_margin", "overlap_x", "overlap_y"})
    fields.append(compat::realField(name));
  for (const char* name : {"overlap_pc", "seams_only", "keep_whole", "in_extent"})
    fields.append(compat::integerField(name));
  fields.append(compat::realField("unit_m"));
  return fields;
}

QgsAttributes demandAttributes(const AskedDemands& demands,
                               const QgsCoordinateReferenceSystem& crs) {
  // A share of 0.07 would otherwise read 7.000000000000001.
  const auto stored = [&](double overlap) {
    return demands.laps.areShares ? QString::number(100 * overlap, 'g', 15).toDouble() : overlap;
  };
  const std::optional<double> metres = isAngular(crs) ? std::optional(0.0) : metresPerUnit(crs);
  QgsAttributes attributes;
  attributes << demands.margin << stored(demands.overlaps().x) << stored(demands.overlaps().y);
  for (const bool flag :
       {demands.laps.areShares, demands.laps.seamsOnly, demands.keepsWhole, demands.inExtent}) {
    attributes << (flag ? 1 : 0);
  }
  attributes << (metres ? QVariant(*metres) : QVariant());
  return attributes;
}

bool hasDemandFields(const QgsFields& fields) {
  const QStringList names = demandFields().names();
  return std::all_of(names.begin(), names.end(),
                     [&](const QString& name) { return fields.lookupField(name) >= 0; });
}

RememberedDemands::RememberedDemands(const Run& run, const LayerSource& layer,
                                     std::span<const QgsFeature> features)
    : layerName_(layer.name()), switchLabel_(run.label("KEEP_DEMANDS")) {
  if (!run.flag("KEEP_DEMANDS") || !hasDemandFields(layer.fields())) return;
  for (const QgsFeature& feature : features) {
    const auto number = [&](const char* field) -> std::optional<double> {
      const QVariant value = feature.attribute(layer.fields().lookupField(field));
      if (value.isNull() || value.toString().isEmpty()) return std::nullopt;
      bool isNumber = false;
      const double found = value.toDouble(&isNumber);
      if (isNumber && std::isfinite(found) && found >= 0) return found;
      throw QgsProcessingException(
          wording::tr("Feature %1 of '%2' has '%3' in its field '%4', which must be a number of at "
                      "least 0. Correct it, or turn off %5.")
              .arg(QString::number(feature.id()), layerName_, value.toString(), field,
                   switchLabel_));
    };
    // A rectangle that was drawn by hand has no values, and goes with the others.
    const std::optional<double> margin = number("min_margin");
    if (!margin) continue;
    AskedDemands demands{
        .margin = *margin,
        .laps = {.areShares = number("overlap_pc") > 0, .seamsOnly = number("seams_only") > 0},
        .keepsWhole = number("keep_whole") > 0,
        .inExtent = number("in_extent") > 0};
    const double divisor = demands.laps.areShares ? 100 : 1;
    demands.setOverlaps(
        {number("overlap_x").value_or(0) / divisor, number("overlap_y").value_or(0) / divisor});
    const QVariant key = feature.attribute(layer.fields().lookupField("target"));
    entries_.push_back({key.isNull() ? QString() : key.toString(), demands, number("unit_m")});
  }
}

bool RememberedDemands::hasAny() const {
  return std::ranges::any_of(entries_, &AskedDemands::hasAny, &Entry::demands);
}

bool RememberedDemands::hasWholeFeatures() const {
  return std::ranges::any_of(entries_, &AskedDemands::keepsWhole, &Entry::demands);
}

AskedDemands RememberedDemands::sharedBy(const std::optional<QString>& key,
                                         const QgsCoordinateReferenceSystem& crs,
                                         Reporter& reporter) const {
  const bool inDegrees = isAngular(crs);
  const std::optional<double> metres = inDegrees ? std::nullopt : metresPerUnit(crs);
  std::optional<AskedDemands> shared;
  bool differ = false;
  bool losesLengths = false;
  for (const Entry& entry : entries_) {
    if (key && entry.key != *key) continue;
    double factor = entry.metres && metres ? *entry.metres / *metres : 1;
    if (entry.metres && (*entry.metres == 0) != inDegrees) factor = 0;
    // A file may have rounded the unit.
    if (std::abs(factor - 1) < 1e-12) factor = 1;
    losesLengths = losesLengths || (factor == 0 && entry.demands.hasLengths());
    const AskedDemands own = withLengthsTimes(factor, entry.demands);
    differ = differ || (shared && !areSameDemands(*shared, own));
    shared = shared ? weakerOf(*shared, own) : own;
  }
  if (losesLengths) {
    reporter.warning(
        wording::tr("The margin and the overlap that '%1' remembers are not taken, since degrees "
                    "and lengths do not convert. Work in the CRS in which it was made.")
            .arg(layerName_));
  }
  if (differ) {
    reporter.warning(
        wording::tr("The features of '%1' were made with different margins, overlaps or whole "
                    "features, so only the least of each is taken. Select or filter those of one "
                    "target to take its own.")
            .arg(layerName_));
  }
  return shared.value_or(AskedDemands());
}

AskedDemands RememberedDemands::addedTo(AskedDemands given, const QgsCoordinateReferenceSystem& crs,
                                        const std::optional<QString>& key,
                                        Reporter& reporter) const {
  if (!hasAny()) return given;
  const AskedDemands kept = sharedBy(key, crs, reporter);
  const bool takesMargin = given.margin == 0 && kept.margin > 0;
  bool takesOverlap = kept.hasOverlap() && given.overlap == 0 && given.overlapOnPaper == 0 &&
                      !(given.laps.x && given.laps.y);
  if (takesOverlap && given.hasOverlap() && given.laps.areShares != kept.laps.areShares) {
    takesOverlap = false;
    reporter.warning(wording::tr("The overlap that '%1' remembers is in another unit than the one "
                                 "given, so the other axis has none. Give both.")
                         .arg(layerName_));
  }
  // Without the extent, only the overlap at the seams is known to hold.
  const bool lacksExtent = kept.inExtent && !given.inExtent && (takesMargin || takesOverlap);
  if (lacksExtent) {
    reporter.warning(wording::tr("'%1' was made within an extent, where its margin and its overlap "
                                 "end. Without that extent, no margin is taken from it, and an "
                                 "overlap only at the seams.")
                         .arg(layerName_));
  }

  QStringList taken;
  if (takesMargin && !lacksExtent) {
    given.margin = kept.margin;
    taken << wording::tr("a margin of %1").arg(wording::figure(kept.margin, unitOf(crs)));
  }
  if (takesOverlap) taken << takeOverlaps(kept, unitOf(crs), given);
  if (!given.laps.seamsOnly && (given.hasOverlap() || given.overlapOnPaper > 0) &&
      (kept.laps.seamsOnly || (lacksExtent && takesOverlap))) {
    given.laps.seamsOnly = true;
    taken << wording::tr("the overlap at the seams only");
  }
  if (kept.keepsWhole && !given.keepsWhole) {
    given.keepsWhole = true;
    taken << wording::tr("whole features");
  }
  if (!taken.isEmpty()) {
    reporter.info(wording::tr("Taken from the fields of '%1': %2. To do without, turn off %3.")
                      .arg(layerName_, taken.join("; "), switchLabel_));
  }
  return given;
}

}  // namespace rectcover::host
