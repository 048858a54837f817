#include "solver/base/crew.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace rectcover {

void FreshThreads::share(std::size_t pieces, const std::function<void(std::size_t)>& work) const {
  std::atomic<std::size_t> next = 0;
  const auto takePieces = [&] {
    for (std::size_t piece = next++; piece < pieces; piece = next++) work(piece);
  };
  std::vector<std::future<void>> others;
  for (std::size_t i = 1; i < std::min<std::size_t>(threads_, pieces); ++i)
    others.push_back(std::async(std::launch::async, takePieces));
  takePieces();
  for (auto& other : others) other.get();
}

}  // namespace rectcover
