#pragma once

#include <QByteArray>
#include <QLocale>
#include <QStringList>

#include <memory>

namespace rectcover::host::book {

/// The order of a language and its letters, by ICU. Other scripts follow with their own letters.
class Alphabet {
 public:
  /// `texts` tell which scripts are needed.
  Alphabet(const QLocale& language, const QStringList& texts);
  ~Alphabet();

  struct Place {
    QString letter;  ///< The heading. "…" for a script that has no letters.
    QByteArray key;  ///< Keys are in the order of their bytes, and keep a letter's texts together.
  };
  /// "Mill 9" comes before "Mill 10", and punctuation at the start is passed over.
  [[nodiscard]] Place placeOf(const QString& text) const;

 private:
  struct Rules;
  std::unique_ptr<Rules> rules_;
};

}  // namespace rectcover::host::book
