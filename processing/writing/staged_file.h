#pragma once

#include <QByteArray>
#include <QFileInfo>
#include <QTemporaryDir>

#include <memory>
#include <utility>
#include <vector>

#include "processing/writing/destination.h"
#include "processing/writing/gdal.h"

namespace rectcover::host {

/// One output file, written out of sight. Destroying it before publish() leaves no trace.
///
/// A new file is made in a hidden folder beside its destination and then renamed. An existing
/// database may hold other layers and be open elsewhere, so it is changed in a transaction.
class StagedFile {
 public:
  StagedFile(const Destination& destination, Reporter& reporter);

  void addBytes(const QByteArray& bytes);
  /// Only a database takes more than one layer.
  void addLayer(const Destination& destination, Table table, Reporter& reporter);
  /// Ends the writing, so that little is left that can fail.
  void finish();
  void publish();

  [[nodiscard]] const Destination& destination() const { return destination_; }
  [[nodiscard]] bool changesInPlace() const { return !folder_; }
  /// What opens one of its layers, once it is published.
  [[nodiscard]] QString sourceOf(const Destination& destination) const;

  /// The files that the destination's format makes, found by writing one feature out of sight.
  /// Throws if the format cannot hold that kind of layer.
  static QStringList rehearse(const Destination& destination, compat::SourceType kind);

 private:
  [[nodiscard]] QString stagedPath() const { return folder_->filePath(target_.fileName()); }
  [[nodiscard]] QStringList stagedNames() const;
  void publishDatabase();
  void publishSet();

  Destination destination_;
  QFileInfo target_;  ///< With links followed.
  std::unique_ptr<QTemporaryDir> folder_;
  std::unique_ptr<gdal::Dataset> database_;
  std::vector<std::pair<Destination, Table>> layers_;  ///< Those of a new database.
};

}  // namespace rectcover::host
