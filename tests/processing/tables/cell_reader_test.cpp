#include <utility>
#include <vector>

#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

using Spellings = std::vector<std::pair<std::string, std::string>>;

TEST(TableNumbers, UnambiguousSpellingsAreRead) {
  for (const auto& [cell, value] : Spellings{{"1,5", "1.5"},
                                             {".5", "0.5"},
                                             {"0,125", "0.125"},
                                             {"1234,567", "1234.567"},
                                             {"1,234.5", "1234.5"},
                                             {"1.234,5", "1234.5"},
                                             {"1\u00A0234,5", "1234.5"},
                                             {"1’234.5", "1234.5"},
                                             {"1.234.567", "1234567"},
                                             {"12,34,567", "1234567"},
                                             {"1,200E+3", "1200"},
                                             {"+7.", "7"},
                                             {"１２", "12"}}) {
    EXPECT_EQ(outcomeOf("w;h\n" + cell + ";2\n"), value + "x2") << cell;
  }
}

TEST(TableNumbers, WhatIsNotAPositiveNumberIsRefusedByRowAndValue) {
  for (const std::string cell :
       {"0",   "-1",      "−1",    "(1)",        "1-",  "1- m", "NaN",  "inf",
        "n/a", "about 3", "1e999", "1.2.3",      "1 2", "3-4",  "1/2",  "2½",
        "10²", "0x10",    "5 px",  "2024-01-02", "50%", "<3",   "5'3\""}) {
    EXPECT_THAT(outcomeOf("w;h\n" + cell + ";2\n"),
                HasSubstr("sizes.csv, line 2: the width \"" + cell + "\""));
  }
}

TEST(TableNumbers, ThreeDigitsAfterAMarkAreReadAsTheRestOfTheFileSettles) {
  EXPECT_EQ(outcomeOf("w;h\n1,200;2,5\n"), "1.2x2.5");
  EXPECT_EQ(outcomeOf("w;h\n1,200;2.5\n"), "1200x2.5");
  EXPECT_EQ(outcomeOf("w;h\n1.200;2,5\n"), "1200x2.5");
  EXPECT_EQ(outcomeOf("w;h\n1,200;1,000,000\n"), "1200x1000000");
  EXPECT_EQ(outcomeOf("w,h\n1.200,2\n"), "1.2x2");
  EXPECT_EQ(outcomeOf("w;h;n\n1;2;1,200\n"), "1x2*1200");
}

TEST(TableNumbers, ThreeDigitsAfterAMarkAreNotGuessed) {
  for (const char* text :
       {"w,h\n\"1,200\",2\n", "w;h\n1,200;2\n", "w;h\n1.200;2\n", "w;h\n1,200;2\n1.5;2,5\n"}) {
    EXPECT_THAT(outcomeOf(text), HasSubstr("may mean 1200 or 1.2")) << text;
  }
  EXPECT_THAT(outcomeOf("w;h;n\n1;2;1,000\n"), HasSubstr("may mean 1000 or 1"));
  EXPECT_THAT(tableOf("w\th\n1.200\t2\n").warnings, ElementsAre(HasSubstr("read as 1.2")));
}

TEST(TableUnits, AUnitIsConvertedWhereverItStands) {
  for (const char* text : {
           "Width (km),height_mm\n1.5,2000\n",
           "w,h\n1.5 km,200cm\n",
           "w (ft),h (ft)\n1.5 KM,2 metres\n",
           "w,h\n(km),m\n1.5,2\n",
           "w,h,unit\n1500000,2000,mm\n",
           "All sizes in mm\nw,h\n1500000,2000\n",
           "\"Sizes, km\"\nw,h\n1.5,0.002\n",
           "Cut from a roll of 5 km\nw,h\n1500,2\n",
           "Sides (cm),\nw,h\n150000,200\n",
           "w,h\n1.5,0.002\nUnits: km\n",
       }) {
    EXPECT_EQ(outcomeOf(text), "1500x2") << text;
  }
  EXPECT_EQ(outcomeOf("width_in,height in nautical miles\n100,1\n"), "2.54x1852");
  EXPECT_EQ(outcomeOf("w,h\n100\",10'\n"), "2.54x3.048");
}

TEST(TableUnits, MicrometresAreKnownInEverySpellingAndPlace) {
  // The micro sign, the Greek letter, and the micro sign in Windows-1252.
  for (const std::string unit :
       {"\u00B5m", "\u03BCm", "\xB5m", "um", "UM", "micron", "Microns", "micrometres"}) {
    for (std::string text : {"w (?),h (?)\n500,250\n", "width_?,height in ?\n500,250\n",
                             "w,h\n500?,250 ?\n", "w,h\n?,?\n500,250\n", "w,h,unit\n500,250,?\n",
                             "All sizes in ?\nw,h\n500,250\n", "size\n500 x 250 ?\n"}) {
      while (text.find('?') != std::string::npos) text.replace(text.find('?'), 1, unit);
      EXPECT_EQ(outcomeOf(text, {}, {WorkingUnit::Measure::Length, 0.001}), "0.5x0.25") << text;
    }
  }
}

TEST(TableUnits, TheMicrometresOfACoatingAreNotThoseOfTheSides) {
  EXPECT_EQ(outcomeOf("Coating in µm\nw,h,coating\n3,4,25\n"), "3x4");
  EXPECT_EQ(outcomeOf("Sizes in cm and coating (µm)\nw,h\n300,400\n"), "3x4");
}

TEST(TableUnits, TheWorkingUnitNeedNotBeTheMetre) {
  EXPECT_EQ(outcomeOf("w,h\n3.048 m,1 yd\n", {}, {WorkingUnit::Measure::Length, 0.3048}), "10x3");
  const WorkingUnit surveyFeet = {WorkingUnit::Measure::Length, 1200.0 / 3937};
  EXPECT_EQ(outcomeOf("w,h\n100 ft,50 US survey feet\n", {}, surveyFeet), "100x50");
}

TEST(TableUnits, AUnitThatCannotBeConvertedIsRefused) {
  for (const std::string name : {"width (px)", "width_px", "width in chains", "width (100 m)"}) {
    EXPECT_THAT(outcomeOf(name + ",h\n1,2\n"), HasSubstr("not a known unit")) << name;
  }
  EXPECT_THAT(outcomeOf("w,h,units\n1,2,3\n"), HasSubstr("the unit \"3\""));
  EXPECT_THAT(outcomeOf("w (mm),h (mm),unit\n1,2,m\n"), HasSubstr("contradicts"));
  EXPECT_THAT(outcomeOf("w,h\n1°,2°\n"), HasSubstr("geographic CRS"));
  const WorkingUnit degrees = {WorkingUnit::Measure::Degrees};
  EXPECT_THAT(outcomeOf("w,h\n1 km,2 km\n", {}, degrees), HasSubstr("projected CRS"));
  EXPECT_EQ(outcomeOf("w (deg),h (deg)\n1,2\n", {}, degrees), "1x2");
}

TEST(TableUnits, AUnitOnOneSideOrSomeRowsOnlyIsNotPassedOver) {
  EXPECT_THAT(outcomeOf("w,h\n210,297 mm\n"), HasSubstr("the width has no unit"));
  EXPECT_EQ(outcomeOf("w (m),h\n1,2\n"), "1x2");
  EXPECT_THAT(tableOf("w,h\n1 km,2 km\n3,4\n").warnings, ElementsAre(HasSubstr("others none")));
}

TEST(TableUnits, WithoutACrsOneUnitIsTakenForTheTargetsAndTwoAreRefused) {
  const SizeTable table = tableOf("w,h\n1 mm,2 mm\n", {}, {});
  EXPECT_EQ(describe(table), "1x2");
  EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("no CRS")));
  EXPECT_THAT(outcomeOf("w,h\n1 mm,2 m\n", {}, {}), HasSubstr("no CRS"));
}

TEST(TableCounts, ACountIsWholeBlankOrUnlimited) {
  for (const auto& [cell, count] : Spellings{{"", ""},
                                             {"12.0", "*12"},
                                             {"1e2", "*100"},
                                             {"3 pcs", "*3"},
                                             {"Unlimited.", "*unlimited"},
                                             {"∞", "*unlimited"}}) {
    EXPECT_EQ(outcomeOf("w,h,count\n1,2," + cell), "1x2" + count);
  }
  for (const std::string cell : {"1.5", "-1", "some", "3 km"}) {
    EXPECT_THAT(outcomeOf("w,h,count\n1,2," + cell), HasSubstr("the count \"" + cell + "\""));
  }
}

TEST(TableCounts, OneOfEachIsNeverTakenInSilence) {
  const auto told = AllOf(HasSubstr("only one rectangle of each"), HasSubstr("\"unlimited\""));
  for (const char* priceList : {"w,h,price\n1,2,9.5\n", "w,h,count,price\n1,2,,9.5\n"}) {
    EXPECT_EQ(outcomeOf(priceList), "1x2@9.5");
    EXPECT_THAT(tableOf(priceList).warnings, ElementsAre(told)) << priceList;
  }
  for (const char* stock : {"w,h\n1,2\n", "w,h,count\n1,2,\n3,4,5\n"}) {
    EXPECT_THAT(tableOf(stock).notes, testing::Contains(told)) << stock;
  }
  EXPECT_THAT(tableOf("w,h,count\n1,2,1\n").notes, testing::Not(testing::Contains(told)));
}

TEST(TableCounts, AHugeCountIsRefusedWithTheLikelyMeaning) {
  EXPECT_THAT(outcomeOf("w,h,count\n1,2,1e12"), AllOf(HasSubstr("limit"), HasSubstr("unlimited")));
}

TEST(TableCounts, ASizeOutOfStockIsSkippedWithAWarning) {
  const SizeTable table = tableOf("w,h,count,name,note\n1,2,0,a,x\n3,4,1,b,y\n");
  EXPECT_EQ(describe(table), "3x4");
  EXPECT_THAT(table.names, ElementsAre("b"));
  EXPECT_EQ(table.carried.at(0).cells.at(0).text, "y");
  EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("line 2: the count is 0")));
}

TEST(TableCosts, ACostMayHaveOneCurrency) {
  EXPECT_EQ(outcomeOf("w;h;cost\n1;2;$1,200.50\n3;4;7 $\n"), "1x2@1200.5 3x4@7");
  EXPECT_THAT(outcomeOf("w;h;cost\n1;2;$1\n3;4;7 €\n"), HasSubstr("one currency"));
  for (const std::string cell : {"-$5", "$-5", "5k", "free"}) {
    EXPECT_THAT(outcomeOf("w;h;cost\n1;2;" + cell), HasSubstr("the cost \"" + cell + "\""));
  }
}

TEST(TableCosts, ABlankAmongCostsIsWarnedOf) {
  EXPECT_THAT(tableOf("w,h,n,cost\n1,2,1,\n3,4,1,5\n").warnings,
              ElementsAre(HasSubstr("blank cost")));
  EXPECT_THAT(tableOf("w,h,n,cost\n1,2,1,\n").warnings, IsEmpty());
}

}  // namespace
}  // namespace rectcover::tables
