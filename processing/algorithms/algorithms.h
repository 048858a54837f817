#pragma once

class QgsProcessingAlgorithm;

namespace rectcover::host {

QgsProcessingAlgorithm* newCoverAlgorithm();
QgsProcessingAlgorithm* newSheetsAlgorithm();
QgsProcessingAlgorithm* newStripAlgorithm();
QgsProcessingAlgorithm* newBookAlgorithm();
QgsProcessingAlgorithm* newTilesAlgorithm();
QgsProcessingAlgorithm* newSelectAlgorithm();
QgsProcessingAlgorithm* newAdjustAlgorithm();
QgsProcessingAlgorithm* newNumberAlgorithm();
QgsProcessingAlgorithm* newVerifyAlgorithm();
QgsProcessingAlgorithm* newCheckProofAlgorithm();
QgsProcessingAlgorithm* newConvexPartsAlgorithm();

}  // namespace rectcover::host
