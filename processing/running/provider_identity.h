#pragma once

#include <qgsprocessingparameters.h>
#include <qgsprocessingprovider.h>

namespace rectcover::host {

/// The provider's id, name and icon, without its algorithms.
class ProviderIdentity : public QgsProcessingProvider {
 public:
  static constexpr const char* kId = "rectcover";

  /// One that is never registered or deleted. Dialogs and runs point to it, so that they outlive
  /// the plugin's unloading. The first call must come on the main thread.
  static ProviderIdentity& lasting();
  /// The plugin's own folder, which holds its icons.
  static QString& folder();

  [[nodiscard]] QString id() const override { return kId; }
  [[nodiscard]] QString name() const override { return "Rectcover"; }
  [[nodiscard]] QString versionInfo() const override { return RECTCOVER_VERSION; }
  [[nodiscard]] QString svgIconPath() const override { return folder() + "/icons/rectcover.svg"; }
  [[nodiscard]] QIcon icon() const override { return QIcon(svgIconPath()); }

  /// QGIS would take the layer's name in "plan.gpkg|layername=cover" for a part of the suffix.
  bool isSupportedOutputValue(const QVariant& value,
                              const QgsProcessingDestinationParameter* parameter,
                              QgsProcessingContext& context, QString& error) const override {
    const QString text = QgsProcessingParameters::parameterAsOutputLayer(parameter, value, context);
    return QgsProcessingProvider::isSupportedOutputValue(text.section("|layername=", 0, 0),
                                                         parameter, context, error);
  }

 protected:
  void loadAlgorithms() override {}
};

inline ProviderIdentity& ProviderIdentity::lasting() {
  static auto* const provider = new ProviderIdentity;
  return *provider;
}

inline QString& ProviderIdentity::folder() {
  static QString path;
  return path;
}

}  // namespace rectcover::host
