#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

TEST(TableHeader, UsualNamesAreKnownInAnyCase) {
  for (const std::string names : {
           "WIDTH;Height;Count;Cost",
           "W;H;qty;price",
           "Width (m);Height [m];Quantity (pcs);Unit price (EUR)",
           "sheet_width_m;sheetHeight;Number of sheets;cost_usd",
           "Width in metres;Height (in m);No. of copies;Cost per sheet",
           "Breite;Höhe;Anzahl;Preis",
           "ｗｉｄｔｈ（ｍ）;height\u00A0(m);n;costs",
           "# width;height;count;cost",
       }) {
    const SizeTable table = tableOf(names + "\n1;2;3;4\n");
    EXPECT_EQ(describe(table), "1x2*3@4") << names;
    EXPECT_THAT(table.warnings, IsEmpty()) << names;
  }
}

TEST(TableHeader, ColumnsMayStandInAnyOrder) {
  EXPECT_EQ(outcomeOf("cost,count,height,width\n4,3,2,1\n"), "1x2*3@4");
}

TEST(TableHeader, TitlesAndCommentsAboveItAreSkipped) {
  for (const std::string above : {"Stock, March\n\n", "# Exported: 2024-01-02\n", "Sides,,\n",
                                  "Width and height of our sheets\n", "Max width,Max height\n"}) {
    EXPECT_EQ(outcomeOf(above + "width,height\n1,2\n"), "1x2") << above;
  }
}

TEST(TableHeader, ThePlainNameBeatsItsLookalikes) {
  const SizeTable table = tableOf("line width,w,width,height\n9,8,1,2\n");
  EXPECT_EQ(describe(table), "1x2");
  EXPECT_EQ(table.carried.size(), 2U);
}

TEST(TableHeader, TwoEqualCandidatesNeedTheUsersChoice) {
  const char* text = "width (m),width (ft),height (m)\n1,3,2\n";
  EXPECT_THAT(outcomeOf(text), AllOf(HasSubstr("both"), HasSubstr("WIDTH_FIELD")));
  EXPECT_EQ(outcomeOf(text, {.width = "Width (M)"}), "1x2");
}

TEST(TableHeader, ADoubtfulSideIsUsedWithAWarning) {
  const SizeTable table = tableOf("length,width\n2,1\n");
  EXPECT_EQ(describe(table), "1x2");
  EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("\"length\" is taken as the height")));
}

TEST(TableHeader, ARateOrATotalIsNotTheCost) {
  for (const std::string name : {"price per m²", "Cost (€/m2)", "total cost"}) {
    const SizeTable table = tableOf("w,h," + name + "\n1,2,3.5\n");
    EXPECT_EQ(describe(table), "1x2") << name;
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("COST_FIELD"))) << name;
  }
}

TEST(TableHeader, CountsUnderAnUnknownNameAreNotPassedOverInSilence) {
  EXPECT_THAT(tableOf("w,h,kpl\n1,2,3\n").warnings, ElementsAre(HasSubstr("COUNT_FIELD")));
  EXPECT_THAT(tableOf("w,h,id\n1,2,3\n").warnings, IsEmpty());
  EXPECT_EQ(outcomeOf("w,h,kpl\n1,2,3\n", {.count = "kpl"}), "1x2*3");
}

TEST(TableHeader, AStockNumberIsNoCount) {
  EXPECT_EQ(outcomeOf("Stock No.,w,h\n10234,1,2\n"), "1x2");
}

TEST(TableHeader, AMissingColumnIsNamedWithThoseThatAreThere) {
  EXPECT_THAT(outcomeOf("title\nwidth;tall\n1;2\n"),
              AllOf(HasSubstr("sizes.csv, line 2"), HasSubstr("no height column"),
                    HasSubstr("\"tall\""), HasSubstr("HEIGHT_FIELD")));
  EXPECT_THAT(outcomeOf("w,h\n1,2\n", {.cost = "fee"}), HasSubstr("COST_FIELD is \"fee\""));
  EXPECT_THAT(outcomeOf("w,h\n1,2\n", {.width = "3"}), HasSubstr("WIDTH_FIELD is \"3\""));
}

TEST(TableHeader, ColumnsCanBeChosenByNameOrNumber) {
  EXPECT_EQ(outcomeOf("a;b\n2;1\n", {.width = "b", .height = "a"}), "1x2");
  EXPECT_EQ(outcomeOf("side\n3\n", {.width = "side", .height = "side"}), "3x3");
  EXPECT_EQ(outcomeOf("Stock,\na,b\n1,2\n", {.width = "Stock", .height = "field_2"}), "1x2");
}

TEST(TableHeader, ATableWithoutOneIsReadOnlyByNumber) {
  EXPECT_THAT(outcomeOf("1,2\n3,4\n"), HasSubstr("no width column"));
  EXPECT_EQ(outcomeOf("1,2\n3,4\n", {.width = "1", .height = "2"}), "1x2 3x4");
  EXPECT_EQ(outcomeOf("a,b\n1,2\n3,4\n", {.width = "1", .height = "2"}), "1x2 3x4");
}

TEST(TableHeader, AnEmptyTableIsRefused) {
  EXPECT_THAT(outcomeOf(""), HasSubstr("it is empty"));
  EXPECT_THAT(outcomeOf("width,height\n"), HasSubstr("no sizes"));
}

TEST(TableHeader, OtherColumnsAreCarriedAsTheyWereTyped) {
  const SizeTable table = tableOf(",w,h,code,Name\n0,1,2,007,=A1\n1,3,4,,\n");
  EXPECT_THAT(table.names, ElementsAre("=A1", ""));
  ASSERT_EQ(table.carried.size(), 2U);
  EXPECT_EQ(table.carried[0].name, "column_1");
  EXPECT_EQ(table.carried[1].type, CarriedColumn::Type::Text);
  EXPECT_EQ(table.carried[1].cells[0].text, "007");
}

}  // namespace
}  // namespace rectcover::tables
