#include "processing/writing/locations.h"

#include <qgsprocessingcontext.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvirtuallayerdefinition.h>

#include <QDir>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <filesystem>

#include "processing/writing/gdal.h"
#include "processing/writing/servers.h"

namespace rectcover::host {
namespace {

bool leadToOneFile(const QString& one, const QString& other) {
  namespace fs = std::filesystem;
  const fs::path first = withLinksFollowed(one).toStdU16String();
  const fs::path second = withLinksFollowed(other).toStdU16String();
  std::error_code missing;
  return fs::equivalent(first, second, missing) ||
         (first.filename() == second.filename() &&
          fs::equivalent(first.parent_path(), second.parent_path(), missing));
}

bool mentionsName(const QString& text, const QString& name) {
  return text.contains(QRegularExpression("(?<!\\w)" + QRegularExpression::escape(name) + "(?!\\w)",
                                          QRegularExpression::CaseInsensitiveOption));
}

/// Follows a source to all that it reads. A query counts as reading every table that it names.
class SourceTracer {
 public:
  SourceTracer(const Run& run, const std::vector<Location>& written)
      : run_(run), written_(written) {}

  void addValue(QVariant value) {
    if (holds<QVariantList>(value) || holds<QStringList>(value)) {
      for (const QVariant& item : value.toList()) addValue(item);
      return;
    }
    if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
      value = QVariant::fromValue(value.value<QgsProcessingFeatureSourceDefinition>().source);
    } else if (holds<QgsProcessingOutputLayerDefinition>(value)) {
      value = QVariant::fromValue(value.value<QgsProcessingOutputLayerDefinition>().sink);
    }
    const QString text = evaluatedText(value, run_);
    const auto* layer = qobject_cast<const QgsMapLayer*>(value.value<QObject*>());
    if (layer == nullptr) {
      layer = QgsProcessingUtils::mapLayerFromString(text, run_.context(), false);
    }
    QString provider;
    QString source;
    if (layer != nullptr) {
      addSource(layer->providerType(), layer->source());
    } else if (QgsProcessingUtils::decodeProviderKeyAndUri(text, provider, source)) {
      addSource(provider, source);
    } else if (!text.isEmpty()) {
      addSource("ogr", text);
    }
  }

  std::vector<Location> found;

 private:
  [[nodiscard]] bool isWritten(const QString& path) const {
    return std::ranges::any_of(written_, [&](const Location& one) { return one.overlaps({path}); });
  }

  void addSource(const QString& provider, const QString& source) {
    if (seen_.contains(source)) return;
    seen_.insert(source);
    if (provider == "virtual") return addVirtual(source);
    const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(provider, source);
    Location file{parts["path"].toString(), parts["layerName"].toString()};
    if (isHeldBySpatialite(provider, file.store)) {
      found.push_back(file);
    } else if (QFileInfo::exists(file.store)) {
      if (isWritten(file.store) || QFileInfo(file.store).isDir()) {
        file = fileLocationOf(provider, source);
      }
      const QString query = file.table + ' ' + parts["subset"].toString();
      addFile(file, mentionsName(query, "select") ? query : QString());
    } else if (std::ranges::any_of(written_, &Location::isOnServer)) {
      for (const Location& table : tablesReadBy(provider, source)) found.push_back(table);
    }
  }

  void addVirtual(const QString& source) {
    const auto definition = QgsVirtualLayerDefinition::fromUrl(QUrl::fromEncoded(source.toUtf8()));
    for (const auto& layer : definition.sourceLayers()) {
      if (layer.isReferenced()) {
        addValue(layer.reference());
      } else {
        addSource(layer.provider(), layer.source());
      }
    }
    if (run_.context().project() == nullptr) return;
    const QString query = definition.query();
    for (const QgsMapLayer* layer : run_.context().project()->mapLayers()) {
      if (mentionsName(query, layer->name()) || mentionsName(query, layer->id())) {
        addSource(layer->providerType(), layer->source());
      }
    }
  }

  void addFile(const Location& location, const QString& query) {
    const QFileInfo file(location.store);
    if (file.isDir()) {
      for (const QFileInfo& inside : QDir(location.store).entryInfoList(QDir::Files)) {
        const QString name = inside.completeBaseName();
        if (name == location.table || mentionsName(query, name)) addWithCompanions(inside);
      }
    } else if (isWritten(location.store) && gdal::isDatabase(location.store)) {
      addTables(location, query);
    } else if (QFile vrt(location.store);
               file.suffix().toLower() == "vrt" && vrt.open(QIODevice::ReadOnly)) {
      found.push_back({location.store});
      const QString text = query + QString::fromUtf8(vrt.readAll());
      seen_.insert(file.canonicalFilePath());
      for (const QString& behind : gdal::filesOf(location.store)) {
        if (seen_.contains(QFileInfo(behind).canonicalFilePath())) continue;
        addFile({behind}, text);
      }
    } else {
      addWithCompanions(file);
    }
  }

  void addTables(const Location& location, const QString& query) {
    if (location.table.isEmpty() && query.isEmpty()) return found.push_back(location);
    found.push_back(
        {location.store, "sqlite_master"});  // Read even where no layer is, as for a raster.
    for (const QString& name : gdal::layerNames(location.store)) {
      const bool isRead =
          name.compare(location.table, Qt::CaseInsensitive) == 0 || mentionsName(query, name);
      if (!isRead || seen_.contains(location.store + '\n' + name)) continue;
      seen_.insert(location.store + '\n' + name);
      found.push_back({location.store, name});
      const QString sql =
          "SELECT sql FROM sqlite_master WHERE type = 'view' AND name = " + quotedSqlText(name);
      for (const QString& view : gdal::selectFrom(location.store, sql)) {
        addTables({location.store}, view);
      }
    }
  }

  /// Asking GDAL for them would read a large text file once more.
  void addWithCompanions(const QFileInfo& file) {
    static const QMap<QString, QStringList> kCompanions{{"shp", {"shx", "dbf", "prj", "cpg"}},
                                                        {"csv", {"csvt", "prj"}},
                                                        {"tab", {"dat", "map", "id"}},
                                                        {"mif", {"mid"}}};
    found.push_back({file.filePath()});
    const QString stem = file.dir().filePath(file.completeBaseName() + '.');
    for (const QString& suffix : kCompanions.value(file.suffix().toLower())) {
      // GDAL reads "LAND.DBF" only while there is no "LAND.dbf".
      if (!QFileInfo::exists(stem + suffix) && !QFileInfo::exists(stem + suffix.toUpper()))
        continue;
      found.insert(found.end(), {{stem + suffix}, {stem + suffix.toUpper()}});
    }
  }

  const Run& run_;
  const std::vector<Location>& written_;
  QSet<QString> seen_;
};

}  // namespace

bool Location::overlaps(const Location& other) const {
  if (isOnServer || other.isOnServer) return store == other.store && table == other.table;
  return (table.isEmpty() || other.table.isEmpty() ||
          table.compare(other.table, Qt::CaseInsensitive) == 0) &&
         !store.isEmpty() && !other.store.isEmpty() && leadToOneFile(store, other.store);
}

std::vector<Location> locationsReadBy(const Run& run, const QString& parameter,
                                      const std::vector<Location>& written) {
  SourceTracer tracer(run, written);
  tracer.addValue(run.parameters().value(parameter));
  return tracer.found;
}

Location fileLocationOf(const QString& provider, const QString& source) {
  const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(provider, source);
  Location location{parts["path"].toString(), parts["layerName"].toString()};
  const bool holdsLayers =
      provider == "ogr" && location.table.isEmpty() &&
      (QFileInfo(location.store).isDir() ||
       (QFileInfo::exists(location.store) && gdal::isDatabase(location.store)));
  if (holdsLayers)
    location.table = gdal::layerNames(location.store).value(parts["layerId"].toInt());
  return location;
}

}  // namespace rectcover::host
