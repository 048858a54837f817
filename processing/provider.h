#pragma once

class QgsProcessingProvider;

namespace rectcover::host {

/// Registers the provider once. `folder` holds the plugin's icons.
bool addProvider(const char* folder);
void removeProvider();

/// A twin that is never registered or deleted. Dialogs and runs point to it, so that they outlive
/// the plugin's unloading.
QgsProcessingProvider* lastingProvider();

}  // namespace rectcover::host
