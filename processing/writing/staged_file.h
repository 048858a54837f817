#pragma once

#include <QByteArray>
#include <QTemporaryDir>

#include <memory>
#include <vector>

#include "processing/writing/destination.h"
#include "processing/writing/gdal.h"

namespace rectcover::host {

/// One output file, written out of sight. Destroying it before publish() leaves no trace.
///
/// A new file is made in a hidden folder beside its destination and then renamed. An existing
/// GeoPackage may hold other layers and be open elsewhere, so it is changed in a transaction.
class StagedFile {
 public:
  explicit StagedFile(const Destination& destination);

  void addText(const QByteArray& text);
  /// Only a GeoPackage takes more than one layer.
  void addLayer(const Destination& destination, Table table, Reporter& reporter);
  /// Ends the writing. Throws if one of the new files would replace an input.
  void finish(const std::vector<InputFile>& inputs);
  void publish();

  [[nodiscard]] const Destination& destination() const { return destination_; }
  [[nodiscard]] bool changesInPlace() const { return !folder_; }
  /// What opens one of its layers.
  [[nodiscard]] QString sourceOf(const Destination& destination) const;

 private:
  [[nodiscard]] QString stagedPath() const;
  [[nodiscard]] QStringList stagedNames() const;
  void moveIntoPlace();

  Destination destination_;
  QString realPath_;  ///< With links followed.
  QStringList layers_;
  std::unique_ptr<QTemporaryDir> folder_;
  std::unique_ptr<gdal::Dataset> geoPackage_;
};

}  // namespace rectcover::host
