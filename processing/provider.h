#pragma once

namespace rectcover::host {

/// Registers the provider once. `folder` holds the plugin's icons.
bool addProvider(const char* folder);
void removeProvider();

}  // namespace rectcover::host
