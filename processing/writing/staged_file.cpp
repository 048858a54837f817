#include "processing/writing/staged_file.h"

#include <qgsogrproviderutils.h>

#include <QDir>
#include <QFileInfo>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "processing/writing/formats.h"

namespace rectcover::host {
namespace {

/// Unlike QFile::rename, it replaces the old file in one step.
void replaceFile(const QString& from, const QString& to) {
  if (QFile::exists(to)) QFile::setPermissions(from, QFile::permissions(to));
  if (std::rename(QFile::encodeName(from).constData(), QFile::encodeName(to).constData()) != 0) {
    throw std::system_error(errno, std::generic_category());
  }
}

}  // namespace

StagedFile::StagedFile(const Destination& destination) : destination_(destination) {
  const QFileInfo file(destination.path);
  realPath_ = file.exists() ? file.canonicalFilePath() : file.absoluteFilePath();
  if (destination.isGeoPackage() && file.exists()) {
    QFile existing(realPath_);
    if (existing.open(QIODevice::ReadOnly) && existing.read(6) == "SQLite") {
      existing.close();
      layers_ = gdal::layerNames(realPath_);
      geoPackage_ = std::make_unique<gdal::Dataset>(realPath_, "GPKG", gdal::Dataset::Mode::Update);
      return;
    }
  }
  folder_ =
      std::make_unique<QTemporaryDir>(QFileInfo(realPath_).dir().filePath(".rectcover-XXXXXX"));
  if (!folder_->isValid()) throw QgsProcessingException(folder_->errorString());
  if (destination.isGeoPackage()) {
    geoPackage_ =
        std::make_unique<gdal::Dataset>(stagedPath(), "GPKG", gdal::Dataset::Mode::Create);
  }
}

QString StagedFile::stagedPath() const {
  return folder_->filePath(QFileInfo(realPath_).fileName());
}

QStringList StagedFile::stagedNames() const {
  return QDir(folder_->path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

void StagedFile::addText(const QByteArray& text) { writeBytes(stagedPath(), text); }

void StagedFile::addLayer(const Destination& destination, Table table, Reporter& reporter) {
  if (!geoPackage_) return writeLayerFile(stagedPath(), destination, std::move(table), reporter);
  geoPackage_->write(destination.layer, table, reporter);
  if (!layers_.contains(destination.layer)) layers_.append(destination.layer);
}

void StagedFile::finish(const std::vector<InputFile>& inputs) {
  if (changesInPlace()) return;
  if (geoPackage_) geoPackage_->close();
  if (stagedNames().isEmpty()) throw QgsProcessingException("the format makes no empty file");
  const QDir home = QFileInfo(realPath_).dir();
  for (const QString& name : stagedNames()) {
    for (const InputFile& input : inputs) {
      if (isSameFile(home.filePath(name), input.path)) {
        refuseOverwrite(destination_.parameter, input);
      }
    }
    if (QFileInfo(home.filePath(name)).isDir()) {
      throw QgsProcessingException(QString("a folder named '%1' is in the way").arg(name));
    }
  }
}

void StagedFile::publish() {
  if (changesInPlace()) {
    geoPackage_->close();
  } else {
    moveIntoPlace();
  }
  // QGIS would go on using a dataset that it opened earlier in the same second.
  if (destination_.isGeoPackage()) QgsOgrProviderUtils::invalidateCachedDatasets(destination_.path);
}

void StagedFile::moveIntoPlace() {
  const QDir home = QFileInfo(realPath_).dir();
  const QStringList names = stagedNames();
  for (const QString& name : names) replaceFile(folder_->filePath(name), home.filePath(name));
  if (destination_.driver != "ESRI Shapefile") return;
  // An old index or CRS would be applied to the new shapes.
  for (const char* suffix : {".prj", ".qpj", ".qix", ".sbn", ".sbx"}) {
    const QString name = QFileInfo(realPath_).completeBaseName() + suffix;
    if (!names.contains(name)) QFile::remove(home.filePath(name));
  }
}

QString StagedFile::sourceOf(const Destination& destination) const {
  const bool needsName = geoPackage_ && (destination.namesLayer || layers_.size() > 1);
  return needsName ? destination.path + "|layername=" + destination.layer : destination.path;
}

}  // namespace rectcover::host
