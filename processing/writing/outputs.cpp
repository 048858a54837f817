#include "processing/writing/outputs.h"

#include <algorithm>
#include <list>
#include <utility>

#include "processing/writing/loading.h"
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
  if (destination.isDatabaseFile()) return {{destination.path, destination.layer}};
  if (destination.path.isEmpty() && destination.provider.isEmpty()) return {};
  const auto* sink = dynamic_cast<const QgsProcessingParameterFeatureSink*>(
      run.algorithm().parameterDefinition(destination.parameter));
  try {
    if (destination.path.isEmpty()) return {tableOnServer(destination.provider, destination.uri)};
    if (sink == nullptr || destination.appends) return {{destination.path}};
    std::vector<Location> files;
    for (const QString& path : StagedFile::rehearse(destination, sink->dataType())) {
      files.push_back({path});
    }
    return files;
  } catch (...) {
    const char* const cure =
        destination.path.isEmpty() ? " Check the connection." : " Choose another format or place.";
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
  const QStringList kinds{"source", "vector", "raster", "layer", "multilayer", "file"};
  for (const auto* input : run.algorithm().parameterDefinitions()) {
    if (!kinds.contains(input->type())) continue;
    for (const Location& read : locationsReadBy(run, input->name(), places)) {
      for (const auto& [destination, written] : changes) {
        // An input's own file takes an output only if that names its layer.
        const bool isBare = destination.isDatabaseFile() && !destination.namesLayer;
        if (!read.overlaps(isBare ? Location{written.store} : written)) continue;
        const QString cure =
            destination.isDatabaseFile()
                ? QString("Choose another file, or a new layer in it: '%1|layername=cover'.")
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
    return Location{one.destination().path}.overlaps({destination.path});
  });
  return file == files.end() ? nullptr : &*file;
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
  for (const Destination& one : destinations_) shownBy_[one.parameter] = layersShowing(one, run);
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

QVariantMap Outputs::write(Run& run) {
  auto layers = std::exchange(layers_, {});
  const auto texts = std::exchange(texts_, {});
  std::vector<Destination> toFiles;
  std::vector<Destination> toQgis;
  for (const Destination& destination : destinations_) {
    if (layers.contains(destination.parameter) || texts.contains(destination.parameter)) {
      (destination.isStaged() ? toFiles : toQgis).push_back(destination);
    }
  }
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

  std::list<StagedFile> files;
  for (const Destination& destination : toFiles) {
    attempt(destination, [&] {
      StagedFile* file = stagedFileOf(destination, files);
      if (file == nullptr) file = &files.emplace_back(destination, run);
      if (destination.driver.isEmpty()) return file->addBytes(texts.at(destination.parameter));
      file->addLayer(destination, std::move(layers.at(destination.parameter)), run);
    });
  }
  for (StagedFile& file : files) attempt(file.destination(), [&] { file.finish(); });
  run.throwIfCancelled();

  // From here on, what is likeliest to fail comes first: QGIS's sinks, commits, renames. Only an
  // append to a file that this run has locked must wait for the end.
  QVariantMap results;
  const auto writeSinks = [&](bool toOwnFiles) {
    for (const Destination& destination : toQgis) {
      if ((stagedFileOf(destination, files) != nullptr) != toOwnFiles) continue;
      Table& table = layers.at(destination.parameter);
      attempt(destination, [&] {
        results[destination.parameter] = writeThroughQgis(destination, std::move(table), run);
      });
      if (!destination.place().isEmpty()) changed << destination.place();
    }
  };
  writeSinks(false);
  for (const bool inPlace : {true, false}) {
    for (StagedFile& file : files) {
      if (file.changesInPlace() != inPlace) continue;
      attempt(file.destination(), [&] { file.publish(); });
      changed << file.destination().path;
    }
  }
  writeSinks(true);

  for (const Destination& destination : toFiles) {
    const QString& parameter = destination.parameter;
    const QString source = stagedFileOf(destination, files)->sourceOf(destination);
    results[parameter] = source;
    if (!destination.driver.isEmpty()) showOutput(parameter, source, shownBy_[parameter], run);
  }
  return results;
}

}  // namespace rectcover::host
