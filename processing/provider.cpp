#include "processing/provider.h"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include <QFile>
#include <QIcon>

#include "processing/algorithms/algorithms.h"

namespace rectcover::host {
namespace {

constexpr const char* kProviderId = "rectcover";

QString& iconPath() {
  static QString path;
  return path;
}

class Provider : public QgsProcessingProvider {
 public:
  [[nodiscard]] QString id() const override { return kProviderId; }
  [[nodiscard]] QString name() const override { return "Rectcover"; }
  [[nodiscard]] QString versionInfo() const override { return RECTCOVER_VERSION; }
  [[nodiscard]] QString svgIconPath() const override { return iconPath(); }
  [[nodiscard]] QIcon icon() const override { return QIcon(iconPath()); }

 protected:
  void loadAlgorithms() override {
    addAlgorithm(newCoverAlgorithm());
    addAlgorithm(newSheetsAlgorithm());
    addAlgorithm(newTilesAlgorithm());
    addAlgorithm(newNumberAlgorithm());
    addAlgorithm(newVerifyAlgorithm());
    addAlgorithm(newCheckProofAlgorithm());
    addAlgorithm(newConvexPartsAlgorithm());
  }
};

}  // namespace

bool addProvider(const char* folder) {
  QgsProcessingRegistry* registry = QgsApplication::processingRegistry();
  if (registry->providerById(kProviderId) != nullptr) return true;
  iconPath() = QFile::decodeName(folder) + "/icons/rectcover.svg";
  lastingProvider();  // A QObject, so it is made here on the main thread.
  return registry->addProvider(new Provider);
}

void removeProvider() { QgsApplication::processingRegistry()->removeProvider(kProviderId); }

QgsProcessingProvider* lastingProvider() {
  static auto* const provider = new Provider;
  return provider;
}

}  // namespace rectcover::host
