#include "processing/base/source_check.h"

#include <cpl_minixml.h>
#include <ogrsf_frmts.h>
#include <qgsogrutils.h>
#include <qgsvectorlayer.h>

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <memory>

#include "processing/base/file_damage.h"
#include "processing/base/read_error_watch.h"

namespace rectcover::host {
namespace {

/// By way of standard WKB. QGIS asks GDAL for an older kind, and cannot read all of it.
QgsGeometry convertedGeometry(const OGRGeometry& geometry) {
  QByteArray wkb(static_cast<int>(geometry.WkbSize()), '\0');
  geometry.exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(wkb.data()), wkbVariantIso);
  QgsGeometry result;
  result.fromWkb(wkb);
  return result;
}

/// The ZIP archive that a path leads to or into, or empty.
QString archiveOf(const QString& path) {
  static const QRegularExpression kPacked(
      R"(^(?|/vsizip/\{?(.+\.(?:zip|shz))\}?(?:/.*)?|(.+\.(?:zip|shz)))$)",
      QRegularExpression::CaseInsensitiveOption);
  return kPacked.match(path).captured(1);
}

/// Takes over a list that GDAL made.
QStringList pathsOf(char** list, const QString& folder = {}) {
  const CPLStringList names(list);
  QStringList paths;
  for (int index = 0; index < names.size(); ++index)
    paths << folder + QString::fromUtf8(names[index]);
  return paths;
}

QStringList membersOf(GDALDataset& dataset, const QString& archive) {
  QStringList files = pathsOf(dataset.GetFileList());
  if (files != QStringList{archive}) return files;
  // GDAL names only the archive, if it opens that as a shapefile.
  const QString folder = "/vsizip/{" + archive + "}/";
  return pathsOf(VSIReadDir(folder.toUtf8().constData()), folder);
}

/// What is wrong with the shapefiles or the archive at a path. A folder or an archive may hold
/// several shapefiles, and a `stem` picks one.
QString damageOf(GDALDataset& dataset, const QString& path, const QString& stem) {
  const QString archive = archiveOf(path);
  QMap<QString, QHash<QString, QString>> byStemAndSuffix;
  for (const QString& member : membersOf(dataset, archive)) {
    const QFileInfo file(member);
    if (!stem.isEmpty() && file.completeBaseName() != stem) continue;
    byStemAndSuffix[file.completeBaseName()][file.suffix().toLower()] = member;
    QString damage = archive.isEmpty() ? QString() : zipDamage(archive, member);
    if (!damage.isEmpty()) return damage;
  }
  for (const QHash<QString, QString>& parts : byStemAndSuffix) {
    QString damage = shapefileDamage(parts["shp"], parts["shx"], parts["dbf"]);
    if (!damage.isEmpty()) return damage;
  }
  return {};
}

/// The same for the sources that a VRT file names, from `node` on. GDAL lists none of a union's.
QString damageOfSources(const CPLXMLNode* node, const QDir& folder) {
  QString damage;
  for (; node != nullptr && damage.isEmpty(); node = node->psNext) {
    if (node->eType != CXT_Element) continue;
    if (qstricmp(node->pszValue, "SrcDataSource") != 0) {
      damage = damageOfSources(node->psChild, folder);
      continue;
    }
    QString path = QString::fromUtf8(CPLGetXMLValue(node, nullptr, ""));
    if (CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"))) path = folder.filePath(path);
    if (!path.endsWith(".shp", Qt::CaseInsensitive) && archiveOf(path).isEmpty()) continue;
    const GDALDatasetUniquePtr source(GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_VECTOR));
    if (source) damage = damageOf(*source, path, {});
  }
  return damage;
}

}  // namespace

SourceCheck::SourceCheck(const QgsVectorLayer& layer)
    : source_(layer), name_(layer.name()), format_(layer.storageType()) {
  if (layer.subsetString().trimmed().startsWith("SELECT", Qt::CaseInsensitive)) {
    query_ = layer.subsetString();
  }
}

GDALDatasetUniquePtr SourceCheck::open() const {
  GDALDatasetUniquePtr dataset = source_.open();
  if (!dataset || source_.layerIn(*dataset) == nullptr) refuseDamaged(name_, "It no longer opens");
  return dataset;
}

void SourceCheck::scan(const std::function<void(OGRFeature&)>& visit) const {
  const GDALDatasetUniquePtr dataset = open();
  const auto release = [&](OGRLayer* rows) { dataset->ReleaseResultSet(rows); };
  const std::unique_ptr<OGRLayer, decltype(release)> rows(
      query_.isEmpty() ? nullptr
                       : dataset->ExecuteSQL(query_.toUtf8().constData(), nullptr, nullptr),
      release);
  OGRLayer* layer = rows ? rows.get() : source_.layerIn(*dataset);
  // The layers of such a file, as of OpenStreetMap's, can only be read together.
  const bool isInterleaved = !rows && dataset->TestCapability(ODsCRandomLayerRead) != 0;
  ReadErrorWatch watch;
  OGRFeatureUniquePtr feature;
  OGRLayer* owner = layer;
  const auto next = [&] {
    feature.reset(isInterleaved ? dataset->GetNextFeature(&owner, nullptr, nullptr, nullptr)
                                : layer->GetNextFeature());
    return feature != nullptr;
  };
  while (watch.take(next)) {
    if (owner == layer) visit(*feature);
  }
  // Other formats report their errors to the read through QGIS as well.
  if (format_ == "OGR_VRT" && !watch.error().isEmpty()) {
    refuseDamaged(name_, QString("One of its sources gave the error \"%1\"").arg(watch.error()));
  }
}

void SourceCheck::requireSound() const {
  const QString& path = source_.path();
  const bool isShapefile = format_ == "ESRI Shapefile";
  QString damage;
  if (isShapefile || !archiveOf(path).isEmpty()) {
    const GDALDatasetUniquePtr dataset = open();
    damage = damageOf(*dataset, path, isShapefile ? source_.layerIn(*dataset)->GetName() : "");
  }
  if (format_ == "OGR_VRT" && damage.isEmpty()) {
    // A virtual file reports a missing source only once, which is when QGIS loads it.
    scan([](OGRFeature&) {});
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLXMLTreeCloser tree(CPLParseXMLFile(path.toUtf8().constData()));
    damage = damageOfSources(tree.get(), QFileInfo(path).dir());
  }
  if (!damage.isEmpty()) refuseDamaged(name_, damage);
}

QHash<QgsFeatureId, QgsGeometry> SourceCheck::droppedGeometries() const {
  QHash<QgsFeatureId, QgsGeometry> dropped;
  scan([&](OGRFeature& feature) {
    OGRGeometry* geometry = feature.GetGeometryRef();
    if (geometry == nullptr || geometry->IsEmpty() != 0) return;
    if (!QgsOgrUtils::ogrGeometryToQgsGeometry(OGRGeometry::ToHandle(geometry)).isEmpty()) return;
    dropped.insert(feature.GetFID(), convertedGeometry(*geometry));
  });
  return dropped;
}

}  // namespace rectcover::host
