// The language of a book, which need not be that of the dialogs and the log.
#pragma once

#include <QLocale>
#include <QString>
#include <QTranslator>

#include <memory>
#include <optional>

namespace rectcover::host::book {

/// Safe on any thread.
class PrintedWords {
 public:
  /// In a language that has no translation, the words and the numbers are English.
  explicit PrintedWords(const QLocale& language = QLocale(QLocale::English));

  /// Every word that a book prints goes through this, as a literal that stands in each file of
  /// plugin/translations. `count` chooses the plural and replaces %n.
  [[nodiscard]] QString printed(const char* english, int count = -1) const;
  /// "1,234.5" or "1.234,5"
  [[nodiscard]] QString number(double value, int decimals = 0) const;
  /// "1:25,000" or "1:25.000"
  [[nodiscard]] QString ratio(double scale) const;

  /// The one that was asked for, which orders the index.
  [[nodiscard]] const QLocale& language() const { return language_; }
  [[nodiscard]] bool isTranslated() const { return isTranslated_; }

 private:
  QLocale language_;
  std::shared_ptr<QTranslator> translator_;
  bool isTranslated_;
  QLocale numbers_;
};

/// By its code, such as "de" or "pt_BR", or its name in English or in itself.
std::optional<QLocale> languageNamed(const QString& name);
/// "de, en, es, fr"
QString translatedLanguages();
/// Text as a constant in a QGIS expression, with `value`, an expression, in the place of %1.
QString expressionOf(const QString& pattern, const QString& value);

}  // namespace rectcover::host::book
