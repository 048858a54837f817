#include "processing/tables/delimited.h"

#include <optional>
#include <utility>

#include "processing/tables/decoding.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

/// In the order of preference. Commas come late because they also stand inside numbers and
/// headers. The space stands for any number of spaces.
constexpr std::string_view kSeparators = "\t;,| ";

bool isLineEnd(char c) { return c == '\n' || c == '\r'; }

class Splitter {
 public:
  Splitter(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  /// Whether the last row opened a quotation that swallowed later lines without closing properly.
  [[nodiscard]] bool runaway() const { return runaway_; }

  CellRow nextRow() {
    CellRow row{line_};
    runaway_ = false;
    do {
      std::string cell = nextCell();
      // Spreadsheets may pad rows with thousands of blank cells; any other excess is refused later.
      if (row.cells.size() < kMaxColumns || (row.cells.size() == kMaxColumns && !cell.empty())) {
        row.cells.push_back({std::move(cell)});
      }
    } while (skip(separator_));
    if (!done()) take();
    return row;
  }

 private:
  bool skip(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// The next character, with any line end as '\n'.
  char take() {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    if (!isLineEnd(c)) return c;
    if (c == '\r') skip('\n');
    ++line_;
    return '\n';
  }

  std::string nextCell() {
    while (skip(' ')) continue;
    const std::size_t firstLine = line_;
    std::string cell;
    if (skip('"')) {
      bool closed = false;
      while (!done() && !closed) {
        const char c = take();
        closed = c == '"' && !skip('"');
        if (!closed) cell += c;
      }
      runaway_ = runaway_ || !closed;
    }
    while (!done() && rest_.front() != separator_ && !isLineEnd(rest_.front())) {
      runaway_ = runaway_ || (line_ > firstLine && rest_.front() != ' ');
      cell += take();
    }
    return cell;
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
  bool runaway_ = false;
};

/// Takes Excel's "sep=;" off the start of the text, leaving the line's end.
std::optional<char> takeDeclaredSeparator(std::string_view& text) {
  const std::size_t at = text.starts_with('"') ? 1 : 0;
  if (text.size() < at + 5 || folded(text.substr(at, 4)) != "sep=") return {};
  const char separator = text[at + 4];
  if (isLineEnd(separator) || separator == '"' || !isAscii({&separator, 1})) return {};
  while (!text.empty() && !isLineEnd(text.front())) text.remove_prefix(1);
  return separator;
}

char chooseSeparator(std::string_view text, const std::string& source, const ColumnChoice& choice) {
  char fallback = ',';
  std::size_t mostColumns = 1;
  std::optional<char> ofPairs;
  std::size_t mostNames = 0;
  for (const char separator : kSeparators) {
    // Spaces also stand inside "3 x 4".
    if (separator == ' ' && ofPairs) break;
    // A single column of such cells has no separator at all, and is split as if by tabs.
    const bool occurs = text.find(separator) != std::string_view::npos;
    if (!occurs && separator != '\t') continue;
    CellGrid start(source, CellGrid::Origin::Text, separator);
    for (Splitter splitter(text, separator);
         !splitter.done() && start.rows().size() <= kHeaderSearchRows;) {
      CellRow row = splitter.nextRow();
      if (row.cells.size() > kMaxColumns) row.cells.pop_back();
      start.append(std::move(row));
    }
    const SideColumns sides = sideColumnsOf(start, choice);
    if (sides == SideColumns::Plain && occurs) return separator;
    if (sides == SideColumns::Paired && leadingRow(start, choice).cells.size() > mostNames) {
      ofPairs = separator;
      mostNames = leadingRow(start, choice).cells.size();
    }
    if (separator != ' ' && start.columns() > mostColumns) {
      fallback = separator;
      mostColumns = start.columns();
    }
  }
  return ofPairs.value_or(fallback);
}

}  // namespace

CellGrid readDelimited(std::string_view bytes, const std::string& source,
                       const ColumnChoice& choice, const std::string& encoding) {
  const std::optional<DecodedText> decoded = decode(bytes, encoding);
  if (!decoded) {
    throw TableError(CellGrid(source, CellGrid::Origin::Text)
                         .about("this is not a text file. If it is a workbook, give it its own "
                                "extension (.xlsx or .ods), or save it as CSV."));
  }
  if (decoded->encodingIsUnknown) {
    throw TableError(CellGrid(source, CellGrid::Origin::Text)
                         .about("the file is not in Unicode, and this build of the plugin cannot "
                                "guess its encoding. Save it as UTF-8, or load it as a layer and "
                                "set the encoding."));
  }
  std::string_view text = decoded->text;
  const std::optional<char> declared = takeDeclaredSeparator(text);
  const char separator = declared ? *declared : chooseSeparator(text, source, choice);

  CellGrid grid(source, CellGrid::Origin::Text, separator);
  if (!decoded->guess.empty()) {
    grid.warn("the file is not in Unicode, and was read as " + decoded->guess +
              ". If its names come out wrong, save it as UTF-8, or load it as a layer and set the "
              "encoding.");
  }
  for (Splitter splitter(text, separator); !splitter.done();) {
    CellRow row = splitter.nextRow();
    if (splitter.runaway()) {
      throw TableError(
          grid.about(row, "a quotation mark is opened and not closed. Close or remove it."));
    }
    grid.append(std::move(row));
  }
  return grid;
}

}  // namespace rectcover::tables
