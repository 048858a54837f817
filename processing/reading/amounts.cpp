#include "processing/reading/amounts.h"

#include <cmath>

#include "processing/base/wording.h"

namespace rectcover::host {

AmountField::AmountField(const Run& run, const LayerSource& layer, const QString& parameter)
    : index_(layer.fieldIndex(run, parameter)),
      name_(run.text(parameter)),
      label_(run.label(parameter)),
      layerName_(layer.name()) {}

double AmountField::of(const QgsFeature& feature) const {
  using wording::tr;
  const QVariant value = feature.attribute(index_);
  const QString text = value.toString().trimmed();
  bool isNumber = false;
  const double amount = value.toDouble(&isNumber);
  isNumber = isNumber && !value.isNull() && std::isfinite(amount);
  if (isNumber && amount >= 0) return amount;
  QString fault = isNumber ? tr("%1, which is negative") : tr("'%1', which is no number");
  fault = value.isNull() || text.isEmpty() ? tr("empty") : fault.arg(text);
  throw QgsProcessingException(
      tr("%1: for feature %2 of '%3', the field '%4' is %5. Give it a number of 0 or more, such as "
         "12.5, or filter the feature out.")
          .arg(label_, wording::nameOf(feature), layerName_, name_, fault));
}

}  // namespace rectcover::host
