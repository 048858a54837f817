#pragma once

#include <algorithm>
#include <cassert>
#include <map>
#include <vector>

#include "solver/geometry/plane.h"

namespace rectcover::strip {

/// The places that no page carries yet.
class Uncarried {
 public:
  /// The sections are in order, and apart.
  explicit Uncarried(const std::vector<Section>& sections) {
    for (const auto& [from, to] : sections) {
      assert(from <= to && (empty() || fromByTo_.rbegin()->first <= from));
      fromByTo_.emplace_hint(fromByTo_.end(), to, from);
    }
  }
  [[nodiscard]] bool empty() const { return fromByTo_.empty(); }
  [[nodiscard]] Section first() const { return sectionAt(fromByTo_.begin()); }
  [[nodiscard]] bool meets(Section places) const {
    return reaches(fromByTo_.lower_bound(places.from), places);
  }

  template <typename Visit>
  void forEachIn(Section places, Visit visit) const {
    for (auto it = fromByTo_.lower_bound(places.from); reaches(it, places); ++it) {
      visit(Section{std::max(it->second, places.from), std::min(it->first, places.to)});
    }
  }

  void remove(Section places) {
    for (auto it = fromByTo_.lower_bound(places.from); reaches(it, places);) {
      const Section open = sectionAt(it);
      it = fromByTo_.erase(it);
      if (open.from < places.from) fromByTo_.emplace(places.from, open.from);
      if (places.to < open.to) {
        fromByTo_.emplace(open.to, places.to);
        return;
      }
    }
  }

 private:
  using Entry = std::map<double, double>::const_iterator;
  static Section sectionAt(Entry entry) { return {entry->second, entry->first}; }
  [[nodiscard]] bool reaches(Entry entry, Section places) const {
    return entry != fromByTo_.end() && entry->second <= places.to;
  }

  std::map<double, double> fromByTo_;
};

}  // namespace rectcover::strip
