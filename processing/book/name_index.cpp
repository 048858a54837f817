#include "processing/book/name_index.h"

#include <algorithm>
#include <set>

#include "processing/base/run.h"
#include "processing/book/alphabet.h"

namespace rectcover::host::book {
namespace {

/// With fewer entries, a group would be more headings than names.
constexpr std::size_t kLeastForLetters = 12;

/// An accent may be stored with its letter or after it.
QString plainText(const QVariant& value) {
  return value.isNull() ? ""
                        : value.toString().simplified().normalized(QString::NormalizationForm_C);
}

/// A field's value, by which things are put in order. Numbers and dates come before all text.
struct Rank {
  Rank() = default;
  Rank(const QVariant& given, const QString& otherwise, const Alphabet& alphabet) {
    if (!given.isNull() && !holds<QString>(given)) {
      value = given;
    } else {
      const QString text = plainText(given);
      place = alphabet.placeOf(text.isEmpty() ? otherwise : text);
    }
  }

  bool operator<(const Rank& other) const {
    if (value.isNull() != other.value.isNull()) return other.value.isNull();
    return value.isNull() ? place.key < other.place.key : qgsVariantLessThan(value, other.value);
  }

  QVariant value;
  Alphabet::Place place;
};

struct Name {
  QString text;
  Rank rank;
  QByteArray key;  ///< Of the name itself, for equal ranks.
  std::vector<QgsGeometry> features;
};

struct Group {
  QString text;
  Rank rank;
  std::vector<Name> names;
};

std::vector<Group> groupsOf(const std::vector<QgsFeature>& features, const BookOptions& options,
                            Reporter& reporter) {
  const IndexSource& source = options.index;
  QStringList texts;
  for (const QgsFeature& feature : features) {
    texts << plainText(feature.attribute(source.nameField))
          << plainText(feature.attribute(source.sortField));
  }
  const Alphabet alphabet(options.words.language(), texts);
  std::map<QString, std::pair<Rank, std::map<QString, Name>>> found;
  for (const QgsFeature& feature : features) {
    reporter.throwIfCancelled();
    const QString text = plainText(feature.attribute(source.nameField));
    if (text.isEmpty()) continue;
    const QVariant heading = feature.attribute(source.groupField);
    auto& [groupRank, names] = found[plainText(heading)];
    if (names.empty()) groupRank = Rank(heading, "", alphabet);
    const Rank rank(feature.attribute(source.sortField), text, alphabet);
    Name& name = names[text];
    if (name.features.empty()) name = {text, rank, alphabet.placeOf(text).key, {}};
    // A feature that has a key speaks for those of its name that have none.
    const bool hasKey = !plainText(feature.attribute(source.sortField)).isEmpty();
    const bool hadKey = !name.rank.value.isNull() || name.rank.place.key != name.key;
    if (hasKey && (!hadKey || rank < name.rank)) name.rank = rank;
    name.features.push_back(feature.geometry());
  }

  std::vector<Group> groups;
  for (auto& [text, content] : found) {
    Group& group = groups.emplace_back(Group{text, content.first, {}});
    for (auto& named : content.second) group.names.push_back(std::move(named.second));
    std::ranges::stable_sort(group.names, [](const Name& one, const Name& other) {
      return one.rank < other.rank || (!(other.rank < one.rank) && one.key < other.key);
    });
  }
  std::ranges::stable_sort(groups, [](const Group& one, const Group& other) {
    return one.text.isEmpty() != other.text.isEmpty() ? other.text.isEmpty()
                                                      : one.rank < other.rank;
  });
  if (groups.size() > 1 && groups.back().text.isEmpty()) {
    groups.back().text = options.words.printed("Other");
  }
  return groups;
}

}  // namespace

std::vector<NameIndex> nameIndexesOf(const BookPlan& plan, const BookOptions& options,
                                     Reporter& reporter) {
  const LayerSource& layer = options.index.layer;
  if (!layer) return std::vector<NameIndex>(plan.parts.size());
  const std::vector<QgsFeature> features = layer.read(reporter);
  const std::vector<Group> groups = groupsOf(features, options, reporter);
  std::vector<NameIndex> indexes;
  std::set<const Name*> listed;
  for (const BookPart& part : plan.parts) {
    const PageFinder finder(part, layer.crs(), options.transformContext);
    NameIndex& index = indexes.emplace_back();
    for (const Group& group : groups) {
      std::vector<IndexEntry> entries;
      for (const Name& name : group.names) {
        reporter.throwIfCancelled();
        std::vector<QgsGeometry> nearby;
        for (const QgsGeometry& feature : name.features) {
          const QgsGeometry geometry = finder.inPart(feature);
          if (!geometry.isEmpty()) nearby.push_back(geometry);
        }
        auto references = referencesTo(nearby, part, finder, options.grid == Grid::Squares);
        if (references.empty()) continue;
        entries.push_back({name.text, name.rank.place.letter, std::move(references)});
        listed.insert(&name);
      }
      if (groups.size() > 1 && entries.size() < kLeastForLetters) {
        for (IndexEntry& entry : entries) entry.letter.clear();
      }
      if (!entries.empty()) index.push_back({group.text, std::move(entries)});
    }
  }
  std::size_t count = 0;
  for (const Name* name : listed) count += name->features.size();
  if (count == 0) {
    reporter.warning(
        QString("The book has no index, because no named feature of '%1' is on a page.")
            .arg(layer.name()));
  } else if (count < features.size()) {
    reporter.info(QString("The index lists %1 of the %2 features of '%3'. The others have no name "
                          "or are on no page.")
                      .arg(count)
                      .arg(features.size())
                      .arg(layer.name()));
  }
  return indexes;
}

}  // namespace rectcover::host::book
