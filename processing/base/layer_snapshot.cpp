#include "processing/base/layer_snapshot.h"

#include <cpl_error.h>
#include <qgsapplication.h>
#include <qgsmessagelog.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>
#include <qgsprovidersublayerdetails.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>

#include <memory>
#include <thread>
#include <type_traits>

#include "processing/base/compat.h"
#include "processing/base/run.h"
#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

/// QgsFeatureIterator::nextFeature() returns false on an error just as it does at the end. The
/// cause goes only to GDAL's error handler or, for a database, to the message log.
class ReadErrorWatch {
 public:
  ReadErrorWatch()
      : connection_(
            QObject::connect(QgsApplication::messageLog(),
                             qOverload<const QString&, const QString&, Qgis::MessageLevel>(
                                 &QgsMessageLog::messageReceived),
                             [this, reader = std::this_thread::get_id()](
                                 const QString& message, const QString&, Qgis::MessageLevel level) {
                               if (std::this_thread::get_id() == reader)
                                 onLogMessage(message, level);
                             })) {}
  ReadErrorWatch(const ReadErrorWatch&) = delete;
  ReadErrorWatch& operator=(const ReadErrorWatch&) = delete;
  ~ReadErrorWatch() { QObject::disconnect(connection_); }

  /// False at the end, and on an error.
  bool next(QgsFeatureIterator& features, QgsFeature& feature) {
    const CPLErrorHandlerPusher handler(onGdalError, this);
    logged_.clear();
    const bool found = features.nextFeature(feature);
    // The log takes all sorts of remarks, so one counts only if the features end with it.
    if (!found && error_.isEmpty()) error_ = logged_;
    return found && error_.isEmpty();
  }

  [[nodiscard]] const QString& error() const { return error_; }

 private:
  static void onGdalError(CPLErr level, CPLErrorNum /*number*/, const char* text) {
    const QString message = QString::fromUtf8(text);
    // A malformed date in a GeoPackage loses no feature.
    const bool harmless = message.startsWith("Invalid content for record");
    QString& error = static_cast<ReadErrorWatch*>(CPLGetErrorHandlerUserData())->error_;
    if (level >= CE_Failure && !harmless && error.isEmpty()) error = message;
  }

  void onLogMessage(const QString& message, Qgis::MessageLevel level) {
    const bool isError =
        level == Qgis::MessageLevel::Warning || level == Qgis::MessageLevel::Critical;
    const bool isPostgresNotice = message.startsWith(QObject::tr("NOTICE: %1").arg(""));
    if (isError && !isPostgresNotice && logged_.isEmpty()) logged_ = message;
  }

  QString error_;
  QString logged_;
  QMetaObject::Connection connection_;
};

}  // namespace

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
      format_(layer.storageType()) {
  if (choice.selectedOnly) selection_ = layer.selectedFeatureIds();
  if (!filter_.isEmpty()) return;
  expected_ = selection_ ? selection_->size() : layer.featureCount();
}

void LayerSnapshot::read(const std::function<void(const QgsFeature&)>& visit) const {
  QgsFeatureRequest request;
  if (!filter_.isEmpty()) {
    request.setFilterExpression(filter_);
  } else if (selection_) {
    request.setFilterFids(*selection_);
  }
  Pass pass = readOnce(request, visit);
  // GDAL reads a .prj file with the first feature, and reports a malformed one only that once.
  if (format_ == "ESRI Shapefile" && pass.count == 0 && !pass.error.isEmpty()) {
    pass = readOnce(request, visit);
  }
  if (!pass.error.isEmpty()) {
    refuse(QString("After %1 came the error \"%2\"")
               .arg(wording::counted(pass.count, "feature"), pass.error));
  }
  if (pass.count < expected_ && pass.count != limit_) checkShortfall(pass.count);
}

LayerSnapshot::Pass LayerSnapshot::readOnce(
    const QgsFeatureRequest& request, const std::function<void(const QgsFeature&)>& visit) const {
  QgsFeatureIterator features = source_->getFeatures(request);
  ReadErrorWatch watch;
  long long count = 0;
  for (QgsFeature feature; count != limit_ && watch.next(features, feature);) {
    if (selection_ && !selection_->contains(feature.id())) continue;
    visit(feature);
    ++count;
  }
  return {count, watch.error().simplified()};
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
  refuse(QString("Only %1 of %2 arrived").arg(count).arg(wording::counted(expected_, "feature")));
}

void LayerSnapshot::refuse(const QString& cause) const {
  throw QgsProcessingException(
      QString("Layer '%1' could not be read in full. %2. Restore the file from a good copy, or "
              "check the database and its query. Then load the layer again.")
          .arg(name_, cause));
}

}  // namespace rectcover::host
