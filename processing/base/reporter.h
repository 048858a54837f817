#pragma once

#include <qgsexception.h>

#include <QString>

#include <exception>
#include <optional>
#include <utility>

#include "rectcover/solver.h"

namespace rectcover::host {

/// Where a step sends its log, and learns of Cancel.
class Reporter : public Observer {
 public:
  virtual void warning(const QString& line) = 0;
  void info(const QString& line) { message(line.toStdString()); }
  void report(const Message& line) override { info(worded(line)); }
  [[nodiscard]] QString worded(const Message& line) const {
    return QString::fromStdString(line.text(words));
  }
  /// What the dialog calls a rectangle.
  [[nodiscard]] QString noun() const { return QString::fromStdString(words.rectangle); }
  /// A cancelled run must throw: qgis_process would otherwise exit with success.
  void throwIfCancelled() {
    if (cancelled()) throwCancelled();
  }
  /// The value of a step that gives none after Cancel.
  template <typename Value>
  Value unlessCancelled(std::optional<Value> value) {
    if (!value) throwCancelled();
    return std::move(*value);
  }

  Wording words;  ///< The dialog's, for all that the solver says.

 private:
  [[noreturn]] static void throwCancelled() {
    throw QgsProcessingException("Cancelled. Nothing was written.");
  }
};

/// Drops the log, for a step that is only a trial. It may pass on another reporter's Cancel.
class Unheard : public Reporter {
 public:
  explicit Unheard(Reporter* heard = nullptr) : heard_(heard) {}
  bool cancelled() override { return heard_ != nullptr && heard_->cancelled(); }
  void warning(const QString& /*line*/) override {}

 private:
  Reporter* heard_;
};

/// What to tell the user about any exception.
QString describe(const std::exception_ptr& failure, const Wording& words = {});

}  // namespace rectcover::host
