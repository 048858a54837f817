#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

TEST(TablePairs, BothSidesAreReadFromOneCell) {
  for (const std::string cell :
       {"3 x 4 m", "3x4", "3X4M", "3 × 4", "3×4m", "3*4", "3 * 4 m", "3 by 4 metres", "3 х 4 м",
        "3 m x 4 m", "3mx4m", "300 cm × 4000 mm", "300 x 400 cm", "3 000 x 4 000 mm", "3,0 x 4,0",
        "3\u00A0×\u00A04\u00A0m", "３ｘ４", ".003 x .004 km"}) {
    EXPECT_EQ(outcomeOf("name;size;count\na;" + cell + ";2\n"), "3x4*2") << cell;
    EXPECT_EQ(outcomeOf("size\n" + cell + "\n"), "3x4") << cell;
  }
  EXPECT_EQ(outcomeOf("size\n100\" x 10'\n"), "2.54x3.048");
}

TEST(TablePairs, TheSeparatorIsNotTakenFromInsideThem) {
  EXPECT_EQ(outcomeOf("size\n3 x 4,5\n1,5 x 2\n"), "3x4.5 1.5x2");
  EXPECT_EQ(outcomeOf("size, cm\n300 x 400\n"), "3x4");
  EXPECT_EQ(outcomeOf("size,\n3 x 4 m,\n"), "3x4");
  EXPECT_EQ(outcomeOf("size,count\n3 x 4,5\n"), "3x4*5");
  EXPECT_EQ(outcomeOf("size,item\n3 x 4,5\n"), "3x4");
  EXPECT_EQ(outcomeOf("Sizes\nsize,count\n3 x 4,5\n"), "3x4*5");
  EXPECT_EQ(outcomeOf("name,width x height,count\na,3 x 4,5\n"), "3x4*5");
  EXPECT_EQ(outcomeOf("size,count\n\"3,5 x 4,5\",2\n"), "3.5x4.5*2");
  EXPECT_THAT(outcomeOf("size,count\n3 x 4,5,2\n"), HasSubstr("quotation marks"));
  EXPECT_EQ(outcomeOf("width x height count\n3 x 4 500\n"), "3x4*500");
}

TEST(TablePairs, TheHeaderGivesTheUnitAndTheOrder) {
  for (const std::string name : {"Size (cm)", "Dimensions in cm", "Sheet size [cm]", "Maße (cm)",
                                 "WxH (cm)", "Width × Height, cm", "Size (B x H, cm)", "size_cm"}) {
    EXPECT_EQ(outcomeOf(name + ";n\n300 x 400;2\n"), "3x4*2") << name;
  }
  for (const std::string name : {"H x W", "Length × width", "Size (LxB)", "height×width"}) {
    const SizeTable table = tableOf(name + ";n\n4 x 3;2\n");
    EXPECT_EQ(describe(table), "3x4*2") << name;
    EXPECT_THAT(table.notes, ElementsAre(HasSubstr("height × width from"))) << name;
  }
  EXPECT_EQ(outcomeOf("size (mm)\n3 x 4 m\n"), "3x4");
  EXPECT_EQ(outcomeOf("size;unit\n300 x 400;cm\n"), "3x4");
  EXPECT_EQ(outcomeOf("Sizes in cm\nname;size\nSteel\na;300 x 400\nTotal;\n"), "3x4");
}

TEST(TablePairs, TheirDecimalMarksSettleTheOthers) {
  EXPECT_EQ(outcomeOf("size;price\n1,250 x 2,5;1.200\n"), "1.25x2.5@1200");
  EXPECT_THAT(outcomeOf("size;n\n1,250 x 2;1\n"), HasSubstr("may mean 1250 or 1.25"));
}

TEST(TablePairs, AnyColumnCanBeChosenForThem) {
  const char* text = "sheet,n\n3 x 4,2\n5,1\n";
  EXPECT_THAT(outcomeOf(text), AllOf(HasSubstr("\"3 x 4\""), HasSubstr("both WIDTH_FIELD")));
  EXPECT_EQ(outcomeOf(text, {.width = "sheet", .height = "sheet"}), "3x4*2 5x5");
  EXPECT_EQ(outcomeOf("3 x 4\n5 x 6\n", {.width = "1", .height = "1"}), "3x4 5x6");
}

TEST(TablePairs, ColumnsForEachSideComeFirst) {
  const SizeTable table = tableOf("size,width,height\n3 x 4,2.9,3.9\n");
  EXPECT_EQ(describe(table), "2.9x3.9");
  EXPECT_EQ(table.carried.at(0).cells.at(0).text, "3 x 4");
  EXPECT_EQ(outcomeOf("size width height\n3x4 500 600\n"), "500x600");
}

TEST(TablePairs, OfSeveralColumnsOnlyOneMayHoldThem) {
  EXPECT_EQ(outcomeOf("format,dimensions\nA4,210 x 297\n"), "210x297");
  EXPECT_THAT(outcomeOf("size (m),size (ft)\n3 x 4,10 x 13\n"), HasSubstr("could be the size"));
}

TEST(TablePairs, WhatIsNotTwoLengthsIsRefusedByRowAndValue) {
  for (const std::string cell : {"3", "", "3 x", "3 x four", "2 x 3 x 4 mm", "about 3 x 4"}) {
    EXPECT_THAT(outcomeOf("size;n\n1 x 2;1\n" + cell + ";1\n"),
                HasSubstr("sizes.csv, line 3: the size \"" + cell + "\""));
  }
  EXPECT_THAT(outcomeOf("size\n3 x -4\n"), HasSubstr("the height \"-4\" is not a positive"));
  EXPECT_THAT(outcomeOf("size\n3 px x 4 px\n"), HasSubstr("not a known unit"));
  EXPECT_THAT(outcomeOf("size (px)\n3 x 4\n"), HasSubstr("not a known unit"));
  EXPECT_THAT(outcomeOf("size\n3 cm x 4\n"), HasSubstr("the height has no unit"));
}

}  // namespace
}  // namespace rectcover::tables
