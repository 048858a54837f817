#include <cpl_vsi.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

#include "processing/tables/table_file.h"
#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

std::string textCell(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}

std::string numberCell(const std::string& digits) { return "<c><v>" + digits + "</v></c>"; }

/// One row of a worksheet, its cells in the columns from A on.
std::string sheetRow(int number, const std::vector<std::string>& cells) {
  std::string xml = "<row r='" + std::to_string(number) + "'>";
  char column = 'A';
  for (std::string cell : cells) {
    xml += cell.insert(2, std::string(" r='") + column++ + std::to_string(number) + "'");
  }
  return xml + "</row>";
}

std::string headerRow(int number = 1) {
  return sheetRow(number, {textCell("w"), textCell("h"), textCell("count")});
}

std::string sizeRow(int number, const std::string& width) {
  return sheetRow(number, {numberCell(width), numberCell("2"), numberCell("3")});
}

class Workbook : public testing::Test {
 protected:
  void SetUp() override {
    std::string folder = testing::TempDir() + "rectcover-XXXXXX";
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    path_ = std::filesystem::path(folder) / "sizes.xlsx";
  }
  void TearDown() override { std::filesystem::remove_all(path_.parent_path()); }

  /// Writes an xlsx file whose sheets s1, s2 and so on have these rows.
  void write(const std::vector<std::string>& sheets) {
    std::filesystem::remove(path_);
    std::ostringstream list;
    std::ostringstream links;
    for (std::size_t i = 1; i <= sheets.size(); ++i) {
      list << "<sheet name='s" << i << "' r:id='r" << i << "'/>";
      links << "<Relationship Id='r" << i << "' Target='sheet" << i << ".xml' Type='/worksheet'/>";
      addPart("xl/sheet" + std::to_string(i) + ".xml",
              "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    addPart("[Content_Types].xml",
            "<a>application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml</a>");
    addPart("xl/workbook.xml", "<workbook><sheets>" + list.str() + "</sheets></workbook>");
    addPart("xl/_rels/workbook.xml.rels", "<Relationships>" + links.str() + "</Relationships>");
  }

  [[nodiscard]] SizeTable table(const std::string& sheet = {}) const {
    return readSizes(readTableFile({path_, sheet}, {}), {}, kMetres);
  }

  [[nodiscard]] std::string outcome(const std::string& sheet = {}) const try {
    return describe(table(sheet));
  } catch (const TableError& error) {
    return error.what();
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  void addPart(const std::string& name, const std::string& xml) {
    VSILFILE* part = VSIFOpenL(("/vsizip/" + path_.string() + "/" + name).c_str(), "wb");
    ASSERT_NE(part, nullptr);
    EXPECT_EQ(VSIFWriteL(xml.data(), 1, xml.size(), part), xml.size());
    EXPECT_EQ(VSIFCloseL(part), 0);
  }

  std::filesystem::path path_;
};

TEST_F(Workbook, NumbersMayBeStoredAsNumbersOrAsText) {
  write({headerRow() + sizeRow(2, "2.2999999999999998") +
         sheetRow(3, {textCell("1,5"), textCell("1.200"), textCell("unlimited")})});
  EXPECT_EQ(outcome(), "2.3x2*3 1.5x1200*unlimited");
}

TEST_F(Workbook, AStoredNumberSettlesNoDecimalMark) {
  write({headerRow() + sheetRow(2, {numberCell("2.5"), textCell("1,200")})});
  EXPECT_THAT(outcome(), HasSubstr("may mean 1200 or 1.2"));
}

TEST_F(Workbook, AnErrorNamesTheSheetAndTheRowAsTheSpreadsheetShowsThem) {
  write({sheetRow(2, {textCell("Stock")}) + headerRow(4) + sizeRow(6, "1") + sizeRow(9, "-1")});
  EXPECT_THAT(outcome(), HasSubstr("sizes.xlsx, sheet s1, row 9"));
}

TEST_F(Workbook, TheOneSheetWithSizesIsFound) {
  write({sheetRow(1, {textCell("Read me")}), headerRow() + sizeRow(2, "1")});
  EXPECT_EQ(outcome(), "1x2*3");
}

TEST_F(Workbook, TwoSheetsWithSizesNeedTheUsersChoice) {
  write({headerRow() + sizeRow(2, "1"), headerRow() + sizeRow(2, "5")});
  EXPECT_THAT(outcome(), HasSubstr("|layername=s1"));
  EXPECT_EQ(outcome("s2"), "5x2*3");
  EXPECT_THAT(outcome("s3"), HasSubstr("no sheet \"s3\""));
}

TEST_F(Workbook, ASheetWithOneColumnOfSizesYieldsToOneWithTwo) {
  const std::string pairs = sheetRow(1, {textCell("Size")}) + sheetRow(2, {textCell("3 x 4 m")});
  write({sheetRow(1, {textCell("Read me")}), pairs});
  EXPECT_EQ(outcome(), "3x4");
  write({pairs, headerRow() + sizeRow(2, "1")});
  EXPECT_EQ(outcome(), "1x2*3");
}

TEST_F(Workbook, AFormattedRowFarBelowIsHarmless) {
  write({headerRow() + sizeRow(2, "1") + "<row r='1048576'/>"});
  EXPECT_EQ(outcome(), "1x2*3");
}

TEST_F(Workbook, CountsThatWereNeverCalculatedAreWarnedOf) {
  write({headerRow() + sheetRow(2, {numberCell("1"), numberCell("2"), "<c><f>1+2</f></c>"})});
  EXPECT_THAT(table().warnings, ElementsAre(HasSubstr("formulas")));
}

TEST_F(Workbook, ADamagedOneIsNotReadInPart) {
  write({headerRow() + sizeRow(2, "1") + "<row r='3'><c"});
  EXPECT_THAT(outcome(), HasSubstr("cannot be read in full"));
  std::ofstream(path()) << "width,height\n1,2\n";
  EXPECT_THAT(outcome(), HasSubstr("not what its extension says"));
}

TEST_F(Workbook, AFileThatIsMissingOrTooLargeIsRefusedUnread) {
  EXPECT_THAT(outcome(), HasSubstr("Check the path"));
  write({headerRow()});
  std::filesystem::resize_file(path(), kMaxFileBytes + 1);
  EXPECT_THAT(outcome(), HasSubstr("the limit is 50000000"));
}

}  // namespace
}  // namespace rectcover::tables
