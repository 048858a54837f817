// Everything that differs between the QGIS versions from 3.22 on.
#pragma once

#include <qgis.h>
#include <qgsconfig.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsfeaturerequest.h>
#include <qgsfield.h>
#include <qgsprocessingparameters.h>
#include <qgsprocessingutils.h>
#include <qgstextformat.h>
#include <qgsunittypes.h>
#include <qgsvectorsimplifymethod.h>
#include <qgswkbtypes.h>

#include <cmath>
#include <memory>

namespace rectcover::compat {

/// Takes over what a factory of QGIS made: release by release, they move from raw pointers to
/// these.
template <typename Made>
std::unique_ptr<Made> owned(Made* made) {
  return std::unique_ptr<Made>(made);
}
template <typename Made>
std::unique_ptr<Made> owned(std::unique_ptr<Made> made) {
  return made;
}

#if _QGIS_VERSION_INT >= 33000
using WkbType = Qgis::WkbType;
using DistanceUnit = Qgis::DistanceUnit;
inline constexpr auto kMetres = Qgis::DistanceUnit::Meters;
inline constexpr auto kDegrees = Qgis::DistanceUnit::Degrees;
inline constexpr auto kUnknownUnit = Qgis::DistanceUnit::Unknown;
#else
using WkbType = QgsWkbTypes::Type;
using DistanceUnit = QgsUnitTypes::DistanceUnit;
inline constexpr auto kMetres = QgsUnitTypes::DistanceMeters;
inline constexpr auto kDegrees = QgsUnitTypes::DistanceDegrees;
inline constexpr auto kUnknownUnit = QgsUnitTypes::DistanceUnknownUnit;
#endif

/// Older versions know one foot; newer ones tell the US survey foot and a dozen others from it.
inline bool isFoot(DistanceUnit unit) {
  return std::abs(QgsUnitTypes::fromUnitToUnitFactor(unit, kMetres) - 0.3048) < 1e-4;
}

#if _QGIS_VERSION_INT >= 33600
using SourceType = Qgis::ProcessingSourceType;
inline constexpr auto kMapLayer = SourceType::MapLayer;
inline constexpr auto kTableLayer = SourceType::Vector;
inline constexpr auto kGeometryLayer = SourceType::VectorAnyGeometry;
inline constexpr auto kPointLayer = SourceType::VectorPoint;
inline constexpr auto kPolygonLayer = SourceType::VectorPolygon;
inline constexpr auto kAdvanced = Qgis::ProcessingParameterFlag::Advanced;
inline constexpr auto kOptional = Qgis::ProcessingParameterFlag::Optional;
inline constexpr auto kHidden = Qgis::ProcessingParameterFlag::Hidden;
inline constexpr auto kInteger = Qgis::ProcessingNumberParameterType::Integer;
inline constexpr auto kDouble = Qgis::ProcessingNumberParameterType::Double;
inline constexpr auto kUncheckedGeometry =
    Qgis::ProcessingFeatureSourceFlag::SkipGeometryValidityChecks;
inline constexpr auto kOwnGeometryCheck =
    Qgis::ProcessingFeatureSourceDefinitionFlag::OverrideDefaultGeometryCheck;
inline constexpr auto kSkipInvalid = Qgis::InvalidGeometryCheck::SkipInvalid;
inline constexpr auto kGdalWkt = Qgis::CrsWktVariant::PreferredGdal;
#else
using SourceType = QgsProcessing::SourceType;
inline constexpr auto kMapLayer = QgsProcessing::TypeMapLayer;
inline constexpr auto kTableLayer = QgsProcessing::TypeVector;
inline constexpr auto kGeometryLayer = QgsProcessing::TypeVectorAnyGeometry;
inline constexpr auto kPointLayer = QgsProcessing::TypeVectorPoint;
inline constexpr auto kPolygonLayer = QgsProcessing::TypeVectorPolygon;
inline constexpr auto kAdvanced = QgsProcessingParameterDefinition::FlagAdvanced;
inline constexpr auto kOptional = QgsProcessingParameterDefinition::FlagOptional;
inline constexpr auto kHidden = QgsProcessingParameterDefinition::FlagHidden;
inline constexpr auto kInteger = QgsProcessingParameterNumber::Integer;
inline constexpr auto kDouble = QgsProcessingParameterNumber::Double;
inline constexpr auto kUncheckedGeometry =
    QgsProcessingFeatureSource::FlagSkipGeometryValidityChecks;
inline constexpr auto kOwnGeometryCheck =
    QgsProcessingFeatureSourceDefinition::FlagOverrideDefaultGeometryCheck;
inline constexpr auto kSkipInvalid = QgsFeatureRequest::GeometrySkipInvalid;
inline constexpr auto kGdalWkt = QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL;
#endif

#if _QGIS_VERSION_INT >= 33800
inline QgsField field(const QString& name, QMetaType::Type type) { return {name, type}; }
#else
inline QgsField field(const QString& name, QMetaType::Type type) {
  return {name, static_cast<QVariant::Type>(type)};
}
#endif

// Templates, to spare every file the headers of print layouts and labelling.
#if _QGIS_VERSION_INT >= 34000
void setSvg(auto& picture, const QString& path) {
  picture.setPicturePath(path, Qgis::PictureFormat::SVG);
}
void fitWidth(auto& bar) { bar.setSegmentSizeMode(Qgis::ScaleBarSegmentSizeMode::FitWidth); }
#else
void setSvg(auto& picture, const QString& path) { picture.setPicturePath(path, picture.FormatSVG); }
void fitWidth(auto& bar) {
  bar.setSegmentSizeMode(decltype(bar.segmentSizeMode())::SegmentSizeFitWidth);
}
#endif

#if _QGIS_VERSION_INT >= 32800
/// `lineSpacing` is in millimetres, and is what older versions give this font by themselves.
void setFont(auto& label, const QFont& font, double lineSpacing) {
  QgsTextFormat format = QgsTextFormat::fromQFont(font);
  format.setLineHeightUnit(decltype(format.lineHeightUnit()){});  // Millimetres.
  format.setLineHeight(lineSpacing);
  label.setTextFormat(format);
}
/// A label sets text in units so small that a millimetre has this many.
inline constexpr double kTextUnits = 100;
QFont fontOf(const auto& label) { return label.textFormat().toQFont(); }
void setColour(auto& label, const QColor& colour) {
  QgsTextFormat format = label.textFormat();
  format.setColor(colour);
  label.setTextFormat(format);
}
void allowOverlaps(auto& labels) {
  labels.placementSettings().setOverlapHandling(Qgis::LabelOverlapHandling::AllowOverlapIfRequired);
}
#else
void setFont(auto& label, const QFont& font, double /*lineSpacing*/) { label.setFont(font); }
inline constexpr double kTextUnits = 10;
QFont fontOf(const auto& label) { return label.font(); }
void setColour(auto& label, const QColor& colour) { label.setFontColor(colour); }
void allowOverlaps(auto& labels) { labels.displayAll = true; }
#endif

#if _QGIS_VERSION_INT >= 33800
QString attributionOf(const auto& layer) { return layer.serverProperties()->attribution(); }
#else
QString attributionOf(const auto& layer) { return layer.attribution(); }
#endif

template <typename Registry, typename Crs>
void markAsRecent(Registry& registry, const Crs& crs) {
  if constexpr (requires { registry.pushRecent(crs); }) {
    registry.pushRecent(crs);
  } else {
    Crs::pushRecentCoordinateReferenceSystem(crs);
  }
}

/// The signal that carries the log's messages. QGIS 4 keeps the old one, but no longer emits it.
template <typename Log>
auto messageSignal() {
  if constexpr (requires { &Log::messageReceivedWithFormat; }) {
    return &Log::messageReceivedWithFormat;
  } else {
    return qOverload<const QString&, const QString&, Qgis::MessageLevel>(&Log::messageReceived);
  }
}

/// Drops the vertices that fall within a tenth of a printer's dot, as QGIS's own export does.
inline QgsVectorSimplifyMethod exportSimplification() {
  QgsVectorSimplifyMethod method;
#if _QGIS_VERSION_INT >= 33800
  method.setSimplifyHints(Qgis::VectorRenderingSimplificationFlag::GeometrySimplification);
#else
  method.setSimplifyHints(QgsVectorSimplifyMethod::GeometrySimplification);
#endif
  method.setSimplifyAlgorithm(decltype(method.simplifyAlgorithm())::SnappedToGridGlobal);
  method.setForceLocalOptimization(true);
  method.setThreshold(0.1F);
  return method;
}

inline QStringList parameterAsFields(const QgsProcessingParameterDefinition* definition,
                                     const QVariantMap& parameters, QgsProcessingContext& context) {
#if _QGIS_VERSION_INT >= 33200
  return QgsProcessingParameters::parameterAsStrings(definition, parameters, context);
#else
  return QgsProcessingParameters::parameterAsFields(definition, parameters, context);
#endif
}

inline QMetaType::Type typeOf(const QgsField& field) {
  return static_cast<QMetaType::Type>(field.type());
}
inline QgsField textField(const QString& name) { return field(name, QMetaType::QString); }
inline QgsField integerField(const QString& name) { return field(name, QMetaType::LongLong); }
inline QgsField realField(const QString& name) { return field(name, QMetaType::Double); }

}  // namespace rectcover::compat
