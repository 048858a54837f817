#pragma once

#include <QFileInfo>
#include <QTemporaryDir>

#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// One output file, written in a hidden folder beside its destination. Destroying it before
/// publish() leaves no trace. It is renamed into place, unless a database is there: that may hold
/// other layers and be open elsewhere, so it takes the new layers in a transaction.
class StagedFile {
 public:
  explicit StagedFile(const Destination& destination);

  void addBytes(const QByteArray& bytes);
  /// Only a database takes more than one layer.
  void addLayer(const Destination& destination, Table table, Reporter& reporter);
  void publish(Reporter& reporter);

  [[nodiscard]] const Destination& destination() const { return destination_; }
  /// What opens one of its layers, once it is published.
  [[nodiscard]] QString sourceOf(const Destination& destination) const;

  /// The files that the destination's format makes, found by writing one feature out of sight.
  /// Throws if the format cannot hold that kind of layer, or its name.
  static QStringList rehearse(const Destination& destination, compat::SourceType kind);

 private:
  [[nodiscard]] QString stagedPath() const { return folder_.filePath(target_.fileName()); }
  /// The main file comes first. Throws if they cannot be put in place.
  [[nodiscard]] QStringList stagedNames() const;
  void publishSet();

  Destination destination_;
  QFileInfo target_;  ///< With links followed.
  QTemporaryDir folder_;
  QStringList layers_;
};

}  // namespace rectcover::host
