#pragma once

#include <cstddef>
#include <functional>

namespace rectcover {

/// Threads that may help with the independent pieces of a piece of work.
class Crew {
 public:
  virtual ~Crew() = default;
  /// The most threads that can be at it, the caller's included.
  [[nodiscard]] virtual unsigned size() const = 0;
  /// Returns when every piece is done. Passes on an exception of any.
  virtual void share(std::size_t pieces, const std::function<void(std::size_t)>& work) const = 0;
};

/// Starts threads for each call, so it suits pieces that take a millisecond or more.
class FreshThreads : public Crew {
 public:
  explicit FreshThreads(unsigned threads) : threads_(threads) {}
  [[nodiscard]] unsigned size() const override { return threads_; }
  void share(std::size_t pieces, const std::function<void(std::size_t)>& work) const override;

 private:
  unsigned threads_;
};

}  // namespace rectcover
