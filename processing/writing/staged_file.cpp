#include "processing/writing/staged_file.h"

#include <qgsdatasourceuri.h>
#include <qgsogrproviderutils.h>

#include <QDir>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "processing/writing/columns.h"
#include "processing/writing/formats.h"

namespace rectcover::host {
namespace {

/// Unlike QFile::rename, it replaces an old file in one step, and never copies.
std::error_code moveFile(const QString& from, const QString& to) {
  std::error_code failure;
  std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), failure);
  return failure;
}

}  // namespace

StagedFile::StagedFile(const Destination& destination, Reporter& reporter)
    : destination_(destination), target_(withLinksFollowed(destination.path)) {
  if (destination.isDatabaseFile() && gdal::isDatabase(destination.path)) {
    database_ = std::make_unique<gdal::Dataset>(destination, reporter);
    return;
  }
  folder_ = std::make_unique<QTemporaryDir>(target_.dir().filePath(".rectcover-XXXXXX"));
  if (!folder_->isValid()) throw QgsProcessingException(folder_->errorString());
  if (destination.isDatabaseFile()) {
    database_ = std::make_unique<gdal::Dataset>(stagedPath(), destination);
  }
}

QStringList StagedFile::rehearse(const Destination& destination, compat::SourceType kind) {
  Table table{compat::WkbType::NoGeometry, {}, {}, {{QgsGeometry(), QgsAttributes() << 1}}};
  table.fields.append(compat::integerField("page"));
  if (kind != compat::kTableLayer) {
    const bool isArea = kind == compat::kPolygonLayer;
    table.rows[0].geometry =
        QgsGeometry::fromWkt(isArea ? "POLYGON((0 0,1 0,1 1,0 0))" : "POINT(1 1)");
    table.geometryType = table.rows[0].geometry.wkbType();
    table.crs = QgsCoordinateReferenceSystem("EPSG:4326");
  }
  Unheard unheard;
  StagedFile trial(destination, unheard);
  trial.addLayer(destination, std::move(table), unheard);
  trial.finish();
  QStringList paths;
  for (const QString& name : trial.stagedNames()) paths << trial.target_.dir().filePath(name);
  return paths;
}

QStringList StagedFile::stagedNames() const {
  return QDir(folder_->path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

void StagedFile::addBytes(const QByteArray& bytes) { writeBytes(stagedPath(), bytes); }

void StagedFile::addLayer(const Destination& destination, Table table, Reporter& reporter) {
  if (destination.driver != "GeoJSON") {
    renameClashingFields(table, QgsDataSourceUri(destination.uri).geometryColumn(),
                         destination.parameter, reporter);
  }
  if (!database_) return writeLayerFile(stagedPath(), destination, std::move(table), reporter);
  database_->write(destination, table, reporter);
  if (!changesInPlace()) layers_.emplace_back(destination, std::move(table));
}

void StagedFile::finish() {
  if (changesInPlace()) return;
  if (database_) database_->close();
  if (!stagedNames().contains(target_.fileName())) {
    throw QgsProcessingException("the format makes no such file of this layer");
  }
  for (const QString& name : stagedNames()) {
    const QFileInfo old(target_.dir().filePath(name));
    if (old.isDir()) {
      throw QgsProcessingException(QString("a folder named '%1' is in the way").arg(name));
    }
    if (old.exists()) QFile::setPermissions(folder_->filePath(name), old.permissions());
  }
}

void StagedFile::publish() {
  if (changesInPlace()) {
    database_->close();
  } else if (database_) {
    publishDatabase();
  } else {
    publishSet();
  }
  // QGIS would go on using a dataset that it opened earlier in the same second.
  QgsOgrProviderUtils::invalidateCachedDatasets(destination_.path);
}

void StagedFile::publishDatabase() {
  const QString path = target_.filePath();
  if (!gdal::isDatabase(destination_.path)) {
    // SQLite would apply the journal of an earlier file to this one.
    for (const char* suffix : {"-wal", "-shm", "-journal"}) QFile::remove(path + suffix);
    // Unlike a rename, a link fails if another run has just made the file.
    std::error_code failure;
    std::filesystem::create_hard_link(stagedPath().toStdU16String(), path.toStdU16String(),
                                      failure);
    if (!failure) return;
    if (!gdal::isDatabase(destination_.path)) return publishSet();
  }
  Unheard unheard;
  gdal::Dataset existing(destination_, unheard);
  for (const auto& [destination, table] : layers_) existing.write(destination, table, unheard);
  existing.close();
}

/// Several files cannot be replaced in one step. The main one leaves first and arrives last, so
/// that a mixture of old and new can never be opened.
void StagedFile::publishSet() {
  QStringList names = stagedNames();
  names.move(names.indexOf(target_.fileName()), 0);
  QStringList outdated = names.size() > 1 ? names : QStringList();
  if (target_.suffix() == "shp") {
    // An old index or CRS would be applied to the new shapes.
    for (const char* suffix : {".prj", ".qpj", ".qix", ".sbn", ".sbx"}) {
      outdated << target_.completeBaseName() + suffix;
    }
    outdated.removeDuplicates();
  }
  std::vector<std::pair<QString, QString>> moves;
  for (const QString& name : outdated) {
    const QString path = target_.dir().filePath(name);
    if (QFileInfo(path).isFile()) moves.emplace_back(path, folder_->filePath("old-" + name));
  }
  std::reverse(names.begin(), names.end());
  for (const QString& name : names) {
    moves.emplace_back(folder_->filePath(name), target_.dir().filePath(name));
  }
  for (std::size_t done = 0; done < moves.size(); ++done) {
    const std::error_code failure = moveFile(moves[done].first, moves[done].second);
    if (!failure) continue;
    while (done-- > 0) {
      if (moveFile(moves[done].second, moves[done].first)) folder_->setAutoRemove(false);
    }
    throw std::system_error(failure);
  }
}

QString StagedFile::sourceOf(const Destination& destination) const {
  if (!destination.provider.isEmpty()) return destination.provider + "://" + destination.uri;
  // Companions lie beside the file, not beside a link to it.
  if (!database_)
    return QFileInfo(destination.path).isSymLink() ? target_.filePath() : destination.path;
  QStringList names = gdal::layerNames(destination.path);
  names.removeAll("layer_styles");
  const bool needsName = destination.namesLayer || names.size() != 1;
  return needsName ? destination.path + "|layername=" + destination.layer : destination.path;
}

}  // namespace rectcover::host
