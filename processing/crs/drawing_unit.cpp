#include "processing/crs/drawing_unit.h"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_vsi.h>
#include <qgsvectorlayer.h>

#include <QMap>

#include <map>
#include <memory>

#include "processing/base/gdal_source.h"

namespace rectcover::host {
namespace {

/// The first value of each variable in the header. GDAL 3.6 reads them too, but shows none.
QMap<QByteArray, QByteArray> dxfHeaderOf(const QString& path) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const auto close = [](VSILFILE* file) { VSIFCloseL(file); };
  const std::unique_ptr<VSILFILE, decltype(close)> file(VSIFOpenL(path.toUtf8().constData(), "rb"),
                                                        close);
  if (!file) return {};
  const auto nextLine = [&] {
    constexpr int kLongestLine = 10'000;
    return QByteArray(CPLReadLine2L(file.get(), kLongestLine, nullptr)).trimmed();
  };
  QMap<QByteArray, QByteArray> header;
  QByteArray variable;
  // Lines come in twos: a group code, and its value. The header is the first section.
  for (QByteArray code = nextLine(); !code.isEmpty(); code = nextLine()) {
    const QByteArray value = nextLine();
    if (code == "0" && value == "ENDSEC") break;
    if (code == "999") continue;
    if (!variable.isEmpty()) header[variable] = value;
    variable = code == "9" ? value : QByteArray();
  }
  return header;
}

}  // namespace

std::optional<LengthUnit> drawingUnitOf(const QgsVectorLayer& layer) {
  if (layer.providerType() != "ogr" || layer.storageType() != "DXF") return {};
  const QMap<QByteArray, QByteArray> header = dxfHeaderOf(GdalSource(layer).path());
  const int code = header["$INSUNITS"].toInt();
  // Unless told otherwise, GDAL writes "inches" whatever the unit. Its header has this version and,
  // unlike that of a CAD program, no date.
  if (code == 1 && header["$ACADVER"] == "AC1018" && !header.contains("$TDCREATE")) return {};

  static const std::map<int, LengthUnit> units = {{1, {"in", 0.0254}},
                                                  {2, {"ft", 0.3048}},
                                                  {3, {"mi", 1609.344}},
                                                  {4, {"mm", 1e-3}},
                                                  {5, {"cm", 1e-2}},
                                                  {6, {"m", 1}},
                                                  {7, {"km", 1e3}},
                                                  {8, {"µin", 2.54e-8}},
                                                  {9, {"mil", 2.54e-5}},
                                                  {10, {"yd", 0.9144}},
                                                  {11, {"Å", 1e-10}},
                                                  {12, {"nm", 1e-9}},
                                                  {13, {"µm", 1e-6}},
                                                  {14, {"dm", 0.1}},
                                                  {15, {"dam", 10}},
                                                  {16, {"hm", 100}},
                                                  {21, {"ftUS", 1200.0 / 3937}}};
  const auto unit = units.find(code);
  return unit == units.end() ? std::nullopt : std::optional(unit->second);
}

}  // namespace rectcover::host
