// The parameter KEEP_NUMBERS, and the numbers that sheets had in an earlier edition.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "processing/base/parameters.h"
#include "processing/reading/layer_source.h"

namespace rectcover::host {

struct EarlierPage {
  std::optional<qlonglong> number = {};  ///< Empty for a new sheet.
  QString label = {};
};

parameter::Definition* newKeepNumbersParameter(const QString& help);

/// In step with `features`. Of sheets that share a number within a book, the first keeps it.
/// Throws for a layer without numbers, or a value that is none.
std::vector<EarlierPage> earlierPagesOf(const LayerSource& layer,
                                        std::span<const QgsFeature> features, Run& run);

}  // namespace rectcover::host
