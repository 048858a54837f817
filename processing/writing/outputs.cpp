#include "processing/writing/outputs.h"

#include <QDir>
#include <QScopeGuard>

#include <algorithm>
#include <list>
#include <utility>

#include "processing/writing/locations.h"
#include "processing/writing/servers.h"
#include "processing/writing/sink.h"
#include "processing/writing/staged_file.h"

namespace rectcover::host {
namespace {

/// Call in a handler. `verb` is "cannot" before the work and "could not" after it.
QString writingFailure(const Destination& destination, const QString& verb) {
  QString cause = describe(std::current_exception()).simplified();
  if (!cause.endsWith('.') && !cause.endsWith('?')) cause += '.';
  const QString place = destination.place().isEmpty() ? "" : " to '" + destination.place() + "'";
  return QString("%1 %2 be written%3: %4").arg(destination.parameter, verb, place, cause);
}

/// All that writing will change. Throws if a trial of the format, or the server, refuses.
std::vector<Location> locationsWrittenBy(const Destination& destination, const Run& run) {
  if (destination.path.isEmpty() && destination.provider.isEmpty()) return {};
  const auto* sink = dynamic_cast<const QgsProcessingParameterFeatureSink*>(
      run.algorithm().parameterDefinition(destination.parameter));
  try {
    if (destination.path.isEmpty()) return {tableOnServer(destination.provider, destination.uri)};
    const QStringList paths = sink == nullptr || destination.appends
                                  ? QStringList{destination.path}
                                  : StagedFile::rehearse(destination, sink->dataType());
    if (destination.isDatabaseFile()) return {{destination.path, destination.layer}};
    std::vector<Location> files;
    for (const QString& path : paths) files.push_back({path});
    return files;
  } catch (...) {
    const char* const cure =
        destination.path.isEmpty() ? " Check the connection." : " Choose another format or name.";
    throw QgsProcessingException(writingFailure(destination, "cannot") + cure);
  }
}

struct Change {
  Destination destination;
  Location location;
};

void checkAgainstInputs(const std::vector<Change>& changes, const Run& run) {
  if (changes.empty()) return;
  std::vector<Location> places(changes.size());
  std::ranges::transform(changes, places.begin(), &Change::location);
  // Any other kind of parameter may name a layer, as an extent or a CRS can.
  const QStringList plain{"boolean", "distance", "enum", "field", "number", "scale", "string"};
  for (const auto* input : run.algorithm().parameterDefinitions()) {
    if (input->isDestination() || plain.contains(input->type())) continue;
    for (const Location& read : locationsReadBy(run, input->name(), places)) {
      for (const auto& [destination, written] : changes) {
        // An input's own file takes an output only if that names its layer.
        const bool isBare = destination.isDatabaseFile() && !destination.namesLayer;
        if (!read.overlaps(isBare ? Location{written.store} : written)) continue;
        const QString cure =
            isBare ? QString("Choose another file, or a new layer in it: '%1|layername=cover'.")
                         .arg(read.store)
                   : "Choose another place.";
        throw QgsProcessingException(QString("%1 would overwrite the input %2, '%3'. %4")
                                         .arg(destination.parameter, input->name(),
                                              read.isOnServer ? read.table : read.store, cure));
      }
    }
  }
}

StagedFile* stagedFileOf(const Destination& destination, std::list<StagedFile>& files) {
  const auto file = std::ranges::find_if(files, [&](const StagedFile& one) {
    return leadToOneFile(one.destination().path, destination.path);
  });
  return file == files.end() ? nullptr : &*file;
}

void stageInFolder(const Destination& destination, const QByteArray& bytes,
                   const std::vector<Destination>& others, std::list<StagedFile>& files) {
  for (const Destination& other : others) {
    if (!leadToOneFile(other.path, destination.path)) continue;
    throw QgsProcessingException(other.parameter + " goes there too");
  }
  const QFileInfo old(destination.path);
  if (old.exists() && !(old.isFile() && old.isWritable())) {
    throw QgsProcessingException("a folder or a read-only file is in the way");
  }
  files.emplace_back(destination).addBytes(bytes);
}

}  // namespace

Outputs::Outputs(const Run& run) {
  std::vector<Change> changes;
  for (const auto* definition : run.algorithm().destinationParameterDefinitions()) {
    const std::optional<Destination> destination = destinationOf(run, definition->name());
    if (!destination) continue;
    for (const Location& location : locationsWrittenBy(*destination, run)) {
      for (const Change& earlier : changes) {
        if (!earlier.location.overlaps(location)) continue;
        throw QgsProcessingException(
            QString("%1 and %2 both go to '%3'. Give each a place of its own.")
                .arg(earlier.destination.parameter, destination->parameter,
                     location.isOnServer ? location.table : location.store));
      }
      changes.push_back({*destination, location});
    }
    destinations_.push_back(*destination);
  }
  checkAgainstInputs(changes, run);
}

bool Outputs::wanted(const QString& parameter) const {
  return std::ranges::count(destinations_, parameter, &Destination::parameter) > 0;
}

void Outputs::setLayer(const QString& parameter, Table table) {
  if (!wanted(parameter)) return;
  if (table.crs.isValid()) crs_ = table.crs;
  layers_.insert_or_assign(parameter, std::move(table));
}

void Outputs::setText(const QString& parameter, QByteArray text) {
  if (wanted(parameter)) texts_.insert_or_assign(parameter, std::move(text));
}

void Outputs::setFiles(const QString& parameter, std::map<QString, QByteArray> files) {
  if (wanted(parameter)) folders_.insert_or_assign(parameter, std::move(files));
}

QVariantMap Outputs::write(Run& run) {
  auto layers = std::exchange(layers_, {});
  const auto texts = std::exchange(texts_, {});
  QStringList changed;
  const auto attempt = [&](const Destination& destination, const auto& step) {
    try {
      step();
    } catch (...) {
      if (changed.isEmpty()) run.throwIfCancelled();
      throw QgsProcessingException(writingFailure(destination, "could not") +
                                   (changed.isEmpty()
                                        ? QString(" No other output was written.")
                                        : " Already written: '" + changed.join("', '") + "'."));
    }
  };
  std::vector<Destination> filled = destinations_;
  std::erase_if(filled, [&](const Destination& one) {
    return !layers.contains(one.parameter) && !texts.contains(one.parameter);
  });

  // This removes only those that are still empty.
  QStringList newFolders;
  const auto atEnd = qScopeGuard([&] {
    for (const QString& path : newFolders) QDir().rmdir(path);
  });
  QVariantMap results;
  std::list<StagedFile> files;
  for (const Destination& destination : filled) {
    if (!destination.isStaged()) continue;
    attempt(destination, [&] {
      StagedFile* file = stagedFileOf(destination, files);
      if (file == nullptr) file = &files.emplace_back(destination);
      if (destination.driver.isEmpty()) return file->addBytes(texts.at(destination.parameter));
      file->addLayer(destination, std::move(layers.at(destination.parameter)), run);
    });
  }
  for (const Destination& folder : destinations_) {
    const auto content = folders_.extract(folder.parameter);
    if (content.empty()) continue;
    if (QDir().mkdir(folder.path)) newFolders << folder.path;
    for (const auto& file : content.mapped()) {
      const Destination destination{folder.parameter, QDir(folder.path).filePath(file.first)};
      attempt(destination, [&] { stageInFolder(destination, file.second, filled, files); });
    }
    results[folder.parameter] = folder.path;
  }
  run.throwIfCancelled();

  // From here on, what is likeliest to fail comes first: database files, QGIS's sinks, renames.
  const auto publish = [&](bool databases) {
    for (StagedFile& file : files) {
      if (file.destination().isDatabaseFile() != databases) continue;
      Unheard reporter(changed.isEmpty() ? &run : nullptr);  // Cancel would now undo too little.
      attempt(file.destination(), [&] { file.publish(reporter); });
      changed << file.destination().path;
    }
  };
  publish(true);
  for (const Destination& destination : filled) {
    const QString& parameter = destination.parameter;
    if (destination.isStaged()) {
      results[parameter] = stagedFileOf(destination, files)->sourceOf(destination);
      continue;
    }
    attempt(destination, [&] {
      results[parameter] = writeThroughQgis(destination, std::move(layers.at(parameter)), run);
    });
    if (!destination.place().isEmpty()) changed << destination.place();
  }
  publish(false);
  return results;
}

}  // namespace rectcover::host
