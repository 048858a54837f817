#pragma once

#include <QByteArray>

#include <map>
#include <vector>

#include "processing/base/run.h"
#include "processing/writing/destination.h"
#include "processing/writing/table.h"

namespace rectcover::host {

class StagedFile;

/// All destinations of a run. No file changes until every one of them has been written in full.
class Outputs {
 public:
  Outputs() = default;
  /// Call on the main thread. Throws if a destination cannot be written or would harm an input.
  explicit Outputs(const Run& run);

  [[nodiscard]] bool wanted(const QString& parameter) const;
  /// These do nothing if the output is not wanted.
  void setLayer(const QString& parameter, Table table);
  void setText(const QString& parameter, QByteArray text);

  /// Writes what was set, and returns where it went, by parameter.
  QVariantMap write(Run& run);

 private:
  void stage(const Destination& destination, StagedFile& file, Run& run);

  std::vector<InputFile> inputs_;
  std::vector<Destination> destinations_;
  std::map<QString, Table> layers_;
  std::map<QString, QByteArray> texts_;
};

}  // namespace rectcover::host
