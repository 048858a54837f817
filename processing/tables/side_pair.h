// Both sides in one cell: "3 x 4 m", "1,2 m × 80 cm", "48\"*96\"".
#pragma once

#include <string>
#include <vector>

namespace rectcover::tables {

/// The folded parts between the signs for "times". Empty unless there are several, and each is a
/// number with at most a unit after it.
std::vector<std::string> sidesIn(const std::string& text);

}  // namespace rectcover::tables
