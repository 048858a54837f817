#include "processing/book/printed_words.h"

#include <qgsexpression.h>

#include <QDir>
#include <QRegularExpression>

#include <tuple>

namespace rectcover::host::book {
namespace {

/// Resources of the plugin's library.
constexpr const char* kTranslations = ":/rectcover/translations";

}  // namespace

PrintedWords::PrintedWords(const QLocale& language)
    : language_(language),
      translator_(std::make_shared<QTranslator>()),
      isTranslated_(translator_->load("book_" + language.name(), kTranslations)),
      numbers_(isTranslated_ ? language : QLocale(QLocale::English)) {
  // English needs a file too, for its plurals.
  if (!isTranslated_) std::ignore = translator_->load("book_en", kTranslations);
}

QString PrintedWords::printed(const char* english, int count) const {
  QString text = translator_->translate("book", english, nullptr, count);
  if (text.isEmpty()) text = english;
  return count < 0 ? text : text.replace("%n", number(count));
}

QString PrintedWords::number(double value, int decimals) const {
  // Many fonts lack the narrow space by which French groups digits.
  return numbers_.toString(value, 'f', decimals).replace(QChar(0x202f), QChar::Nbsp);
}

QString PrintedWords::ratio(double scale) const {
  const QString plain = QString::number(scale, 'g', 12);
  const bool isWhole = !plain.contains('.') || plain.contains('e');
  return "1:" + number(scale, isWhole ? 0 : static_cast<int>(plain.section('.', 1).size()));
}

std::optional<QLocale> languageNamed(const QString& name) {
  static const QRegularExpression code("^[A-Za-z]{2,3}([-_@.].*)?$");
  const QLocale coded(name.left(3).toLower() + name.mid(3));
  if (code.match(name).hasMatch() && coded.language() != QLocale::C) return coded;
  for (int number = QLocale::C + 1; number <= QLocale::LastLanguage; ++number) {
    const auto language = static_cast<QLocale::Language>(number);
    const QLocale locale(language);
    const QStringList names{QLocale::languageToString(language),
                            locale.nativeLanguageName().section(" de ", 0, 0)};
    if (locale.language() == language && names.contains(name, Qt::CaseInsensitive)) return locale;
  }
  return {};
}

QString translatedLanguages() {
  return QDir(kTranslations).entryList().join(", ").remove("book_").remove(".qm");
}

QString expressionOf(const QString& pattern, const QString& value) {
  QStringList terms{value};
  const QString before = pattern.section("%1", 0, 0);
  const QString after = pattern.section("%1", 1);
  if (!before.isEmpty()) terms.prepend(QgsExpression::quotedString(before));
  if (!after.isEmpty()) terms.append(QgsExpression::quotedString(after));
  return terms.join(" || ");
}

}  // namespace rectcover::host::book
