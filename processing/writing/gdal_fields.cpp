#include "processing/writing/gdal_fields.h"

#include <gdal.h>
#include <qgsogrutils.h>

#include <map>

#include "processing/writing/columns.h"

namespace rectcover::host::gdal {
namespace {

using OgrType = std::pair<OGRFieldType, OGRFieldSubType>;

OgrType ogrTypeOf(const QgsField& field) {
  static const std::map<int, OGRFieldType> kSingles{
      {QMetaType::Int, OFTInteger},       {QMetaType::LongLong, OFTInteger64},
      {QMetaType::Double, OFTReal},       {QMetaType::QDate, OFTDate},
      {QMetaType::QTime, OFTTime},        {QMetaType::QDateTime, OFTDateTime},
      {QMetaType::QByteArray, OFTBinary}, {QMetaType::QStringList, OFTStringList}};
  static const std::map<int, OGRFieldType> kLists{{QMetaType::Int, OFTIntegerList},
                                                  {QMetaType::LongLong, OFTInteger64List},
                                                  {QMetaType::Double, OFTRealList},
                                                  {QMetaType::QString, OFTStringList}};
  const QMetaType::Type type = compat::typeOf(field);
  const int item = static_cast<int>(field.subType());
  if (type == QMetaType::Bool) return {OFTInteger, OFSTBoolean};
  if (type == QMetaType::QVariantList && kLists.contains(item)) return {kLists.at(item), OFSTNone};
  if (type == QMetaType::QVariantList || type == QMetaType::QVariantMap) {
    return {OFTString, OFSTJSON};
  }
  return {kSingles.contains(type) ? kSingles.at(type) : OFTString, OFSTNone};
}

bool hasType(const QString& driver, OgrType type) {
  const auto lists = [&](const char* key, const char* name) {
    GDALDriverH handle = GDALGetDriverByName(driver.toUtf8().constData());
    return QString(GDALGetMetadataItem(handle, key, nullptr)).split(' ').contains(name);
  };
  // Some drivers claim too little, and the shapefile's would keep only the day.
  if (type == OgrType{OFTString, OFSTJSON} && driver == "GPKG") return true;
  if (type.first == OFTDateTime && driver == "ESRI Shapefile") return false;
  if (type.second != OFSTNone) {
    return lists(GDAL_DMD_CREATIONFIELDDATASUBTYPES, OGR_GetFieldSubTypeName(type.second));
  }
  return type.first == OFTString || type.first == OFTInteger || type.first == OFTReal ||
         lists(GDAL_DMD_CREATIONFIELDDATATYPES, OGR_GetFieldTypeName(type.first));
}

OgrType nearestType(const QgsField& field, const Destination& destination, Reporter& reporter) {
  const OgrType type = ogrTypeOf(field);
  if (hasType(destination.driver, type)) return type;
  if (type.first == OFTInteger64) return {OFTReal, OFSTNone};
  const bool isFlag = type.second == OFSTBoolean;
  const bool isList = compat::typeOf(field) == QMetaType::QVariantList ||
                      compat::typeOf(field) == QMetaType::QStringList;
  const bool isJson = isList && hasType(destination.driver, {OFTString, OFSTJSON});
  const char* const otherwise = isJson ? "JSON" : "text";
  warnOfRetyping(field, isFlag ? "0 or 1" : otherwise, destination.parameter, reporter);
  return {isFlag ? OFTInteger : OFTString, isJson ? OFSTJSON : OFSTNone};
}

void setField(OGRFeatureH feature, int index, const QVariant& value) {
  const OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, index));
  if (value.isNull()) {
    OGR_F_SetFieldNull(feature, index);
  } else if (type == OFTReal) {
    OGR_F_SetFieldDouble(feature, index, value.toDouble());
  } else if (type == OFTInteger || type == OFTInteger64) {
    OGR_F_SetFieldInteger64(feature, index, value.toLongLong());
  } else if (type == OFTBinary) {
    const QByteArray bytes = value.toByteArray();
    OGR_F_SetFieldBinary(feature, index, static_cast<int>(bytes.size()), bytes.constData());
  } else {
    // GDAL parses dates, times and lists.
    OGR_F_SetFieldString(feature, index, valueAsText(value).toUtf8().constData());
  }
}

}  // namespace

bool fillLayer(OGRLayerH layer, const Destination& destination, const Table& table,
               Reporter& reporter) {
  const auto fieldCount = [&] { return OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)); };
  QList<int> places;
  for (const QgsField& field : table.fields) {
    const QByteArray name = field.name().toUtf8();
    const auto [type, subType] = nearestType(field, destination, reporter);
    const ::gdal::ogr_field_def_unique_ptr definition(OGR_Fld_Create(name.constData(), type));
    OGR_Fld_SetSubType(definition.get(), subType);
    if (destination.driver == "ESRI Shapefile" && type == OFTReal) {
      // The default width has no room for an area in square metres.
      OGR_Fld_SetWidth(definition.get(), 36);
      OGR_Fld_SetPrecision(definition.get(), 15);
    }
    const int next = fieldCount();
    if (OGR_L_CreateField(layer, definition.get(), TRUE) != OGRERR_NONE) return false;
    // A format may shorten the name, or have such a field of its own.
    places << (fieldCount() > next ? next : OGR_L_FindFieldIndex(layer, name.constData(), TRUE));
  }
  for (const Row& row : table.rows) {
    reporter.throwIfCancelled();
    const ::gdal::ogr_feature_unique_ptr feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
    for (int index = 0; index < places.size(); ++index) {
      if (places[index] >= 0) setField(feature.get(), places[index], row.attributes.value(index));
    }
    if (!row.geometry.isNull()) {
      const QByteArray wkb = row.geometry.asWkb();
      OGRGeometryH geometry = nullptr;
      OGR_G_CreateFromWkb(wkb.constData(), nullptr, &geometry, static_cast<int>(wkb.size()));
      if (geometry == nullptr) return false;
      OGR_F_SetGeometryDirectly(feature.get(), geometry);
    }
    if (OGR_L_CreateFeature(layer, feature.get()) != OGRERR_NONE) return false;
  }
  return OGR_L_SyncToDisk(layer) == OGRERR_NONE;
}

}  // namespace rectcover::host::gdal
