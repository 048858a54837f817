#include "processing/running/copied_fields.h"

#include <algorithm>

#include "processing/base/wording.h"
#include "processing/writing/columns.h"

namespace rectcover::host {

CopiedFields::CopiedFields(const Run& run, const LayerSource& layer) {
  for (const QString& name : run.fields("COPY_FIELDS")) {
    const int index = layer.fieldIndex(run, "COPY_FIELDS", name);
    QgsField field = layer.fields().at(index);
    // A key of the layer is repeated for each rectangle.
    field.setConstraints({});
    if (fields_.append(field)) indices_.push_back(index);
  }
}

QgsFields CopiedFields::beside(QgsFields taken, Reporter& reporter) const {
  QgsFields renamed;
  for (QgsField field : fields_) {
    const QString name = freeFieldName(taken, field.name());
    if (name != field.name()) {
      reporter.info(wording::tr("The field '%1' is copied as '%2', since its name is taken.")
                        .arg(field.name(), name));
    }
    field.setName(name);
    taken.append(field);
    renamed.append(field);
  }
  return renamed;
}

QgsAttributes CopiedFields::valuesOf(std::span<const QgsFeature> features) {
  QgsAttributes values;
  for (const int index : indices_) {
    const QVariant first = features.empty() ? QVariant() : features.front().attribute(index);
    const bool agree = std::ranges::all_of(features, [&](const QgsFeature& feature) {
      return qgsVariantEqual(feature.attribute(index), first);
    });
    const QString name = fields_.at(static_cast<int>(values.size())).name();
    if (!agree && !differing_.contains(name)) differing_ << name;
    values << (agree ? first : QVariant());
  }
  return values;
}

void CopiedFields::warnOfDifferences(Run& run) const {
  if (differing_.isEmpty()) return;
  run.warning(wording::tr("%1: features that are covered together differ in %2, so their target "
                          "has NULL there.")
                  .arg(run.label("COPY_FIELDS"), '\'' + differing_.join("', '") + '\''));
}

}  // namespace rectcover::host
