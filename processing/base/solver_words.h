#pragma once

#include "processing/base/run.h"

namespace rectcover::host {

/// Puts the solver's messages into the user's language, and names options as the dialog does. It
/// keeps no reference to the run, and is safe on any thread.
Wording solverWordsFor(const Run& run, const QString& noun);

}  // namespace rectcover::host
