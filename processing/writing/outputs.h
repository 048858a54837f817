#pragma once

#include <QByteArray>

#include <map>
#include <vector>

#include "processing/base/run.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

/// All destinations of a run. No file changes until every one of them has been written in full.
class Outputs {
 public:
  Outputs() = default;
  /// Call on the main thread. Throws if a destination cannot be written or would harm an input.
  explicit Outputs(const Run& run);

  [[nodiscard]] const std::vector<Destination>& destinations() const { return destinations_; }
  [[nodiscard]] bool wanted(const QString& parameter) const;
  /// These do nothing if the output is not wanted. A "text" may be any bytes.
  void setLayer(const QString& parameter, Table table);
  void setText(const QString& parameter, QByteArray text);
  /// For a folder, by name. Its other files stay.
  void setFiles(const QString& parameter, std::map<QString, QByteArray> files);

  /// Writes what was set, and returns where it went, by parameter.
  QVariantMap write(Run& run);
  /// That of the layers that were set, if any has one.
  [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }

 private:
  std::vector<Destination> destinations_;
  std::map<QString, Table> layers_;
  std::map<QString, QByteArray> texts_;
  std::map<QString, std::map<QString, QByteArray>> folders_;
  QgsCoordinateReferenceSystem crs_;
};

}  // namespace rectcover::host
