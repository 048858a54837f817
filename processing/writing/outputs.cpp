#include "processing/writing/outputs.h"

#include <qgsfeaturesink.h>
#include <qgsprocessingcontext.h>

#include <algorithm>
#include <list>
#include <memory>

#include "processing/writing/staged_file.h"

namespace rectcover::host {
namespace {

template <typename Step>
void attemptWriting(const Destination& destination, Run& run, Step step) {
  try {
    step();
  } catch (...) {
    run.throwIfCancelled();
    QString cause = describe(std::current_exception()).simplified();
    if (cause.endsWith('.')) cause.chop(1);
    const QString place = destination.path.isEmpty() ? "" : " to '" + destination.path + "'";
    throw QgsProcessingException(
        QString(
            "%1 could not be written%2: %3. Check the free space, your permissions and the format.")
            .arg(destination.parameter, place, cause));
  }
}

void checkApart(const Destination& one, const Destination& other) {
  if (one.path.isEmpty() || other.path.isEmpty() || !isSameFile(one.path, other.path)) return;
  if (one.isGeoPackage() && other.isGeoPackage() &&
      one.layer.compare(other.layer, Qt::CaseInsensitive) != 0) {
    return;
  }
  throw QgsProcessingException(QString("%1 and %2 both go to '%3'. Give each a place of its own.")
                                   .arg(one.parameter, other.parameter, one.path));
}

StagedFile& fileFor(const Destination& destination, std::list<StagedFile>& files) {
  for (StagedFile& file : files) {
    if (isSameFile(file.destination().path, destination.path)) return file;
  }
  return files.emplace_back(destination);
}

QString writeThroughQgis(const QString& parameter, const Table& table, Run& run) {
  QString identifier;
  const std::unique_ptr<QgsFeatureSink> sink(QgsProcessingParameters::parameterAsSink(
      run.algorithm().parameterDefinition(parameter), run.parameters(), table.fields,
      table.geometryType, table.crs, run.context(), identifier));
  if (!sink) throw QgsProcessingException("QGIS could not create the layer");
  for (const Row& row : table.rows) {
    QgsFeature feature(table.fields);
    feature.setGeometry(row.geometry);
    feature.setAttributes(row.attributes);
    if (!sink->addFeature(feature, QgsFeatureSink::FastInsert)) {
      throw QgsProcessingException(sink->lastError());
    }
  }
  if (!sink->flushBuffer()) throw QgsProcessingException(sink->lastError());
  if (!table.crs.isValid()) {
    // QGIS gives a memory layer WGS 84 in place of no CRS.
    QgsMapLayer* layer = run.context().temporaryLayerStore()->mapLayer(identifier);
    if (layer != nullptr) layer->setCrs(table.crs);
  }
  return identifier;
}

void loadIfAsked(const QString& parameter, const QString& source, const Run& run) {
  const auto output = run.parameters().value(parameter).value<QgsProcessingOutputLayerDefinition>();
  if (output.destinationProject == nullptr) return;
  const QString name = output.destinationName.isEmpty()
                           ? run.algorithm().parameterDefinition(parameter)->description()
                           : output.destinationName;
  run.context().addLayerToLoadOnCompletion(
      source, {name, output.destinationProject, parameter, QgsProcessingUtils::LayerHint::Vector});
}

}  // namespace

Outputs::Outputs(const Run& run) : inputs_(inputFilesOf(run)) {
  for (const auto* definition : run.algorithm().destinationParameterDefinitions()) {
    const std::optional<Destination> destination = destinationOf(run, definition->name(), inputs_);
    if (!destination) continue;
    for (const Destination& earlier : destinations_) checkApart(earlier, *destination);
    destinations_.push_back(*destination);
  }
}

bool Outputs::wanted(const QString& parameter) const {
  return std::ranges::count(destinations_, parameter, &Destination::parameter) > 0;
}

void Outputs::setLayer(const QString& parameter, Table table) {
  if (wanted(parameter)) layers_.insert_or_assign(parameter, std::move(table));
}

void Outputs::setText(const QString& parameter, QByteArray text) {
  if (wanted(parameter)) texts_.insert_or_assign(parameter, std::move(text));
}

void Outputs::stage(const Destination& destination, StagedFile& file, Run& run) {
  if (auto layer = layers_.extract(destination.parameter)) {
    file.addLayer(destination, std::move(layer.mapped()), run);
  } else {
    file.addText(texts_.at(destination.parameter));
  }
}

QVariantMap Outputs::write(Run& run) {
  std::vector<Destination> toFiles;
  std::vector<Destination> toQgis;
  for (const Destination& destination : destinations_) {
    if (!layers_.contains(destination.parameter) && !texts_.contains(destination.parameter))
      continue;
    (destination.path.isEmpty() ? toQgis : toFiles).push_back(destination);
  }
  std::list<StagedFile> files;
  for (const Destination& destination : toFiles) {
    attemptWriting(destination, run, [&] { stage(destination, fileFor(destination, files), run); });
  }
  for (StagedFile& file : files) {
    attemptWriting(file.destination(), run, [&] { file.finish(inputs_); });
  }
  run.throwIfCancelled();

  // From here on, what is likeliest to fail comes first: databases, transactions, renames.
  QVariantMap results;
  for (const Destination& destination : toQgis) {
    const QString& parameter = destination.parameter;
    attemptWriting(destination, run, [&] {
      results[parameter] = writeThroughQgis(parameter, layers_.at(parameter), run);
    });
  }
  for (const bool inPlace : {true, false}) {
    for (StagedFile& file : files) {
      if (file.changesInPlace() != inPlace) continue;
      attemptWriting(file.destination(), run, [&] { file.publish(); });
    }
  }
  for (const Destination& destination : toFiles) {
    const QString source = fileFor(destination, files).sourceOf(destination);
    results[destination.parameter] = source;
    if (!destination.driver.isEmpty()) loadIfAsked(destination.parameter, source, run);
  }
  layers_.clear();
  texts_.clear();
  return results;
}

}  // namespace rectcover::host
