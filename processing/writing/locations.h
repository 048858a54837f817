// What a layer's data really lies in, so that no output can replace it.
#pragma once

#include <QString>

#include <vector>

#include "processing/base/run.h"
#include "processing/writing/destination.h"

namespace rectcover::host {

/// A file, or one table in a file or on a server.
struct Location {
  QString store;       ///< A path, or what tells a server's database from all others.
  QString table = {};  ///< Empty for all that the store holds.
  bool isOnServer = false;

  [[nodiscard]] bool overlaps(const Location& other) const;
};

/// All that a parameter makes the run read: the layer or file that it names, a shapefile's
/// companions, joined layers, dependencies, and what lies behind a VRT, a view, a query or a
/// virtual layer. It looks into a database only if that may be `written`.
std::vector<Location> locationsReadBy(const Run& run, const QString& parameter,
                                      const std::vector<Location>& written);

/// The file or table that a layer shows. Opens a database if the layer is given by its number.
Location fileLocationOf(const QString& provider, const QString& source);

}  // namespace rectcover::host
