#include "processing/writing/destination.h"

#include <qgsdatasourceuri.h>
#include <qgsprocessingcontext.h>
#include <qgsproviderregistry.h>
#include <qgsvectorfilewriter.h>
#include <qgsvectorlayer.h>

#include <QDir>
#include <QFileInfo>

#include <algorithm>
#include <filesystem>

#include "processing/base/compat.h"
#include "processing/writing/gdal.h"

namespace rectcover::host {
namespace {

QString plainText(const QVariant& value, const Run& run) {
  return holds<QgsProperty>(value)
             ? value.value<QgsProperty>().valueAsString(run.context().expressionContext())
             : value.toString();
}

/// The provider's parts of a layer's source. No layer is opened for it.
QVariantMap sourceParts(QVariant value, const Run& run) {
  if (holds<QgsProcessingFeatureSourceDefinition>(value)) {
    value = QVariant::fromValue(value.value<QgsProcessingFeatureSourceDefinition>().source);
  } else if (holds<QgsProcessingOutputLayerDefinition>(value)) {
    value = QVariant::fromValue(value.value<QgsProcessingOutputLayerDefinition>().sink);
  }
  const auto* layer = qobject_cast<const QgsMapLayer*>(value.value<QObject*>());
  QString provider = "ogr";
  QString source = plainText(value, run);
  if (layer == nullptr) {
    if (source.isEmpty()) return {};
    if (QFileInfo(source).isFile()) return {{"path", source}};
    layer = QgsProcessingUtils::mapLayerFromString(source, run.context(), false);
  }
  if (layer != nullptr) {
    provider = layer->providerType();
    source = layer->source();
  } else if (QString key, uri; QgsProcessingUtils::decodeProviderKeyAndUri(source, key, uri)) {
    provider = key;
    source = uri;
  }
  return QgsProviderRegistry::instance()->decodeUri(provider, source);
}

QString driverFor(const QString& path) {
  const QString suffix = QFileInfo(path).suffix().toLower();
  // Asking QGIS walks through all of GDAL's drivers.
  if (suffix == "geojson" || suffix == "json") return "GeoJSON";
  if (suffix == "gpkg") return "GPKG";
  return suffix.isEmpty() ? QString() : QgsVectorFileWriter::driverForExtension(suffix);
}

/// As in "memory:" or "postgres:", but not a drive's letter or a colon within a path.
bool namesProvider(const QString& text) {
  const QString prefix = text.section(':', 0, 0);
  return prefix.size() > 2 && prefix != text &&
         std::all_of(prefix.begin(), prefix.end(), [](QChar letter) { return letter.isLetter(); });
}

/// Reads the forms that QGIS itself takes, and "file.gpkg|layername=name".
void parseSink(const QString& text, Destination& destination) {
  QString path = text.section("|layername=", 0, 0);
  QString layer = text.section("|layername=", 1);
  if (text.startsWith("ogr:")) {
    const QString uri = text.mid(text.startsWith("ogr://") ? 6 : 4);
    const QgsDataSourceUri parts(uri);
    path = parts.database().isEmpty() ? uri : parts.database();
    layer = parts.table();
  } else if (namesProvider(text) || text.startsWith("/vsi")) {
    return;
  }
  destination.driver = driverFor(path);
  if (destination.driver.isEmpty()) {
    destination.driver = "GPKG";
    path += ".gpkg";
  }
  // GDAL writes this suffix in small letters whatever it is given.
  if (path.endsWith(".shp", Qt::CaseInsensitive)) path = path.chopped(3) + "shp";
  destination.path = path;
  destination.namesLayer = !layer.isEmpty();
  destination.layer = layer.isEmpty() ? QFileInfo(path).completeBaseName() : layer;
}

QString layerNameOf(const InputFile& input) {
  if (!input.layer.isEmpty()) return input.layer;
  return gdal::layerNames(input.path).value(input.layerIndex);
}

void checkAgainstInputs(const Destination& destination, const std::vector<InputFile>& inputs) {
  for (const InputFile& input : inputs) {
    if (!isSameFile(destination.path, input.path)) continue;
    const bool isOtherLayer =
        destination.isGeoPackage() && destination.namesLayer &&
        destination.layer.compare(layerNameOf(input), Qt::CaseInsensitive) != 0;
    if (!isOtherLayer) refuseOverwrite(destination.parameter, input);
  }
}

/// For a destination such as "postgres://dbname='gis' table=\"land\"".
void checkTableAgainstInputs(const QString& text, const QString& parameter,
                             const std::vector<InputFile>& inputs) {
  const QString uri = text.section(':', 1);
  const QgsDataSourceUri parts(uri.startsWith("//") ? uri.mid(2) : uri);
  for (const InputFile& input : inputs) {
    if (!parts.table().isEmpty() && isSameFile(parts.database(), input.path) &&
        parts.table().compare(layerNameOf(input), Qt::CaseInsensitive) == 0) {
      refuseOverwrite(parameter, input);
    }
  }
}

void checkWritable(const Destination& destination) {
  const QFileInfo file(destination.path);
  const QFileInfo folder(file.absolutePath());
  QString obstacle;
  if (!folder.isDir()) {
    obstacle = "its folder does not exist";
  } else if (file.exists() && !file.isFile()) {
    obstacle = "it is a folder or a device, not a file";
  } else if (file.exists() && !file.isWritable()) {
    obstacle = "the file is read-only";
  } else if (!folder.isWritable()) {
    obstacle = "its folder is read-only";
  } else if (file.exists() && destination.namesLayer && !destination.isGeoPackage()) {
    obstacle = "only a GeoPackage can take a further layer";
  } else {
    return;
  }
  throw QgsProcessingException(QString("%1 cannot be written to '%2': %3. Choose another place.")
                                   .arg(destination.parameter, destination.path, obstacle));
}

}  // namespace

std::vector<InputFile> inputFilesOf(const Run& run) {
  std::vector<InputFile> inputs;
  for (const auto* definition : run.algorithm().parameterDefinitions()) {
    if (!QStringList{"source", "vector", "raster", "file"}.contains(definition->type())) continue;
    const QVariantMap parts = sourceParts(run.parameters().value(definition->name()), run);
    const QString path = parts.value("path", parts.value("dbname")).toString();
    if (path.isEmpty()) continue;
    inputs.push_back({definition->name(), path,
                      parts.value("layerName", parts.value("table")).toString(),
                      parts.value("layerId").toInt()});
    if (path.endsWith(".csv", Qt::CaseInsensitive) && QFile::exists(path.chopped(3) + "prj")) {
      inputs.push_back({definition->name(), path.chopped(3) + "prj"});
    }
    if (!path.endsWith(".shp", Qt::CaseInsensitive)) continue;
    for (const char* suffix : {"shx", "dbf", "prj", "cpg"}) {
      inputs.push_back({definition->name(), path.chopped(3) + suffix});
    }
  }
  return inputs;
}

std::optional<Destination> destinationOf(const Run& run, const QString& parameter,
                                         const std::vector<InputFile>& inputs) {
  const auto* definition = run.algorithm().parameterDefinition(parameter);
  QVariant value = run.parameters().value(parameter);
  bool appends = false;
  if (holds<QgsProcessingOutputLayerDefinition>(value)) {
    const auto output = value.value<QgsProcessingOutputLayerDefinition>();
    appends = output.useRemapping();
    value = QVariant::fromValue(output.sink);
  }
  const QString text = plainText(value, run);
  if (text.isEmpty() && definition->flags().testFlag(compat::kOptional)) return {};

  Destination destination{parameter};
  if (definition->type() != QgsProcessingParameterFeatureSink::typeName()) {
    destination.path =
        QgsProcessingParameters::parameterAsFileOutput(definition, run.parameters(), run.context());
  } else if (!text.isEmpty() && text != "TEMPORARY_OUTPUT") {
    parseSink(text, destination);
  }
  if (destination.path.isEmpty()) {
    checkTableAgainstInputs(text, parameter, inputs);
    return destination;
  }
  checkAgainstInputs(destination, inputs);
  if (appends) return Destination{parameter};
  checkWritable(destination);
  return destination;
}

bool isSameFile(const QString& one, const QString& other) {
  namespace fs = std::filesystem;
  const fs::path first = QFile::encodeName(QDir().absoluteFilePath(one)).toStdString();
  const fs::path second = QFile::encodeName(QDir().absoluteFilePath(other)).toStdString();
  std::error_code missing;
  return fs::equivalent(first, second, missing) ||
         (first.filename() == second.filename() &&
          fs::equivalent(first.parent_path(), second.parent_path(), missing));
}

void refuseOverwrite(const QString& parameter, const InputFile& input) {
  QString cure = "Choose another place.";
  if (input.path.endsWith(".gpkg", Qt::CaseInsensitive)) {
    cure =
        QString("Choose another file, or a new layer in it: '%1|layername=cover'.").arg(input.path);
  }
  throw QgsProcessingException(QString("%1 would overwrite the input %2, '%3'. %4")
                                   .arg(parameter, input.parameter, input.path, cure));
}

}  // namespace rectcover::host
