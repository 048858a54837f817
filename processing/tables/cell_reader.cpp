#include "processing/tables/cell_reader.h"

#include <cmath>
#include <utility>

#include "processing/tables/side_pair.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

constexpr std::string_view kUnlimitedWords =
    "unlimited infinite infinity inf ∞ any unbegrenzt illimité ilimitado";
constexpr const char* kKnownUnits = "µm, mm, cm, m, km, in, ft, yd, mi or nmi";

bool isWhole(double value) { return value == std::floor(value); }

/// "the width "abc"", to open a message.
std::string theValue(ColumnRole role, const TableCell& cell) {
  return "the " + nameOf(role) + " " + inQuotes(cell.text);
}

}  // namespace

CellReader::CellReader(const CellGrid& grid, const Header& header, const Body& body,
                       const WorkingUnit& working)
    : grid_(grid), header_(header), working_(working) {
  if (header.width == header.height) pairName_ = pairNameOf(header.names[header.width].text);
  for (const CellRow* row : body.sizes) {
    const auto [width, height] = sides(*row);
    for (const TableCell& cell : {width, height, header.count ? (*row)[*header.count] : TableCell(),
                                  header.cost ? (*row)[*header.cost] : TableCell()}) {
      if (cell.number) continue;
      const std::optional<Numeral> numeral = parseNumeral(cell.text);
      if (numeral && numeral->mark != 0 && !numeral->ambiguous) decimalMarks_.insert(numeral->mark);
    }
    hasCosts_ = hasCosts_ || (header.cost && !(*row)[*header.cost].text.empty());
  }
  widthUnit_ = columnUnit(header.width, body);
  heightUnit_ = columnUnit(header.height, body);
  if (!widthUnit_ && !heightUnit_) widthUnit_ = heightUnit_ = remarkUnit(body);
}

Size CellReader::read(const CellRow& row) {
  const std::optional<Unit> unit = rowUnit(row);
  const auto [widthCell, heightCell] = sides(row);
  const Length width = length(row, widthCell, ColumnRole::Width, unit ? unit : widthUnit_);
  const Length height = length(row, heightCell, ColumnRole::Height, unit ? unit : heightUnit_);
  Size size{convert(row, width), convert(row, height)};

  const bool converted = size.width != width.value || size.height != height.value;
  if (converted && (!width.unit || !height.unit)) {
    refuse(row, std::string("the ") + (width.unit ? "height" : "width") +
                    " has no unit, though the other side has. Give both a unit.");
  }
  sawConversion_ = sawConversion_ || converted;
  sawBareLength_ = sawBareLength_ || (!width.unit && !height.unit);
  if (sawConversion_ && sawBareLength_) {
    warnOnce(Doubt::MissingUnit, row,
             "some rows have a unit and others none. Those without are taken to be in the "
             "working CRS's unit. If that is wrong, give every size a unit.");
  }
  if (header_.count) size.count = count(row, *header_.count);
  if (header_.cost) size.cost = cost(row, *header_.cost);
  return size;
}

std::optional<Unit> CellReader::columnUnit(std::size_t column, const Body& body) {
  const std::string& name = header_.names[column].text;
  const auto [named, unknown] = header_.width == header_.height ? pairName_.unit : unitInName(name);
  if (!unknown.empty()) {
    refuse(header_.names, inQuotes(unknown) + " in column " + inQuotes(name) +
                              " is not a known unit of length. Use " + kKnownUnits +
                              ", or no unit for that of the working CRS.");
  }
  const std::optional<Unit> below = body.units ? unitNamed((*body.units)[column].text) : named;
  if (named && below && named != below) {
    refuse(header_.names, "column " + inQuotes(name) + " has another unit under it. Remove one.");
  }
  return named ? named : below;
}

std::optional<Unit> CellReader::remarkUnit(const Body& body) {
  std::optional<Unit> found;
  for (const CellRow* row : body.remarks) {
    for (const TableCell& cell : row->cells) {
      const std::optional<Unit> unit = unitMentioned(cell.text);
      if (!unit) continue;
      if (found && found != unit) {
        refuse(*row, "the remarks name more than one unit. Put it in the header: \"width (m)\".");
      }
      found = unit;
      warnOnce(Doubt::RemarkUnit, *row,
               "going by " + inQuotes(cell.text) + ", sizes with no unit of their own are in " +
                   std::string(unit->name) +
                   ". If not, put the unit in the header: \"width (m)\".");
    }
  }
  return found;
}

std::optional<Unit> CellReader::rowUnit(const CellRow& row) const {
  if (!header_.unit) return {};
  const TableCell& cell = row[*header_.unit];
  const std::optional<Unit> unit = unitNamed(cell.text);
  // If the header gives the units, this column may hold other words, such as "pcs" or "each".
  if (!unit && !cell.text.empty() && !(widthUnit_ && heightUnit_)) {
    refuse(row, theValue(ColumnRole::Unit, cell) + " is not one of " + kKnownUnits +
                    ". Correct it, or rename the column (to \"count\", if it is that).");
  }
  if (unit && widthUnit_ && unit != widthUnit_) {
    refuse(row, theValue(ColumnRole::Unit, cell) + " contradicts the table's " +
                    std::string(widthUnit_->name) + ". Remove one of them.");
  }
  return unit;
}

/// The cells of the width and the height, which may be the two parts of one.
std::array<TableCell, 2> CellReader::sides(const CellRow& row) const {
  const TableCell& cell = row[header_.width];
  if (header_.width != header_.height) return {cell, row[header_.height]};
  std::vector<std::string> parts = sidesIn(cell.text);
  if (parts.empty() && !header_.needsPairs) return {cell, cell};
  if (parts.size() != 2) {
    refuse(row,
           "the size " + inQuotes(cell.text) +
               (parts.empty()
                    ? " is not two numbers. Write both sides, as in \"3 x 4 m\"."
                    : " has more than two numbers. Move the thickness to a column of its own."));
  }
  // In "3 x 4 m" the unit is that of both.
  const auto unitOf = [](const std::string& part) {
    return parseNumeral(part).value_or(Numeral()).suffix;
  };
  if (unitOf(parts[0]).empty()) parts[0] = tidied(parts[0] + ' ' + unitOf(parts[1]));
  if (pairName_.heightFirst) std::swap(parts[0], parts[1]);
  return {TableCell{parts[0]}, TableCell{parts[1]}};
}

std::optional<Numeral> CellReader::number(const CellRow& row, const TableCell& cell,
                                          ColumnRole role) {
  std::optional<Numeral> numeral = parseNumeral(cell.text);
  // GDAL gives the number 1.125 and the text "1.125" alike. Beside decimal commas the text would
  // mean 1125.
  const bool mayBeText = grid_.origin() == CellGrid::Origin::Workbook &&
                         decimalMarks_.contains(',') && numeral && numeral->ambiguous;
  if (cell.number && !mayBeText) {
    return std::isfinite(*cell.number) ? std::optional(Numeral{*cell.number}) : std::nullopt;
  }
  if (!numeral || !numeral->ambiguous) return numeral;

  const bool settled = decimalMarks_.size() == 1 && !cell.number;
  const bool usualPoint = numeral->mark == '.' && decimalMarks_.empty() && grid_.separator() != ';';
  if ((settled && !decimalMarks_.contains(numeral->mark)) ||
      (!settled && !usualPoint && role == ColumnRole::Count && !isWhole(numeral->value))) {
    numeral->value = numeral->asThousands;
  } else if (!settled) {
    const std::string thousands = spelt(numeral->asThousands);
    if (!usualPoint) {
      refuse(row,
             theValue(role, cell) + " may mean " + thousands + " or " + spelt(numeral->value) +
                 ", and no other number settles it. Write " + thousands +
                 (mayBeText ? ", or store every size as a number." : ", or add a fourth decimal."));
    }
    if (grid_.separator() != ',') {
      warnOnce(Doubt::DecimalMark, row,
               theValue(role, cell) + " is read as " + spelt(numeral->value) + ". If it means " +
                   thousands + ", write that.");
    }
  }
  return numeral;
}

CellReader::Length CellReader::length(const CellRow& row, const TableCell& cell, ColumnRole role,
                                      std::optional<Unit> unit) {
  if (cell.text.empty()) {
    refuse(row, "the " + nameOf(role) + " is blank. Fill it in, or remove the row.");
  }
  const std::optional<Numeral> numeral = number(row, cell, role);
  if (!numeral || !numeral->prefix.empty() || numeral->value <= 0) {
    refuse(row, theValue(role, cell) + " is not a positive number. Write one, such as 12.5.");
  }
  if (!numeral->suffix.empty()) {
    // "12-" is an accountant's negative number.
    unit = numeral->suffix.starts_with('-') ? std::nullopt : unitNamed(numeral->suffix);
    if (!unit) {
      refuse(row, theValue(role, cell) + " ends in " + inQuotes(numeral->suffix) +
                      ", which is not a known unit. Use " + kKnownUnits + ", or a plain number.");
    }
  }
  return {numeral->value, unit};
}

double CellReader::convert(const CellRow& row, const Length& length) {
  if (!length.unit) return length.value;
  const std::string name(length.unit->name);
  if (working_.measure == WorkingUnit::Measure::Unknown) {
    if (unitWithoutCrs_ && unitWithoutCrs_ != length.unit) {
      refuse(row, "sizes come in " + std::string(unitWithoutCrs_->name) + " and in " + name +
                      ", but the target has no CRS to convert them to. Give it one, or give all "
                      "sizes in the unit of its coordinates.");
    }
    unitWithoutCrs_ = length.unit;
    warnOnce(Doubt::NoCrs, row,
             "the target has no CRS, so its coordinates are taken to be in " + name +
                 " like the sizes. If they are not, give it a CRS.");
    return length.value;
  }
  const bool degrees = working_.measure == WorkingUnit::Measure::Degrees;
  if (degrees != (length.unit->micrometres == 0)) {
    refuse(row,
           "the size is in " + name + ", but the working CRS is " +
               (degrees ? "in degrees. Choose a projected CRS, or leave CRS blank."
                        : "projected. Choose a geographic CRS, or give the size as a length."));
  }
  const double value = degrees ? length.value : inWorkingUnit(length.value, *length.unit, working_);
  if (!std::isfinite(value) || value <= 0) {
    refuse(row, spelt(length.value) + " " + name + " is out of range. Check the exponent.");
  }
  return value;
}

std::optional<std::size_t> CellReader::count(const CellRow& row, std::size_t column) {
  const TableCell& cell = row[column];
  if (cell.text.empty()) return 1;
  std::string word = folded(cell.text);
  if (word.ends_with('.')) word.pop_back();
  if (isOneOf(word, kUnlimitedWords)) return kUnlimited;

  const std::optional<Numeral> numeral = number(row, cell, ColumnRole::Count);
  const auto isCounter = [](const std::string& affix) {
    return affix.empty() || isOneOf(affix, "x × pc pcs piece pieces copies sheets tiles stk stück");
  };
  if (!numeral || !isCounter(numeral->prefix) || !isCounter(numeral->suffix) ||
      numeral->value < 0 || !isWhole(numeral->value)) {
    refuse(row, theValue(ColumnRole::Count, cell) + " in column " +
                    inQuotes(header_.names[column].text) +
                    " is not a whole number from 0 up. Write one, or \"unlimited\", or nothing for "
                    "1; or rename the column if it holds no counts.");
  }
  if (numeral->value > static_cast<double>(kMaxRectangles)) {
    refuse(row, theValue(ColumnRole::Count, cell) + " is above the limit of " +
                    std::to_string(kMaxRectangles) +
                    " rectangles. If you mean as many as it takes, write \"unlimited\".");
  }
  return static_cast<std::size_t>(numeral->value);
}

std::optional<double> CellReader::cost(const CellRow& row, std::size_t column) {
  const TableCell& cell = row[column];
  if (cell.text.empty()) {
    if (hasCosts_) {
      warnOnce(Doubt::BlankCost, row,
               "a blank cost stands for the rectangle's area, which may not compare with the "
               "other costs. Fill in every cost.");
    }
    return {};
  }
  const std::optional<Numeral> numeral = number(row, cell, ColumnRole::Cost);
  const std::string currency = numeral ? numeral->prefix + numeral->suffix : "";
  if (!numeral || numeral->value < 0 || !(currency.empty() || isCurrency(currency))) {
    refuse(row, theValue(ColumnRole::Cost, cell) +
                    " is not a number from 0 up. Write one, such as 12.5.");
  }
  if (!currency.empty() && !currency_.empty() && currency != currency_) {
    refuse(row, theValue(ColumnRole::Cost, cell) + " is not in " + inQuotes(currency_) +
                    " like those above. Give all costs in one currency.");
  }
  if (!currency.empty()) currency_ = currency;
  return numeral->value;
}

void CellReader::warnOnce(Doubt doubt, const CellRow& row, const std::string& message) {
  if (doubts_.insert(doubt).second) warnings_.push_back(grid_.about(row, message));
}

void CellReader::refuse(const CellRow& row, const std::string& message) const {
  throw TableError(grid_.about(row, message));
}

}  // namespace rectcover::tables
