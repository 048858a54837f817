#include "processing/reading/earlier_pages.h"

#include <cmath>
#include <set>

#include "processing/base/wording.h"

namespace rectcover::host {

parameter::Definition* newKeepNumbersParameter(const QString& help) {
  return parameter::optional(
      parameter::flag("KEEP_NUMBERS", wording::tr("Keep the page numbers"), help));
}

std::vector<EarlierPage> earlierPagesOf(const LayerSource& layer,
                                        std::span<const QgsFeature> features, Run& run) {
  const int pageField = layer.fields().lookupField("page");
  if (pageField < 0) {
    throw QgsProcessingException(
        wording::tr("Layer '%1' has no field 'page', so it has no numbers to keep. Put them in a "
                    "field of that name, or turn off %2.")
            .arg(layer.name(), run.label("KEEP_NUMBERS")));
  }
  std::vector<EarlierPage> pages;
  std::set<std::pair<QString, qlonglong>> taken;
  QStringList copies;
  for (const QgsFeature& feature : features) {
    EarlierPage& page = pages.emplace_back();
    const QString text = textIn(feature, "page").trimmed();
    if (text.isEmpty()) continue;
    const double number = text.toDouble();
    if (!(number >= 1 && number < 1e9) || number != std::round(number)) {
      throw QgsProcessingException(
          wording::tr("Feature %1 of '%2' has '%3' in its field 'page', which must be a whole "
                      "number of at least 1. Correct it, or empty it to have a new number given.")
              .arg(QString::number(feature.id()), layer.name(), text));
    }
    if (taken.emplace(textIn(feature, "target"), std::llround(number)).second) {
      page = {std::llround(number), textIn(feature, "label")};
    } else {
      copies << QString::number(feature.id());
    }
  }
  if (!copies.isEmpty()) {
    run.warning(wording::tr("These features of '%1' repeat the page number of an earlier one, so "
                            "they count as new sheets: %2.")
                    .arg(layer.name(), wording::shortList(copies)));
  }
  return pages;
}

}  // namespace rectcover::host
