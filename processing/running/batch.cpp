#include "processing/running/batch.h"

#include <QCryptographicHash>
#include <QRegularExpression>
#include <QThread>
#include <QtEndian>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "processing/base/wording.h"
#include "processing/running/algorithm.h"
#include "processing/running/last_gains.h"
#include "processing/running/summary.h"
#include "rectcover/kept_thread.h"

namespace rectcover::host {
namespace {

/// Keeps a worker's warnings for the thread that owns the log.
class WorkerReporter : public Reporter {
 public:
  explicit WorkerReporter(const std::atomic<bool>& stop) : stop_(stop) {}
  bool cancelled() override { return stop_.load(); }
  void warning(const QString& line) override { warnings_.append(line); }
  [[nodiscard]] const QStringList& warnings() const { return warnings_; }

 private:
  const std::atomic<bool>& stop_;
  QStringList warnings_;
};

/// Runs jobs on worker threads, and hands their ends to the thread that made it.
class Workers {
 public:
  struct Finished {
    std::size_t job = 0;
    QStringList warnings;
  };
  /// Must not throw.
  using Job = std::function<void(std::size_t, Reporter&)>;

  Workers(std::size_t jobCount, Job job) : jobCount_(jobCount), job_(std::move(job)) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() {
    stop_ = true;
    stop_.notify_all();
    for (std::thread& thread : threads_) thread.join();
  }

  void start(std::size_t count) {
    while (threads_.size() < count) threads_.emplace_back([this] { work(); });
  }

  /// Returns in time for the caller to notice Cancel, even if nothing has finished.
  std::vector<Finished> await() {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::milliseconds(20), [&] { return !finished_.empty(); });
    return std::exchange(finished_, {});
  }

 private:
  void work() {
    const KeptThread kept;
    for (std::size_t job = next_++; job < jobCount_ && !stop_; job = next_++) {
      WorkerReporter reporter(stop_);
      job_(job, reporter);
      const std::lock_guard lock(mutex_);
      finished_.push_back({job, reporter.warnings()});
      changed_.notify_one();
    }
    // When a thread ends, QGIS frees each CRS that it loaded first, though others may still use it.
    stop_.wait(false);
  }

  std::size_t jobCount_;
  Job job_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Finished> finished_;
  std::vector<std::thread> threads_;
};

/// QGIS takes longer over each line as its log grows, so only the first of each kind are shown.
class BatchLog {
 public:
  explicit BatchLog(Run& run) : run_(run) {}

  void add(const Outcome& outcome, QStringList warnings) {
    const QString title =
        QString("Target %1: ").arg(outcome.key.isNull() ? "NULL" : outcome.key.toString());
    QString result = statusOf(outcome) + ". " + reasonOf(outcome);
    if (outcome.solution.status == Status::Partial)
      result =
          (wording::sentence(result) + ' ' + lastGainText(outcome.solution, run_.noun())).trimmed();
    if (!outcome.isAsAsked()) warnings << result;
    for (const QString& line : warnings) {
      if (++warnings_ <= kMostLines) run_.warning(title + line);
    }
    if (outcome.isAsAsked() && ++covered_ <= kMostLines) run_.info(title + result);
  }

  void close() {
    const QString where = QString("%1 has a row for each target.").arg(run_.label("SUMMARY"));
    if (covered_ > kMostLines) {
      run_.info(
          QString("Another %1 targets are covered. %2").arg(covered_ - kMostLines).arg(where));
    }
    if (warnings_ > kMostLines) {
      run_.warning(QString("Another %1 warnings are not shown. %2 To see every warning, run the "
                           "batch in parts with %3.")
                       .arg(QString::number(warnings_ - kMostLines), where, run_.label("SHARD")));
    }
  }

 private:
  static constexpr std::size_t kMostLines = 1000;

  Run& run_;
  std::size_t covered_ = 0;
  std::size_t warnings_ = 0;
};

}  // namespace

Batch::Batch(const Run& run, const LayerSource& layer)
    : eachFeature_(run.flag("EACH_FEATURE")), groupField_(layer.fieldIndex(run, "GROUP_FIELD")) {
  if (groupField_ >= 0) {
    const QgsField field = layer.fields().at(groupField_);
    if (!field.isNumeric()) keyType_ = QMetaType::QString;
    if (compat::typeOf(field) == QMetaType::Double) keyType_ = QMetaType::Double;
    if (eachFeature_) {
      throw QgsProcessingException(
          QString("%1 and %2 are two ways to split the layer. Give only one.")
              .arg(run.label("EACH_FEATURE"), run.label("GROUP_FIELD")));
    }
  }
  const QString shard = run.text("SHARD").trimmed();
  if (shard.isEmpty()) return;
  const auto match = QRegularExpression(R"(^(\d{1,9})\s*/\s*(\d{1,9})$)").match(shard);
  shard_ = match.captured(1).toUInt();
  shardCount_ = match.captured(2).toUInt();
  if (shard_ < 1 || shard_ > shardCount_) {
    throw QgsProcessingException(
        QString("%1 is '%2', but must be k/n with k from 1 to n, such as 2/4.")
            .arg(run.label("SHARD"), shard));
  }
  if (!isAskedFor()) {
    throw QgsProcessingException(
        QString("%1 splits a batch: give %2 or %3 as well.")
            .arg(run.label("SHARD"), run.label("EACH_FEATURE"), run.label("GROUP_FIELD")));
  }
}

QgsField Batch::keyField() const { return compat::field("target", keyType_); }

std::vector<BatchTarget> Batch::targetsOf(const LayerSource& layer, Run& run) const {
  std::map<QVariant, std::vector<QgsFeature>, decltype(&qgsVariantLessThan)> groups(
      [](const QVariant& one, const QVariant& other) {
        // Text is compared by its code points, so that shards agree in every locale.
        const bool isText = holds<QString>(one) && !one.isNull() && !other.isNull();
        return isText ? one.toString() < other.toString() : qgsVariantLessThan(one, other);
      });
  for (const QgsFeature& feature : layer.read(run)) {
    QVariant key = eachFeature_ ? QVariant(feature.id()) : feature.attribute(groupField_);
    if (key.isNull()) {
      key.clear();
    } else if (keyType_ == QMetaType::QString) {
      key = key.toString();
    }
    groups[key].push_back(feature);
  }
  if (groups.empty()) {
    throw QgsProcessingException(
        QString("The target is empty: '%1' has no features. Check its filter and its selection.")
            .arg(layer.name()));
  }
  std::vector<BatchTarget> targets;
  std::size_t rank = 0;
  for (auto& [key, features] : groups) {
    if (rank++ % shardCount_ + 1 == shard_) targets.push_back({key, std::move(features)});
  }
  return targets;
}

std::uint64_t Batch::seedOf(const BatchTarget& target, std::uint64_t seed) const {
  // A feature's id is often just its position in the file, so its shape stands in for it.
  const QByteArray identity =
      eachFeature_ ? target.features.front().geometry().asWkb() : target.key.toString().toUtf8();
  const QByteArray hash = QCryptographicHash::hash(identity, QCryptographicHash::Sha1);
  return seed ^ qFromBigEndian<quint64>(hash.constData());
}

std::vector<Outcome> Batch::coverAll(const std::vector<BatchTarget>& targets, const Limits& limits,
                                     const Cover& cover, Run& run) const {
  if (targets.empty()) return {};
  const auto cores = static_cast<std::size_t>(std::max(1, QThread::idealThreadCount()));
  const std::size_t threads =
      limits.threads > 0 ? std::min<std::size_t>(limits.threads, 4 * cores) : cores;
  const std::size_t workerCount = std::min(threads, targets.size());
  // Under a work limit, a target's cover must not depend on how many others there are.
  const auto threadsEach = static_cast<unsigned>(limits.work > 0 ? 1 : threads / workerCount);
  run.info(QString("Targets in the batch: %1. They are covered %2 at a time.")
               .arg(targets.size())
               .arg(workerCount));

  std::vector<Outcome> outcomes(targets.size());
  Workers workers(targets.size(), [&](std::size_t job, Reporter& reporter) {
    QElapsedTimer timer;
    timer.start();
    reporter.words = run.words;
    try {
      Limits own = limits;
      own.seed = seedOf(targets[job], limits.seed);
      own.threads = threadsEach;
      outcomes[job] = cover(targets[job], own, reporter);
    } catch (...) {
      outcomes[job].key = targets[job].key;
      outcomes[job].error = describe(std::current_exception(), run.words);
    }
    outcomes[job].seconds = secondsOf(timer);
  });
  workers.start(workerCount);
  BatchLog log(run);
  for (std::size_t done = 0; done < targets.size();) {
    run.throwIfCancelled();
    for (const Workers::Finished& finished : workers.await()) {
      log.add(outcomes[finished.job], finished.warnings);
      run.progress(static_cast<double>(++done) / static_cast<double>(targets.size()));
    }
  }
  log.close();
  return outcomes;
}

}  // namespace rectcover::host
