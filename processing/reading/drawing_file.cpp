#include "processing/reading/drawing_file.h"

#include <qgsexception.h>
#include <qgsvectorlayer.h>

#include <QFile>
#include <QXmlStreamReader>

#include <algorithm>
#include <deque>

#include "processing/base/compat.h"

namespace rectcover::host {
namespace {

/// The elements behind GDAL's first layers of a GPX file. Its other layers repeat their points.
QStringList gpxElements() { return {"wpt", "rte", "trk"}; }

/// The layer of each waypoint, route and track, in the order of the file.
std::vector<std::size_t> gpxLayerOrder(const QString& path) {
  std::vector<std::size_t> order;
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly)) return order;
  const QStringList elements = gpxElements();
  QXmlStreamReader xml(&file);
  xml.setNamespaceProcessing(false);
  xml.readNextStartElement();
  for (; xml.readNextStartElement(); xml.skipCurrentElement()) {
    const auto layer = elements.indexOf(xml.qualifiedName().toString());
    if (layer >= 0) order.push_back(static_cast<std::size_t>(layer));
  }
  return order;
}

}  // namespace

bool isDrawingFile(const QgsVectorLayer& layer) {
  return QStringList{"GPX", "KML", "LIBKML"}.contains(layer.storageType());
}

DrawingFile::DrawingFile(QgsVectorLayer& first, const LayerChoice& choice) : limit_(choice.limit) {
  const QString path = first.source().section('|', 0, 0);
  auto layerCount = static_cast<int>(first.dataProvider()->subLayerCount());
  if (first.storageType() == "GPX") {
    gpxPath_ = path;
    layerCount = static_cast<int>(gpxElements().size());
  }
  QgsVectorLayer::LayerOptions options(first.transformContext(), false);
  options.skipCrsValidation = true;
  add(first, choice);
  for (int index = 1; index < layerCount; ++index) {
    QgsVectorLayer layer(path + "|layerid=" + QString::number(index), first.name(), "ogr", options);
    if (!layer.isValid()) {
      throw QgsProcessingException(
          QString("A part of %1 could not be opened. Load the layer that you need into the "
                  "project, and choose it there.")
              .arg(path));
    }
    add(layer, choice);
  }
}

void DrawingFile::add(QgsVectorLayer& layer, const LayerChoice& choice) {
  layers_.emplace_back(layer, choice);
  if (!crs_.isValid()) crs_ = crsOf(layer);
  for (const QgsField& field : layer.fields()) {
    const int known = fields_.lookupField(field.name());
    if (known < 0) {
      fields_.append(field);
    } else if (fields_.at(known).type() != field.type()) {
      fields_[known] = compat::textField(fields_.at(known).name());
    }
  }
}

QgsFeature DrawingFile::withAllFields(const QgsFeature& feature) const {
  QgsFeature result(fields_, feature.id());
  result.setGeometry(feature.geometry());
  const QgsFields own = feature.fields();
  for (int index = 0; index < own.count(); ++index) {
    const int shared = fields_.lookupField(own.at(index).name());
    QVariant value = feature.attribute(index);
    if (own.at(index).type() != fields_.at(shared).type() && !value.isNull()) {
      value = value.toString();
    }
    result.setAttribute(shared, value);
  }
  return result;
}

void DrawingFile::read(const std::function<void(const QgsFeature&)>& visit) const {
  std::vector<std::deque<QgsFeature>> waiting(layers_.size());
  std::vector<std::size_t> order;
  if (!gpxPath_.isEmpty()) order = gpxLayerOrder(gpxPath_);
  for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
    layers_[layer].read([&](const QgsFeature& one) { waiting[layer].push_back(one); });
    // Every feature gets a turn, even if the file's own order is not known.
    order.insert(order.end(), waiting[layer].size(), layer);
  }
  const bool renumbers =
      std::ranges::count_if(waiting, [](const auto& features) { return !features.empty(); }) > 1;
  long long count = 0;
  for (const std::size_t layer : order) {
    if (waiting[layer].empty() || count == limit_) continue;
    QgsFeature feature = withAllFields(waiting[layer].front());
    waiting[layer].pop_front();
    ++count;
    if (renumbers) feature.setId(count);
    visit(feature);
  }
}

}  // namespace rectcover::host
