#pragma once

class QgsProcessingAlgorithm;

namespace rectcover::host {

QgsProcessingAlgorithm* newCoverAlgorithm();
QgsProcessingAlgorithm* newCheckProofAlgorithm();
QgsProcessingAlgorithm* newConvexPartsAlgorithm();

}  // namespace rectcover::host
