// Measures how much of a target is covered, and by which rectangles.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "rectcover/verify.h"
#include "solver/verify/cover/faces.h"

namespace rectcover::cover_check {

/// For each set of rectangles, in rising order, the share that these and no others cover.
using Shares = std::map<Holders, double>;

/// As shareCovered() of rectcover/verify.h. Without weights, `dissolved` saves dissolving the
/// target.
Shares sharesOf(const Target& target, const Target* dissolved, const Weights& weights,
                std::span<const Ring> rectangles, const Demands& demands,
                const Questions& questions, const Budget& budget);
/// The same for the footprints that these placements name.
Shares sharesOf(const Problem& problem, const Target* dissolved, std::span<const Placement> chosen,
                const Budget& budget);

double totalOf(const Shares& shares);
/// Fills the gains and the tail of a result that has its rectangles and its share.
void addGains(const Shares& shares, const Problem& problem, Result& result);

}  // namespace rectcover::cover_check
