#include "processing/tables/size_source.h"

#include <qgsexception.h>
#include <qgsprocessingfeedback.h>
#include <qgsprocessingparameters.h>
#include <qgsprocessingutils.h>
#include <qgsproviderregistry.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>
#include <QUrlQuery>
#include <array>

#include "processing/base/compat.h"
#include "processing/base/crs_unit.h"
#include "processing/base/layer_snapshot.h"
#include "processing/base/sqlite_file.h"
#include "processing/tables/numbers.h"
#include "processing/tables/table_file.h"

namespace rectcover::tables {
namespace {

constexpr const char* kSizesKey = "SIZES";

struct ColumnParameter {
  const char* key;
  const char* role;
  std::string ColumnChoice::*choice;
};

constexpr std::array<ColumnParameter, 5> kColumnParameters = {{
    {"WIDTH_FIELD", "Width", &ColumnChoice::width},
    {"HEIGHT_FIELD", "Height", &ColumnChoice::height},
    {"COUNT_FIELD", "Count", &ColumnChoice::count},
    {"COST_FIELD", "Cost", &ColumnChoice::cost},
    {"NAME_FIELD", "Name", &ColumnChoice::name},
}};

/// QGIS's own check calls UTF-16, .txt and empty files "not found"; the reader can say more.
class SizesParameter : public QgsProcessingParameterFeatureSource {
 public:
  using QgsProcessingParameterFeatureSource::QgsProcessingParameterFeatureSource;

  [[nodiscard]] QgsProcessingParameterDefinition* clone() const override {
    return new SizesParameter(*this);
  }

  bool checkValueIsAcceptable(const QVariant& input, QgsProcessingContext* context) const override {
    return QFileInfo(host::LayerChoice(input, context).source.toString().section('|', 0, 0))
               .isFile() ||
           QgsProcessingParameterFeatureSource::checkValueIsAcceptable(input, context);
  }
};

TableFile fileBehind(const QgsVectorLayer& layer) {
  const QVariantMap parts =
      QgsProviderRegistry::instance()->decodeUri(layer.providerType(), layer.source());
  TableFile file{parts.value("path").toString().toStdString(),
                 parts.value("layerName").toString().toStdString()};
  if (layer.providerType() == "delimitedtext") {
    file.encoding = QUrlQuery(QUrl(layer.source())).queryItemValue("encoding").toStdString();
  } else if (layer.dataProvider() != nullptr) {
    file.encoding = layer.dataProvider()->encoding().toStdString();
  }
  return file;
}

/// Whether the layer shows its file and nothing else.
bool showsWholeFile(const QgsVectorLayer& layer) {
  return layer.subsetString().isEmpty() && !layer.isModified() && layer.dataProvider() != nullptr &&
         layer.fields().count() == layer.dataProvider()->fields().count();
}

TableCell cellOf(const QVariant& value) {
  if (value.isNull()) return {};
  switch (value.userType()) {
    case QMetaType::Double:
      return {spelt(value.toDouble()), value.toDouble()};
    case QMetaType::Int:
    case QMetaType::UInt:
    case QMetaType::LongLong:
    case QMetaType::ULongLong:
      return {value.toString().toStdString(), value.toDouble()};
    default:
      return {value.toString().toStdString()};
  }
}

/// The features as the attribute table shows them, under `header` or else the names of the fields.
CellGrid gridOf(QgsVectorLayer& layer, const host::LayerChoice& rows, CellRow header = {}) {
  if (header.cells.empty()) {
    for (const QString& name : layer.fields().names()) header.cells.push_back({name.toStdString()});
  }
  header.number = 0;
  CellGrid grid(layer.name().toStdString(), CellGrid::Origin::Layer);
  grid.append(std::move(header));

  bool garbled = false;
  host::LayerSnapshot(layer, rows).read([&](const QgsFeature& feature) {
    // Features that are not yet saved have negative ids.
    CellRow row{feature.id() > 0 ? static_cast<std::size_t>(feature.id()) : 0};
    for (const QVariant& value : feature.attributes()) {
      row.cells.push_back(cellOf(value));
      garbled = garbled || row.cells.back().text.find("\uFFFD") != std::string::npos;
    }
    grid.append(std::move(row));
  });
  if (garbled) grid.warn("some letters are garbled. Set the encoding in the layer's properties.");
  return grid;
}

/// Reads a text file or a workbook from disk, unless the layer is filtered or edited.
CellGrid gridOf(QgsVectorLayer& layer, const host::LayerChoice& rows, const TableFile& file,
                const ColumnChoice& choice) {
  if (rows.isRestricted() || !showsWholeFile(layer) || !isTableFile(file.path)) {
    CellGrid shown = gridOf(layer, rows);
    if (sideColumnsOf(shown, choice) != SideColumns::None || !isTableFile(file.path)) return shown;
    // QGIS missed the header, and the selection may have left it out.
    const CellGrid all = readTableFile(file, choice);
    const CellRow names = findHeader(all, choice).names;
    return names.cells.size() <= shown.columns() ? gridOf(layer, rows, names) : shown;
  }
  CellGrid all = readTableFile(file, choice);
  if (sideColumnsOf(all, choice) != SideColumns::None) return all;
  // The user may have loaded the layer with a separator that is not tried here.
  CellGrid shown = gridOf(layer, rows);
  return sideColumnsOf(shown, choice) != SideColumns::None ? shown : all;
}

WorkingUnit workingUnitOf(const QgsCoordinateReferenceSystem& crs,
                          const std::optional<host::LengthUnit>& drawingUnit) {
  if (!crs.isValid() && drawingUnit) return {WorkingUnit::Measure::Length, drawingUnit->metres};
  if (!crs.isValid()) return {WorkingUnit::Measure::Unknown};
  if (host::isAngular(crs)) return {WorkingUnit::Measure::Degrees};
  const std::optional<double> metres = host::metresPerUnit(crs);
  return metres ? WorkingUnit{WorkingUnit::Measure::Length, *metres} : WorkingUnit{};
}

}  // namespace

QgsProcessingParameterDefinition* newSizesParameter() {
  auto* parameter = new SizesParameter(kSizesKey, QObject::tr("Table of sizes"),
                                       {static_cast<int>(compat::kTableLayer)});
  parameter->setHelp(QObject::tr(
      "One row for each size, with the columns width and height (or one column size, as in \"3 x 4 "
      "m\"), and optionally count (a whole "
      "number or \"unlimited\"; 1 if blank), cost (the area if blank) and name. Sizes are in the "
      "working CRS's unit, unless a header or a cell names another, as in \"Width (km)\". Other "
      "columns are copied to the output."));
  return parameter;
}

std::vector<QgsProcessingParameterDefinition*> newColumnParameters() {
  std::vector<QgsProcessingParameterDefinition*> parameters;
  for (const ColumnParameter& column : kColumnParameters) {
    auto* parameter = new QgsProcessingParameterField(
        column.key, QObject::tr("%1 column").arg(column.role), QVariant(), kSizesKey);
    parameter->setFlags(compat::kOptional | compat::kAdvanced);
    parameter->setHelp(
        QObject::tr("The column's name, or its number from 1. Leave it blank to "
                    "have the column found by its header."));
    parameters.push_back(parameter);
  }
  return parameters;
}

SizeSource::SizeSource(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
                       QgsProcessingContext& context) try {
  for (const ColumnParameter& column : kColumnParameters) {
    choice_.*column.choice = QgsProcessingParameters::parameterAsString(
                                 algorithm.parameterDefinition(column.key), parameters, context)
                                 .toStdString();
  }
  const host::LayerChoice rows(parameters.value(kSizesKey), &context);
  const bool restricted = rows.isRestricted();
  const QString text = rows.source.toString();

  // A file that is not loaded stays unloaded: that is quicker, and QGIS cannot open them all.
  path_ = text.section("|layername=", 0, 0);
  const TableFile named{path_.toStdString(), text.section("|layername=", 1).toStdString()};
  const bool isFile = QFileInfo(path_).isFile() && named.sheet.find('|') == std::string::npos;
  if (isFile && isTableFile(named.path) && !restricted &&
      QgsProcessingUtils::mapLayerFromString(text, context, false) == nullptr) {
    grid_ = readTableFile(named, choice_);
    return;
  }

  QgsVectorLayer* layer = QgsProcessingParameters::parameterAsVectorLayer(
      algorithm.parameterDefinition(kSizesKey), rows.source, context);
  if (layer == nullptr && isFile && !restricted) {
    if (host::isSqliteFile(path_)) {
      throw TableError(CellGrid(named.path, CellGrid::Origin::Text)
                           .about("it is a database, and the table cannot be opened. Check the "
                                  "layer's name, and that the file ends in .gpkg or .sqlite."));
    }
    grid_ = readTableFile(named, choice_);
    return;
  }
  if (layer == nullptr || !layer->isValid()) {
    throw TableError(CellGrid(text.toStdString(), CellGrid::Origin::Layer)
                         .about("it cannot be opened. Check the path and the layer's name."));
  }
  TableFile file = fileBehind(*layer);
  path_ = QString::fromStdString(file.path);
  if (!QFileInfo(path_).isFile()) file = {};
  grid_ = gridOf(*layer, rows, file, choice_);
  if (grid_.origin() == CellGrid::Origin::Layer && rows.isPathOf(*layer) &&
      host::isFirstOfSeveral(*layer)) {
    const QString note = host::otherLayersNote(*layer, false);
    if (!note.isEmpty()) grid_.warn(note.toStdString());
  }
} catch (const TableError& error) {
  throw QgsProcessingException(QString::fromUtf8(error.what()));
}

SizeTable SizeSource::read(const QgsCoordinateReferenceSystem& workingCrs,
                           QgsProcessingFeedback* feedback,
                           const std::optional<host::LengthUnit>& drawingUnit) const try {
  SizeTable table = readSizes(grid_, choice_, workingUnitOf(workingCrs, drawingUnit));
  if (feedback == nullptr) return table;
  for (const std::string& note : table.notes) feedback->pushInfo(QString::fromStdString(note));
  for (const std::string& warning : table.warnings) {
    feedback->pushWarning(QString::fromStdString(warning));
  }
  return table;
} catch (const TableError& error) {
  throw QgsProcessingException(QString::fromUtf8(error.what()));
}

void appendCarriedFields(const SizeTable& table, QgsFields& fields) {
  for (const CarriedColumn& column : table.carried) {
    const QString wanted = QString::fromStdString(column.name).simplified();
    // A GeoPackage keeps these two for itself.
    const QStringList taken = fields.names() << "fid"
                                             << "geom";
    QString name = wanted;
    for (int suffix = 2; taken.contains(name, Qt::CaseInsensitive); ++suffix) {
      name = wanted + '_' + QString::number(suffix);
    }
    fields.append(column.type == CarriedColumn::Type::Text      ? compat::textField(name)
                  : column.type == CarriedColumn::Type::Integer ? compat::integerField(name)
                                                                : compat::realField(name));
  }
}

QgsAttributes carriedAttributes(const SizeTable& table, std::size_t size) {
  QgsAttributes values;
  for (const CarriedColumn& column : table.carried) {
    const TableCell cell = size < column.cells.size() ? column.cells[size] : TableCell();
    if (cell.text.empty()) {
      values << QVariant();
    } else if (column.type == CarriedColumn::Type::Text || !cell.number) {
      values << QString::fromStdString(cell.text);
    } else if (column.type == CarriedColumn::Type::Integer) {
      values << static_cast<qlonglong>(*cell.number);
    } else {
      values << *cell.number;
    }
  }
  return values;
}

}  // namespace rectcover::tables
