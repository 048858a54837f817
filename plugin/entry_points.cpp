// What the Python loader calls. The library stays in memory once it is opened.
#include "processing/provider.h"

/// Adds the provider unless it is there already. Returns 0 on failure.
extern "C" [[gnu::visibility("default")]] int rectcover_load(const char* folder) noexcept {
  try {
    return rectcover::host::addProvider(folder) ? 1 : 0;
  } catch (...) {
    return 0;
  }
}

extern "C" [[gnu::visibility("default")]] void rectcover_unload() noexcept {
  rectcover::host::removeProvider();
}
