// Runs a large job as the plugin does between reading and writing: it joins the polygons, solves
// and numbers the pages. bench/lib/limits.py writes the job, and also builds this against an
// earlier solver, so it keeps to the public headers.
//
// Arguments: the job's file, the time limit, the seed, and optionally the seconds after which to
// cancel. Prints the count, the goal's value and bound, the seconds and the CPU seconds; after
// Cancel, those since that moment.
#include <atomic>
#include <chrono>
#include <ctime>
#include <exception>
#include <fstream>
#include <future>
#include <iostream>
#include <span>
#include <string>
#include <thread>
#include <utility>

#include "rectcover/pages.h"
#include "rectcover/scale.h"
#include "rectcover/strip.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

// Release 1.1.0 has no laps, budgets, footprints or kept threads.
#if __has_include("rectcover/footprints.h")
#define RECTCOVER_HAS_FOOTPRINTS
#include "rectcover/kept_thread.h"
#endif

namespace rectcover {
namespace {

enum class Kind { Fewest, Pages, Strip, Gaps, Batch };

struct LargeJob {
  Kind kind = Kind::Fewest;
  std::size_t pages = 0;
  Problem problem;
};

class JobReader {
 public:
  explicit JobReader(const char* path) : file_(path, std::ios::binary) {
    file_.exceptions(std::ios::failbit);
  }

  LargeJob job() {
    LargeJob job{static_cast<Kind>(count()), count(), {}};
    Problem& problem = job.problem;
    problem.goal = Goal::Fewest;
    problem.sizes = {{number(), number(), kUnlimited}};
    problem.margin = number();
    problem.target = {polygons(), list([&] { return points(); }), points()};
    problem.start = list([&] {
      return Placement{0, {number(), number(), number(), number()}, false, true};
    });
    problem.overlap = number();
    const double budget = number();
    const std::vector<Polygon> footprints = polygons();
#ifdef RECTCOVER_HAS_FOOTPRINTS
    problem.laps.seamsOnly = problem.overlap > 0;
    if (budget > 0) problem.portion.budget = budget;
    for (const Polygon& polygon : footprints) problem.footprints.push_back({{polygon}});
    if (!footprints.empty()) problem.sizes.clear();
#else
    if (problem.overlap > 0 || budget > 0 || !footprints.empty())
      throw std::runtime_error("this solver does not offer the job");
#endif
    return job;
  }

 private:
  double number() {
    double value = 0;
    file_.read(reinterpret_cast<char*>(&value), sizeof value);  // NOLINT(*-reinterpret-cast)
    return value;
  }
  std::size_t count() { return static_cast<std::size_t>(number()); }
  template <typename Read>
  std::vector<std::invoke_result_t<Read>> list(Read read) {
    std::vector<std::invoke_result_t<Read>> items(count());
    for (auto& item : items) item = read();
    return items;
  }
  Ring points() {
    return list([&] { return Point{number(), number()}; });
  }
  std::vector<Polygon> polygons() {
    return list([&] { return Polygon{points()}; });
  }

  std::ifstream file_;
};

class Button : public Observer {
 public:
  bool cancelled() override { return isPressed; }
  std::atomic<bool> isPressed = false;
};

struct Figures {
  std::size_t count = 0;
  double value = 0;
  double bound = 0;
};

Figures cover(const LargeJob& job, Problem& problem, const Limits& limits, Observer& observer) {
  std::optional<Target> joined;
  if (problem.target.polygons.size() > 1) {
    joined = dissolvedWhenValid(problem.target, observer);
    if (!joined) return {};
  }
  problem.dissolvedTarget = joined ? &*joined : &problem.target;
  const auto [result, scale] = job.kind == Kind::Pages
                                   ? coverOnPages(problem, {job.pages}, limits, observer)
                                   : ScaledCover{solve(problem, limits, observer)};
  std::vector<Rectangle> sheets;
  sheets.reserve(result.rectangles.size());
  for (const Placement& placement : result.rectangles) sheets.push_back({placement.box, 0});
  if (job.kind == Kind::Gaps) {
    std::vector<Ring> rings;
    rings.reserve(sheets.size());
    for (const Rectangle& sheet : sheets) rings.push_back(ringOf(sheet));
    verify(problem.target, rings, VerifyOptions{.margin = 2 * problem.margin, .wantGaps = true},
           observer);
  }
  pagesOf(*problem.dissolvedTarget, sheets, PageOrder::Automatic, observer);
#ifdef RECTCOVER_HAS_FOOTPRINTS
  if (problem.portion.budget && result.upperBound)
    return {sheets.size(), 100 * result.share.value_or(0), 100 * *result.upperBound};
#endif
  return {sheets.size(), job.kind == Kind::Pages ? scale : static_cast<double>(sheets.size()),
          result.lowerBound.value_or(0)};
}

/// Each point is a target of its own, and each core takes one at a time.
Figures coverEach(LargeJob& job, Limits limits, Observer& observer) {
  const std::vector<Point> points = std::exchange(job.problem.target.points, {});
  limits.threads = 1;
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<Figures>> workers(std::thread::hardware_concurrency());
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, [&] {
#ifdef RECTCOVER_HAS_FOOTPRINTS
      const KeptThread kept;
#endif
      Figures sum;
      for (std::size_t i = next++; i < points.size() && !observer.cancelled(); i = next++) {
        Problem own = job.problem;
        own.target.points = {points[i]};
        const Figures one = cover(job, own, limits, observer);
        sum = {sum.count + one.count, sum.value + one.value, sum.bound + one.bound};
      }
      return sum;
    });
  }
  Figures sum;
  for (auto& worker : workers) {
    const Figures part = worker.get();
    sum = {sum.count + part.count, sum.value + part.value, sum.bound + part.bound};
  }
  return sum;
}

Figures perform(LargeJob& job, const Limits& limits, Observer& observer) {
  Problem& problem = job.problem;
  if (job.kind == Kind::Batch) return coverEach(job, limits, observer);
  if (job.kind != Kind::Strip) return cover(job, problem, limits, observer);
  const StripProblem route{.stages = std::move(problem.target.lines),
                           .width = problem.sizes[0].width,
                           .height = problem.sizes[0].height,
                           .margin = problem.margin};
  const StripResult strip = solveStrip(route, limits, observer);
  return {strip.pages.size(), static_cast<double>(strip.pages.size()),
          strip.lowerBound.value_or(0)};
}

void run(std::span<char*> words) {
  using Seconds = std::chrono::duration<double>;
  if (words.size() < 3) throw std::runtime_error("give a job's file, a time limit and a seed");
  LargeJob job = JobReader(words[0]).job();
  const Limits limits{std::stod(words[1]), std::stoull(words[2])};
  Button button;
  auto began = std::chrono::steady_clock::now();
  std::clock_t start = std::clock();
  auto running = std::async(std::launch::async, [&] { return perform(job, limits, button); });
  if (words.size() > 3) {
    running.wait_for(Seconds(std::stod(words[3])));
    began = std::chrono::steady_clock::now();
    start = std::clock();
    button.isPressed = true;
  }
  const auto [count, value, bound] = running.get();
  std::cout << count << ' ' << value << ' ' << bound << ' '
            << Seconds(std::chrono::steady_clock::now() - began).count() << ' '
            << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << '\n';
}

}  // namespace
}  // namespace rectcover

int main(int count, char** words) try {
  rectcover::run(std::span(words, count).subspan(1));
} catch (const std::exception& error) {
  std::cerr << "limit_driver: " << error.what() << '\n';
  return 1;
}
