#include "processing/writing/destination.h"

#include <qgsdatasourceuri.h>
#include <qgsprocessingcontext.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvectorfilewriter.h>

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <filesystem>

#include "processing/base/compat.h"

namespace rectcover::host {
namespace {

QString driverFor(const QString& path) {
  const QString suffix = QFileInfo(path).suffix().toLower();
  // Asking QGIS walks through all of GDAL's drivers.
  if (suffix == "geojson" || suffix == "json") return "GeoJSON";
  if (suffix == "gpkg") return "GPKG";
  return suffix.isEmpty() ? QString() : QgsVectorFileWriter::driverForExtension(suffix);
}

/// Reads the forms that QGIS itself takes, and "file.gpkg|layername=name".
void parseSink(const QString& text, bool isTable, Destination& destination) {
  if (text.isEmpty() || text == "TEMPORARY_OUTPUT" || text.startsWith("memory:")) return;
  QString path = text.section("|layername=", 0, 0);
  QString layer = text.section("|layername=", 1);
  // As in "postgres:", but not a drive's letter or a colon within a path.
  const auto prefixed = QRegularExpression("^([A-Za-z]{3,}):(?://)?(.*)$").match(text);
  if (prefixed.hasMatch()) {
    const QString provider = prefixed.captured(1);
    const QgsDataSourceUri parts(prefixed.captured(2));
    path = parts.database().isEmpty() ? prefixed.captured(2) : parts.database();
    layer = destination.layer = parts.table();
    if (provider != "ogr") {
      destination.provider = provider == "postgis" ? "postgres" : provider;
      destination.uri = prefixed.captured(2);
      if (provider != "spatialite") return;
    }
  } else if (text.startsWith("/vsi")) {
    return;
  }
  destination.driver = destination.provider.isEmpty() ? driverFor(path) : "SQLite";
  if (destination.driver.isEmpty()) {
    destination.driver = "GPKG";
    path += ".gpkg";
  }
  // GDAL writes these suffixes in small letters, and of a table nothing but the ".dbf".
  if (path.endsWith(".shp", Qt::CaseInsensitive) || path.endsWith(".dbf", Qt::CaseInsensitive)) {
    path = path.chopped(3) + (isTable ? "dbf" : "shp");
  }
  destination.path = path;
  destination.namesLayer = !layer.isEmpty();
  destination.layer = layer.isEmpty() ? QFileInfo(path).completeBaseName() : layer;
  // A file may have a name that a table may not.
  static const QRegularExpression kBadStart(R"(^(gpkg|sqlite_|(?!_)[[:punct:]]|$))");
  if (layer.isEmpty() && destination.isDatabaseFile() && destination.layer.contains(kBadStart)) {
    destination.layer.prepend('_');
  }
}

/// GDAL knows an open file only by its spelling. Under any other it reads the header anew, and so
/// drops the locks that guard the user's edits.
QString spellingInUse(const QString& path, const Run& run) {
  auto layers = run.context().temporaryLayerStore()->mapLayers().values();
  if (const QgsProject* project = run.context().project()) {
    layers = project->mapLayers().values() + layers;
  }
  for (const QgsMapLayer* layer : layers) {
    if (layer->providerType() != "ogr" || !layer->isValid()) continue;
    const QVariant open =
        QgsProviderRegistry::instance()->decodeUri("ogr", layer->source())["path"];
    if (leadToOneFile(open.toString(), path)) return open.toString();
  }
  return path;
}

QString obstacleTo(const Destination& destination) {
  const QFileInfo file(withLinksFollowed(destination.path));
  const QFileInfo folder(file.absolutePath());
  if (file.isSymLink()) return "its links run in a circle";
  if (destination.isFolder && file.exists()) {
    return !file.isDir() ? "it is no folder" : (file.isWritable() ? "" : "it is read-only");
  }
  if (!folder.isDir()) return "its folder does not exist";
  if (file.exists() && !file.isFile()) return "it is a folder or a device, not a file";
  if (file.exists() && !file.isWritable()) return "the file is read-only";
  if (!folder.isWritable()) return "its folder is read-only";
  if (file.exists() && destination.namesLayer && !destination.isDatabaseFile()) {
    return "only a GeoPackage or an SQLite file can take a further layer";
  }
  if (file.suffix() == "dbf" && QFileInfo::exists(file.filePath().chopped(3) + "shp")) {
    return "it belongs to the shapefile of that name";
  }
  return {};
}

}  // namespace

std::optional<Destination> destinationOf(const Run& run, const QString& parameter) {
  const auto* definition = run.algorithm().parameterDefinition(parameter);
  QVariant value = run.parameters().value(parameter);
  Destination destination{parameter};
  if (holds<QgsProcessingOutputLayerDefinition>(value)) {
    const auto output = value.value<QgsProcessingOutputLayerDefinition>();
    destination.appends = output.useRemapping();
    value = QVariant::fromValue(output.sink);
  }
  const QString text = evaluatedText(value, run);
  if (text.isEmpty() && definition->flags().testFlag(compat::kOptional)) return {};

  if (const auto* sink = dynamic_cast<const QgsProcessingParameterFeatureSink*>(definition)) {
    parseSink(text, sink->dataType() == compat::kTableLayer, destination);
  } else {
    destination.path =
        QgsProcessingParameters::parameterAsFileOutput(definition, run.parameters(), run.context());
    destination.isFolder =
        definition->type() == QgsProcessingParameterFolderDestination::typeName();
    if (destination.isFolder) destination.path = QDir::cleanPath(destination.path);
  }
  if (destination.isDatabaseFile()) destination.path = spellingInUse(destination.path, run);
  const QString obstacle =
      destination.isStaged() || destination.isFolder ? obstacleTo(destination) : QString();
  if (obstacle.isEmpty()) return destination;
  throw QgsProcessingException(QString("%1 cannot be written to '%2': %3. Choose another place.")
                                   .arg(parameter, destination.path, obstacle));
}

QString evaluatedText(const QVariant& value, const Run& run) {
  return holds<QgsProperty>(value)
             ? value.value<QgsProperty>().valueAsString(run.context().expressionContext())
             : value.toString();
}

QString withLinksFollowed(const QString& path) {
  constexpr int kMostLinks = 40;
  QFileInfo file(path);
  if (file.exists()) return file.canonicalFilePath();
  for (int count = 0; count < kMostLinks && file.isSymLink(); ++count) {
    file = QFileInfo(file.symLinkTarget());
  }
  return file.absoluteFilePath();
}

bool leadToOneFile(const QString& one, const QString& other) {
  namespace fs = std::filesystem;
  if (one.isEmpty() || other.isEmpty()) return false;
  const fs::path first = withLinksFollowed(one).toStdU16String();
  const fs::path second = withLinksFollowed(other).toStdU16String();
  std::error_code missing;
  return fs::equivalent(first, second, missing) ||
         (first.filename() == second.filename() &&
          fs::equivalent(first.parent_path(), second.parent_path(), missing));
}

}  // namespace rectcover::host
