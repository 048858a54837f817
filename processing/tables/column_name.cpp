#include "processing/tables/column_name.h"

#include <algorithm>
#include <array>
#include <vector>

#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

struct RoleWords {
  std::string_view name;
  std::string_view synonyms;
  std::string_view doubtful = {};
};

constexpr std::array<RoleWords, 6> kRoleWords = {{
    {"width",
     "w widths wide breadth breite largeur ancho anchura largura larghezza breedte szerokość "
     "ширина 宽 宽度 幅"},
    {"height",
     "h heights high hight heigth höhe hoehe hauteur alto altura altezza hoogte wysokość высота "
     "高 高度 高さ",
     "length len l depth länge longueur largo"},
    {"count",
     "n counts qty quantity quantities copies pcs pieces stock available anzahl menge stück "
     "stückzahl quantité cantidad quantidade quantità aantal ilość количество 数量"},
    {"cost", "costs price kosten preis coût prix coste costo precio preço prezzo prijs cena цена"},
    {"name", "label nom nome naam bezeichnung nazwa название 名称 名前"},
    {"unit", "units uom einheit unité unidad"},
}};

/// Words that change nothing in the name of any column.
constexpr std::string_view kFillerWords =
    "of the size sheet sheets tile tiles rect rectangle rectangles panel panels page pages frame "
    "item items piece full ground map crs unit units in each";

constexpr std::size_t kLongestName = 100;

constexpr std::string_view kForeignUnits = "px pixel pixels pt points cells % percent nm mil";

bool isLengthRole(ColumnRole role) {
  return role == ColumnRole::Width || role == ColumnRole::Height;
}

bool isRoleWord(std::string_view word, ColumnRole role) {
  const RoleWords& words = kRoleWords[static_cast<std::size_t>(role)];
  return word == words.name || isOneOf(word, words.synonyms);
}

/// A name's words outside brackets, and the folded text inside them.
struct NameParts {
  std::vector<std::string> words;
  std::string bracket;
};

NameParts partsOf(std::string_view name) {
  NameParts parts{wordsOf(name), {}};
  const std::string text = folded(name);
  const std::size_t open = text.find_first_of("([");
  if (open != std::string::npos && open > 0) {
    const std::size_t close = std::min(text.find_last_of(")]"), text.size());
    if (close > open) parts.bracket = text.substr(open + 1, close - open - 1);
    parts.words = wordsOf(text.substr(0, open) + " " + text.substr(std::max(open, close)));
  }
  return parts;
}

/// Whether the word only gives the column's unit.
bool isMeasureWord(const std::string& word, ColumnRole role) {
  if (isLengthRole(role)) return unitNamed(word) || isOneOf(word, kForeignUnits);
  return role == ColumnRole::Cost && isCurrency(word);
}

/// "Price (per m²)" and "cost/km2" are not the cost of one rectangle.
bool isRate(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return word != "in" && (unitNamed(word) || isOneOf(word, "m2 km2 ft2 sqm sqft ha total"));
  });
}

/// The side that a word stands for in a name such as "L x B".
std::optional<ColumnRole> sideNamed(const std::string& word) {
  if (isRoleWord(word, ColumnRole::Width) || word == "b") return ColumnRole::Width;
  const RoleWords& height = kRoleWords[static_cast<std::size_t>(ColumnRole::Height)];
  if (isRoleWord(word, ColumnRole::Height) || isOneOf(word, height.doubtful)) {
    return ColumnRole::Height;
  }
  return {};
}

/// The words of a name, with "WxH" and "width×height" taken apart.
std::vector<std::string> wordsOfPair(std::string_view name) {
  std::vector<std::string> words;
  for (const std::string& word : wordsOf(name)) {
    const std::string_view sign = word.find("×") == std::string::npos ? "x" : "×";
    const std::size_t at = word.find(sign);
    if (at == std::string::npos || !sideNamed(word.substr(0, at))) {
      words.push_back(word);
      continue;
    }
    words.insert(words.end(), {word.substr(0, at), "x"});
    if (at + sign.size() < word.size()) words.push_back(word.substr(at + sign.size()));
  }
  return words;
}

}  // namespace

std::string nameOf(ColumnRole role) {
  return std::string(kRoleWords[static_cast<std::size_t>(role)].name);
}

NameMatch nameMatchOf(std::string_view name, ColumnRole role) {
  if (name.size() > kLongestName) return NameMatch::None;
  const RoleWords& vocabulary = kRoleWords[static_cast<std::size_t>(role)];
  const std::vector<std::string> words = partsOf(name).words;
  // "Number of sheets" is a count, but "stock number" is not.
  if (role == ColumnRole::Count && words.size() == 3 && isOneOf(words[0], "number no num") &&
      words[1] == "of") {
    return isOneOf(words[2], kFillerWords) || isRoleWord(words[2], role) ? NameMatch::Synonym
                                                                         : NameMatch::Doubtful;
  }

  const auto key = std::find_if(words.begin(), words.end(), [&](const std::string& word) {
    return isRoleWord(word, role) || isOneOf(word, vocabulary.doubtful);
  });
  if (key == words.end() || (role == ColumnRole::Unit && words.size() > 1)) return NameMatch::None;
  NameMatch fit = *key == vocabulary.name  ? NameMatch::Exact
                  : isRoleWord(*key, role) ? NameMatch::Synonym
                                           : NameMatch::Doubtful;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word == key || isMeasureWord(*word, role)) continue;
    const bool filler = isOneOf(*word, kFillerWords) || isRoleWord(*word, role) ||
                        (role == ColumnRole::Cost && *word == "per");
    // A single letter such as "w" counts only if all other words are fillers.
    if (!filler && key->size() == 1) return NameMatch::None;
    fit = std::min(fit, filler ? NameMatch::Synonym : NameMatch::Doubtful);
  }
  return role == ColumnRole::Cost && isRate(name) ? NameMatch::Doubtful : fit;
}

UnitInName unitInName(std::string_view name) {
  const NameParts parts = partsOf(name);
  if (auto unit = unitNamed(parts.bracket)) return {unit};
  const std::vector<std::string> inside = wordsOf(parts.bracket);
  if (inside.size() == 2 && isOneOf(inside[0], "in en")) {
    if (auto unit = unitNamed(inside[1])) return {unit};
  }
  for (const std::string& word : inside) {
    if (!isOneOf(word, kFillerWords) && !isOneOf(word, "x y w h")) return {{}, parts.bracket};
  }

  const std::vector<std::string>& words = parts.words;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (isOneOf(words[i], kForeignUnits)) return {{}, words[i]};
    if (words[i] == "in" && i + 1 < words.size()) continue;
    // The longest name comes first: "nautical miles" are not miles.
    std::optional<Unit> unit;
    std::string spelling;
    for (std::size_t j = i; j < std::min(i + 3, words.size()); ++j) {
      spelling += words[j];
      if (auto longer = unitNamed(spelling)) unit = longer;
    }
    const bool afterNumber = i > 0 && isDigit(words[i - 1].front());
    if (unit) return afterNumber ? UnitInName{{}, words[i - 1] + " " + words[i]} : UnitInName{unit};
    if (i > 0 && words[i - 1] == "in" && !isOneOf(words[i], kFillerWords)) return {{}, words[i]};
  }
  const std::string text = folded(name);
  if (text.ends_with('"') || text.ends_with('\'')) return {unitNamed(text.substr(text.size() - 1))};
  return {};
}

PairName pairNameOf(std::string_view name) {
  if (name.size() > kLongestName) return {.unit = unitInName(name)};
  std::vector<ColumnRole> sides;
  bool saysSize = false;
  bool saysTimes = name.find('*') != std::string_view::npos;
  // A line such as "size," has a second column, though it has no name.
  bool saysMore = name.ends_with(',') || name.ends_with(';') || name.ends_with('|');
  std::string rest = "size";
  for (const std::string& word : wordsOfPair(name)) {
    if (const std::optional<ColumnRole> side = sideNamed(word)) {
      sides.push_back(*side);
    } else if (isSizeWord(word)) {
      saysSize = true;
    } else if (isOneOf(word, "x × by")) {
      saysTimes = true;
    } else if (!isOneOf(word, "overall nominal board plate paper")) {
      saysMore = saysMore || !(isOneOf(word, kFillerWords) || word == "en" ||
                               isMeasureWord(word, ColumnRole::Width));
      rest += ' ' + word;
    }
  }
  const bool bothSides = saysTimes && sides.size() == 2 && sides[0] != sides[1];
  PairName pair{!saysMore && (bothSides || (saysSize && sides.empty())),
                bothSides && sides[0] == ColumnRole::Height, unitInName(name)};
  // In "Size (L x W, mm)" the brackets hold more than the unit.
  if (pair.fits && !pair.unit.unknown.empty()) pair.unit = unitInName(rest);
  return pair;
}

}  // namespace rectcover::tables
