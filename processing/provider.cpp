#include "processing/provider.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QFile>

#include "processing/algorithms/algorithms.h"
#include "processing/running/provider_identity.h"

namespace rectcover::host {
namespace {

class Provider : public ProviderIdentity {
 protected:
  void loadAlgorithms() override {
    addAlgorithm(newCoverAlgorithm());
    addAlgorithm(newSheetsAlgorithm());
    addAlgorithm(newStripAlgorithm());
    addAlgorithm(newBookAlgorithm());
    addAlgorithm(newTilesAlgorithm());
    addAlgorithm(newSelectAlgorithm());
    addAlgorithm(newAdjustAlgorithm());
    addAlgorithm(newNumberAlgorithm());
    addAlgorithm(newVerifyAlgorithm());
    addAlgorithm(newCheckProofAlgorithm());
    addAlgorithm(newConvexPartsAlgorithm());
  }
};

}  // namespace

bool addProvider(const char* folder) {
  QgsProcessingRegistry* registry = QgsApplication::processingRegistry();
  if (registry->providerById(ProviderIdentity::kId) != nullptr) return true;
  ProviderIdentity::folder() = QFile::decodeName(folder);
  ProviderIdentity::lasting();
  return registry->addProvider(new Provider);
}

void removeProvider() {
  QgsApplication::processingRegistry()->removeProvider(ProviderIdentity::kId);
}

}  // namespace rectcover::host
