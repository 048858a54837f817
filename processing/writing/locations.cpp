#include "processing/writing/locations.h"

#include <qgsprocessingcontext.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerjoininfo.h>
#include <qgsvirtuallayerdefinition.h>

#include <QDir>
#include <QDomDocument>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

#include "processing/base/sqlite_file.h"
#include "processing/writing/dataset.h"
#include "processing/writing/servers.h"

namespace rectcover::host {
namespace {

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
      addLayer(layer);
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

  bool isNew(const QString& key) {
    const bool isKnown = seen_.contains(key);
    seen_.insert(key);
    return !isKnown;
  }

  void addLayer(const QgsMapLayer* layer) {
    if (layer == nullptr || !isNew(layer->id())) return;
    addSource(layer->providerType(), layer->source());
    for (const QgsMapLayerDependency& other : layer->dependencies()) addValue(other.layerId());
    if (const auto* vector = qobject_cast<const QgsVectorLayer*>(layer)) {
      for (const QgsVectorLayerJoinInfo& join : vector->vectorJoins()) addLayer(join.joinLayer());
    }
  }

  void addSource(const QString& provider, const QString& source) {
    if (!isNew(source)) return;
    if (provider == "virtual") return addVirtual(source);
    const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri(provider, source);
    const QFileInfo file(parts["path"].toString());
    if (!file.exists()) {
      if (std::ranges::none_of(written_, &Location::isOnServer)) return;
      for (const Location& table : tablesReadBy(provider, source)) found.push_back(table);
    } else if (file.suffix().toLower() == "vrt" && !isSqliteFile(file.filePath())) {
      addVrt(file);
    } else if (file.isDir() || (isWritten(file.filePath()) && isSqliteFile(file.filePath()))) {
      const QString table = fileLocationOf(provider, source).table;
      const QString query = table + ' ' + parts["subset"].toString();
      addTables(file, table, mentionsName(query, "select") ? query : QString());
    } else {
      addWithCompanions(file);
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
      if (mentionsName(query, layer->name()) || mentionsName(query, layer->id())) addLayer(layer);
    }
  }

  /// GDAL would open each source to list it.
  void addVrt(const QFileInfo& file) {
    if (!isNew("vrt\n" + file.canonicalFilePath())) return;
    found.push_back({file.filePath()});
    QFile text(file.filePath());
    QDomDocument vrt;
    if (text.open(QIODevice::ReadOnly)) vrt.setContent(text.readAll());
    for (const QString tag : {"SrcDataSource", "SourceFilename", "SourceDataset"}) {
      const QDomNodeList sources = vrt.elementsByTagName(tag);
      for (int index = 0; index < sources.count(); ++index) {
        const QDomElement source = sources.at(index).toElement();
        const QString flag =
            source.attribute("relativeToVRT", source.attribute("relativetoVRT", "0"));
        const bool isRelative = !QStringList{"0", "no", "false", "off"}.contains(flag.toLower());
        const QString path = isRelative ? file.dir().filePath(source.text()) : source.text();
        const QDomElement layer = source.parentNode().toElement();
        const QString name = layer.firstChildElement("SrcLayer").text();
        const QString sql = layer.firstChildElement("SrcSQL").text().trimmed();
        if (tag != "SrcDataSource") {
          addSource("gdal", path);
        } else if (sql.isEmpty()) {
          addSource("ogr",
                    path + "|layername=" + (name.isEmpty() ? layer.attribute("name") : name));
        } else {
          addSource("ogr", path + "|subset=" + sql);
        }
      }
    }
  }

  /// The store is a folder or a database. One that shows no table is read as a raster.
  void addTables(const QFileInfo& store, const QString& table, const QString& query) {
    const auto isRead = [&](const QString& name) {
      return name.compare(table, Qt::CaseInsensitive) == 0 || mentionsName(query, name);
    };
    const QString path = store.filePath();
    if (store.isDir()) {
      for (const QFileInfo& inside : QDir(path).entryInfoList(QDir::Files)) {
        if (isRead(inside.completeBaseName())) addWithCompanions(inside);
      }
    } else if (table.isEmpty() && query.isEmpty()) {
      const auto rasters = askSqliteFile(path, "SELECT table_name, 0 FROM gpkg_tile_matrix_set");
      if (rasters.isEmpty()) found.push_back({path});
      for (const QString& name : rasters.keys()) found.push_back({path, name});
    } else {
      found.push_back({path, table.isEmpty() ? "sqlite_master" : table});
      const char* const sql =
          "SELECT name, CASE type WHEN 'view' THEN sql END FROM sqlite_master "
          "WHERE type IN ('table', 'view')";
      for (const auto& [name, view] : askSqliteFile(path, sql).toStdMap()) {
        if (!isRead(name) || !isNew(path + '\n' + name)) continue;
        found.push_back({path, name});
        if (!view.isEmpty()) addTables(store, name, view);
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
         leadToOneFile(store, other.store);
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
  if (provider == "ogr" && location.table.isEmpty() &&
      (QFileInfo(location.store).isDir() || isSqliteFile(location.store))) {
    location.table = layerNamesIn(location.store).value(parts["layerId"].toInt());
  }
  return location;
}

}  // namespace rectcover::host
