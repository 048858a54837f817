#include "processing/book/alphabet.h"

#include <qgsexception.h>
#include <unicode/alphaindex.h>
#include <unicode/coll.h>
#include <unicode/uscript.h>

#include <QRegularExpression>

#include <set>

namespace rectcover::host::book {
namespace {

icu::UnicodeString fromItsFirstLetter(const QString& text) {
  static const QRegularExpression kStart(R"([\p{L}\p{N}])");
  const auto start = text.indexOf(kStart);
  const QString rest = start < 0 ? text : text.mid(start);
  return {reinterpret_cast<const char16_t*>(rest.utf16()), static_cast<int32_t>(rest.size())};
}

}  // namespace

struct Alphabet::Rules {
  std::unique_ptr<icu::Collator> collator;
  std::unique_ptr<icu::AlphabeticIndex::ImmutableIndex> letters;
};

Alphabet::Alphabet(const QLocale& language, const QStringList& texts)
    : rules_(std::make_unique<Rules>()) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Locale locale =
      icu::Locale::forLanguageTag(language.bcp47Name().toStdString(), status);
  icu::AlphabeticIndex index(locale, status);
  std::set<UScriptCode> scripts;
  for (const QString& text : texts) {
    if (text.isEmpty()) continue;
    scripts.insert(uscript_getScript(fromItsFirstLetter(text).char32At(0), &status));
  }
  // Chinese characters have letters only in the order of a language that uses them.
  for (const UScriptCode script : {USCRIPT_COMMON, USCRIPT_HAN}) scripts.erase(script);
  icu::Locale own = locale;
  own.addLikelySubtags(status);
  for (const UScriptCode script : scripts) {
    if (QString(uscript_getShortName(script)) == own.getScript()) continue;
    icu::Locale user(("und_" + std::string(uscript_getShortName(script))).c_str());
    user.addLikelySubtags(status);
    index.addLabels(user, status);
  }
  constexpr int kMostLetters = 2000;
  index.setMaxLabelCount(kMostLetters, status);
  rules_->letters.reset(index.buildImmutableIndex(status));
  rules_->collator.reset(icu::Collator::createInstance(locale, status));
  if (U_SUCCESS(status)) rules_->collator->setAttribute(UCOL_NUMERIC_COLLATION, UCOL_ON, status);
  if (U_FAILURE(status)) {
    throw QgsProcessingException(
        QString("ICU could not put the index in the order of '%1': %2. Choose another language.")
            .arg(language.name(), u_errorName(status)));
  }
}

Alphabet::~Alphabet() = default;

Alphabet::Place Alphabet::placeOf(const QString& text) const {
  const icu::UnicodeString start = fromItsFirstLetter(text);
  UErrorCode status = U_ZERO_ERROR;
  const int32_t number = rules_->letters->getBucketIndex(start, status);
  const icu::AlphabeticIndex::Bucket& bucket = *rules_->letters->getBucket(number);
  Place place;
  if (QChar::isDigit(start.char32At(0))) {
    place.letter = "0–9";
  } else if (bucket.getLabelType() != U_ALPHAINDEX_UNDERFLOW) {
    place.letter = QString::fromUtf16(bucket.getLabel().getBuffer(), bucket.getLabel().length());
  }
  place.key.resize(rules_->collator->getSortKey(start, nullptr, 0));
  rules_->collator->getSortKey(start, reinterpret_cast<uint8_t*>(place.key.data()),
                               static_cast<int32_t>(place.key.size()));
  place.key.prepend(QByteArray::number(number).rightJustified(4, '0'));
  return place;
}

}  // namespace rectcover::host::book
