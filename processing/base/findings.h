#pragma once

namespace rectcover::host {

/// The custom property of a layer that shows what a run found, such as gaps. It is no map content.
inline constexpr const char* kFindingsProperty = "rectcover/findings";

}  // namespace rectcover::host
