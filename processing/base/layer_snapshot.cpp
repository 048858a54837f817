#include "processing/base/layer_snapshot.h"

#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>
#include <qgsprovidersublayerdetails.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>
#include <qgsvectorlayerjoininfo.h>

#include <memory>
#include <type_traits>

#include "processing/base/compat.h"
#include "processing/base/postgres.h"
#include "processing/base/read_error_watch.h"
#include "processing/base/run.h"
#include "processing/base/source_check.h"
#include "processing/base/wording.h"

namespace rectcover::host {

LayerChoice::LayerChoice(const QVariant& value, const QgsProcessingContext* context)
    : source(value),
      skipsInvalid(context != nullptr && context->invalidGeometryCheck() == compat::kSkipInvalid) {
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    const auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
    source = QVariant::fromValue(definition.source);
    selectedOnly = definition.selectedFeaturesOnly;
    limit = definition.featureLimit;
    // Older versions of QGIS have no such member.
    filter = definition.toVariant().toMap().value("filter").toString();
    if (definition.flags.testFlag(compat::kOwnGeometryCheck)) {
      skipsInvalid = definition.geometryCheck == compat::kSkipInvalid;
    }
  }
  if (holds<QgsProperty>(source) && context != nullptr) {
    source = source.value<QgsProperty>().value(context->expressionContext());
  }
}

bool LayerChoice::isPathOf(const QgsVectorLayer& layer) const {
  const QString text = source.toString();
  return !selectedOnly && !text.isEmpty() && text != layer.id() &&
         (text != layer.name() || text == layer.source());
}

QgsCoordinateReferenceSystem crsOf(const QgsVectorLayer& layer) {
  return layer.crs().isValid() || layer.isSpatial() ? layer.crs() : layer.dataProvider()->crs();
}

bool isFirstOfSeveral(const QgsVectorLayer& layer) {
  if (layer.providerType() != "ogr") return false;
  const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri("ogr", layer.source());
  return parts.value("layerName").toString().isEmpty() && parts.value("layerId").isNull() &&
         !layer.subsetString().trimmed().startsWith("SELECT", Qt::CaseInsensitive) &&
         layer.dataProvider()->subLayerCount() > 1;
}

QString otherLayersNote(const QgsVectorLayer& layer, bool needsGeometry) {
  const QString path = layer.source().section('|', 0, 0);
  QString first = layer.name();
  QStringList others;
  for (const QgsProviderSublayerDetails& sublayer :
       QgsProviderRegistry::instance()->providerMetadata("ogr")->querySublayers(path)) {
    if (sublayer.layerNumber() == 0) {
      first = sublayer.name();
    } else if (!needsGeometry || sublayer.wkbType() != compat::WkbType::NoGeometry) {
      others.append('\'' + sublayer.name() + '\'');
    }
  }
  if (others.isEmpty()) return {};
  return QString(
             "Only the layer '%1' of %2 is read, and not %3. To choose a layer, write "
             "%2|layername=%1, or load it into the project.")
      .arg(first, path, wording::shortList(others));
}

LayerSnapshot::LayerSnapshot(QgsVectorLayer& layer, const LayerChoice& choice)
    : source_(std::make_shared<QgsVectorLayerFeatureSource>(&layer)),
      filter_(choice.filter),
      limit_(choice.limit),
      name_(layer.name()),
      format_(layer.storageType()),
      provider_(layer.providerType()),
      uri_(layer.dataProvider()->dataSourceUri()),
      ownFields_(layer.dataProvider()->fields().names()),
      borrowsFields_(layer.fields().names() != ownFields_),
      hasGeometries_(layer.wkbType() != compat::WkbType::NoGeometry) {
  if (provider_ == "ogr") check_ = std::make_shared<SourceCheck>(layer);
  for (const QgsVectorLayerJoinInfo& join : layer.vectorJoins()) {
    QgsVectorLayer* joined = join.joinLayer();
    if (joined == nullptr || !joined->isValid() || join.isUsingMemoryCache()) continue;
    joined_.emplace_back(*joined, LayerChoice({}, nullptr));
  }
  if (choice.selectedOnly) selection_ = layer.selectedFeatureIds();
  if (!filter_.isEmpty()) return;
  expected_ = selection_ ? selection_->size() : layer.featureCount();
}

void LayerSnapshot::read(const Visitor& visit) const {
  if (check_) check_->requireSound();
  std::optional<QHash<QgsFeatureId, QgsGeometry>> dropped;
  const auto visitWhole = [&](QgsFeature feature) {
    if (check_ && hasGeometries_ && feature.geometry().isEmpty()) {
      if (!dropped) dropped = check_->droppedGeometries();
      if (dropped->contains(feature.id())) feature.setGeometry(dropped->value(feature.id()));
      if (dropped->contains(feature.id()) && !feature.hasGeometry()) {
        throw QgsProcessingException(
            QString("QGIS cannot read the geometry of feature %1 of '%2'. Convert the layer to "
                    "polygons, lines or points with GDAL's Convert format.")
                .arg(QString::number(feature.id()), name_));
      }
    }
    visit(feature);
  };

  QgsFeatureRequest request;
  if (!filter_.isEmpty()) {
    request.setFilterExpression(filter_);
  } else if (selection_) {
    request.setFilterFids(*selection_);
  }
  Pass pass = readOnce(request, visitWhole, !borrowsFields_);
  // GDAL reads a .prj file with the first feature, and reports a malformed one only that once.
  if (format_ == "ESRI Shapefile" && pass.count == 0 && !pass.error.isEmpty()) {
    pass = readOnce(request, visitWhole, !borrowsFields_);
  }
  if (borrowsFields_ && !pass.error.isEmpty()) {
    // A look-up in another layer may fail in GDAL and still succeed in QGIS, as for keys of
    // different types. So each layer is judged by itself.
    for (const LayerSnapshot& joined : joined_) joined.read([](const QgsFeature&) {});
    request.setSubsetOfAttributes(ownFields_, source_->fields());
    pass.error = readOnce(request, [](const QgsFeature&) {}).error;
  }
  if (!pass.error.isEmpty()) {
    refuseDamaged(name_, QString("After %1 came the error \"%2\"")
                             .arg(wording::counted(pass.count, "feature"), pass.error));
  }
  if (pass.count == limit_) return;
  const bool errorsGoToLog = !check_ && provider_ != "memory";
  if (errorsGoToLog &&
      !ReadErrorWatch::hearsLog(
          QString("Read %1 of '%2'.").arg(wording::counted(pass.count, "feature"), name_))) {
    checkWithoutLog(request, pass.count);
  }
  if (pass.count < expected_) checkShortfall(pass.count);
}

/// A lasting error comes again when the server works out every value of the table. After a passing
/// one, such as a lost connection, a second read gets further.
void LayerSnapshot::checkWithoutLog(const QgsFeatureRequest& request, long long count) const {
  const QString error = provider_ == "postgres" ? errorInPostgresTable(uri_) : QString();
  if (!error.isEmpty())
    refuseDamaged(name_, QString("The database gave the error \"%1\"").arg(error));
  const long long again = readOnce(request, [](const QgsFeature&) {}).count;
  if (again <= count) return;
  refuseDamaged(
      name_, QString("Only %1 of %2 arrived").arg(count).arg(wording::counted(again, "feature")));
}

LayerSnapshot::Pass LayerSnapshot::readOnce(const QgsFeatureRequest& request, const Visitor& visit,
                                            bool stopsAtError) const {
  QgsFeatureIterator features = source_->getFeatures(request);
  ReadErrorWatch watch;
  long long count = 0;
  QgsFeature feature;
  while (count != limit_ && watch.take([&] { return features.nextFeature(feature); })) {
    if (stopsAtError && !watch.error().isEmpty()) break;
    if (selection_ && !selection_->contains(feature.id())) continue;
    visit(feature);
    ++count;
  }
  return {count, watch.error()};
}

/// Some sources fail without a word. A list of the ids alone tells such a failure from a count or
/// a selection that is out of date.
void LayerSnapshot::checkShortfall(long long count) const {
  using Flag = std::remove_cvref_t<decltype(QgsFeatureRequest().flags())>::enum_type;
  const Pass ids = readOnce(QgsFeatureRequest().setFlags(Flag::NoGeometry).setNoAttributes(),
                            [](const QgsFeature&) {});
  // Other formats count deleted records, keep a count that may be stale, or estimate it.
  const bool countIsExact = !selection_ && format_ == "FlatGeobuf";
  const bool didNotOpen = count == 0 && !selection_;
  if (ids.count <= count && ids.error.isEmpty() && !countIsExact && !didNotOpen) return;
  refuseDamaged(
      name_,
      QString("Only %1 of %2 arrived").arg(count).arg(wording::counted(expected_, "feature")));
}

}  // namespace rectcover::host
