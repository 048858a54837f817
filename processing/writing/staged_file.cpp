#include "processing/writing/staged_file.h"

#include <qgsogrproviderutils.h>

#include <QDir>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <tuple>

#include "processing/base/sqlite_file.h"
#include "processing/writing/dataset.h"
#include "processing/writing/layer_file.h"

namespace rectcover::host {
namespace {

/// Unlike QFile::rename, it replaces an old file in one step, and never copies.
std::error_code moveFile(const QString& from, const QString& to) {
  std::error_code failure;
  std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), failure);
  return failure;
}

/// The old files beside a shapefile whose indexes or CRS would be applied to the new one.
QStringList staleCompanionsOf(const QFileInfo& file) {
  const QString stem = file.completeBaseName() + '.';
  if (file.suffix() != "shp" && file.suffix() != "dbf") return {};
  QStringList names{stem + "idm"};
  // Without an ".idm" file, it is a MapInfo table's.
  if (file.dir().exists(stem + "idm")) names << stem + "ind";
  if (file.suffix() == "dbf") return names;
  for (const char* suffix : {"prj", "qpj", "qix", "sbn", "sbx"}) names << stem + suffix;
  return names;
}

}  // namespace

StagedFile::StagedFile(const Destination& destination)
    : destination_(destination),
      target_(withLinksFollowed(destination.path)),
      folder_(target_.dir().filePath(".rectcover-XXXXXX")) {
  if (!folder_.isValid()) throw QgsProcessingException(folder_.errorString());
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
  StagedFile trial(destination);
  trial.addLayer(destination, std::move(table), unheard);
  QStringList paths;
  for (const QString& name : trial.stagedNames()) paths << trial.target_.dir().filePath(name);
  return paths;
}

QStringList StagedFile::stagedNames() const {
  QStringList names =
      QDir(folder_.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
  if (!names.removeOne(target_.fileName())) {
    throw QgsProcessingException("the format makes no such file of this layer");
  }
  names.prepend(target_.fileName());
  for (const QString& name : names) {
    if (!QFileInfo(target_.dir().filePath(name)).isDir()) continue;
    throw QgsProcessingException(QString("a folder named '%1' is in the way").arg(name));
  }
  return names;
}

void StagedFile::addBytes(const QByteArray& bytes) { writeBytes(stagedPath(), bytes); }

void StagedFile::addLayer(const Destination& destination, Table table, Reporter& reporter) {
  writeLayerFile(stagedPath(), destination, std::move(table), reporter);
  layers_ << destination.layer;
  std::ignore = stagedNames();
}

void StagedFile::publish(Reporter& reporter) {
  const QString path = target_.filePath();
  const bool isDatabase = destination_.isDatabaseFile();
  std::error_code isTaken = std::make_error_code(std::errc::file_exists);
  if (isDatabase && !isSqliteFile(path)) {
    // SQLite would apply the journal of an earlier file to this one.
    for (const char* suffix : {"-wal", "-shm", "-journal"}) QFile::remove(path + suffix);
    // Unlike a rename, a link fails if another run has just made the file.
    std::filesystem::create_hard_link(stagedPath().toStdU16String(), path.toStdU16String(),
                                      isTaken);
  }
  if (isTaken && isDatabase && isSqliteFile(path)) {
    layers_ = copyLayers(layers_, stagedPath(), destination_, reporter);
    layers_.removeAll("layer_styles");
  } else if (isTaken) {
    publishSet();
  }
  // QGIS would go on using a dataset that it opened earlier in the same second.
  QgsOgrProviderUtils::invalidateCachedDatasets(destination_.path);
}

/// Several files cannot be replaced in one step. The main one leaves first and arrives last, so
/// that a mixture of old and new can never be opened.
void StagedFile::publishSet() {
  QStringList names = stagedNames();
  QStringList outdated = (names.size() > 1 ? names : QStringList()) + staleCompanionsOf(target_);
  outdated.removeDuplicates();
  std::vector<std::pair<QString, QString>> moves;
  for (const QString& name : outdated) {
    const QString path = target_.dir().filePath(name);
    if (QFileInfo(path).isFile()) moves.emplace_back(path, folder_.filePath("old-" + name));
  }
  std::reverse(names.begin(), names.end());
  for (const QString& name : names) {
    const QFileInfo old(target_.dir().filePath(name));
    if (old.exists()) QFile::setPermissions(folder_.filePath(name), old.permissions());
    moves.emplace_back(folder_.filePath(name), old.filePath());
  }
  for (std::size_t done = 0; done < moves.size(); ++done) {
    const std::error_code failure = moveFile(moves[done].first, moves[done].second);
    if (!failure) continue;
    while (done-- > 0) {
      if (moveFile(moves[done].second, moves[done].first)) folder_.setAutoRemove(false);
    }
    throw std::system_error(failure);
  }
}

QString StagedFile::sourceOf(const Destination& destination) const {
  if (!destination.provider.isEmpty()) return destination.provider + "://" + destination.uri;
  // Companions lie beside the file, not beside a link to it.
  if (!destination.isDatabaseFile()) {
    return QFileInfo(destination.path).isSymLink() ? target_.filePath() : destination.path;
  }
  const bool needsName = destination.namesLayer || layers_.size() != 1;
  return needsName ? destination.path + "|layername=" + destination.layer : destination.path;
}

}  // namespace rectcover::host
