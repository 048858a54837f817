// What the log and the report say about a cover that was verified.
#pragma once

#include <span>
#include <string>

#include "processing/reading/rectangle_layer.h"
#include "rectcover/verify.h"

namespace rectcover::host {

QString sentenceOn(const Verification& found, std::size_t rectangles);
/// Names the features that are cut or too large, and the rectangles that leave the extent.
void warnOfSingleFaults(const Verification& found, std::span<const QgsFeature> features,
                        const QString& layerName, const DrawnRectangles& drawn, Reporter& reporter);
/// `results` are those of rectcover:verify.
std::string sectionOn(const Verification& found, const WorkingTarget& working,
                      const DrawnRectangles& drawn, const QString& heading,
                      const QVariantMap& results);

}  // namespace rectcover::host
