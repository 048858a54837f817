// What the Python loader calls. The library stays in memory once it is opened.
#include <QtGlobal>

#include "processing/provider.h"

/// Adds the provider unless it is there already. Returns 0 on failure.
extern "C" Q_DECL_EXPORT int rectcover_load(const char* folder) noexcept {
  try {
    return rectcover::host::addProvider(folder) ? 1 : 0;
  } catch (...) {
    return 0;
  }
}

extern "C" Q_DECL_EXPORT void rectcover_unload() noexcept { rectcover::host::removeProvider(); }
