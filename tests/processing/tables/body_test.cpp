#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

TEST(TableBody, TotalsAreSkippedWithAWarning) {
  for (const std::string last : {"Total,4,6,3", "GRAND TOTAL:,9,9,", "Summe,,,3", ",4,6,3",
                                 "Total (2 sizes),4,6,", "Total,,,"}) {
    const SizeTable table = tableOf("name,w,h,n\na,1,2,1\nb,3,4,2\n" + last);
    EXPECT_EQ(describe(table), "1x2 3x4*2") << last;
    EXPECT_THAT(table.warnings, ElementsAre(AllOf(HasSubstr("line 4"), HasSubstr("skipped"))));
  }
  EXPECT_EQ(outcomeOf("w,h,n\n1,2,1\nTotal,2,1\n"), "1x2");
}

TEST(TableBody, ANameThatOnlyHoldsTheWordTotalIsASize) {
  EXPECT_EQ(outcomeOf("name,w,h\na,1,2\nb,3,4\nTotal station pad,5,5\n"), "1x2 3x4 5x5");
}

TEST(TableBody, UnlabelledSumsAreNeverTakenInSilence) {
  EXPECT_THAT(outcomeOf("w,h,n\n1,2,1\n3,4,2\n4,6,3\n"),
              AllOf(HasSubstr("line 4"), HasSubstr("sums of the rows above")));
  const SizeTable squares = tableOf("w,h\n1,1\n2,2\n3,3\n");
  EXPECT_EQ(describe(squares), "1x1 2x2 3x3");
  EXPECT_THAT(squares.warnings, ElementsAre(HasSubstr("If it is a total")));
}

TEST(TableBody, RemarksAndRepeatedHeadersAreSkippedWithAWarning) {
  for (const std::string line : {"# 5,6", "Checked in 2024", "w,h", "```"}) {
    const SizeTable table = tableOf("w,h\n1,2\n" + line + "\n3,4\n");
    EXPECT_EQ(describe(table), "1x2 3x4") << line;
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("line 3"))) << line;
  }
}

TEST(TableBody, AHashStartsACommentOnlyBeforeASpace) {
  EXPECT_EQ(outcomeOf("name,w,h\n#1,1,2\n# old,3,4\n"), "1x2");
}

TEST(TableBody, HalfARowIsNoRemark) {
  EXPECT_THAT(outcomeOf("w,h\n1,2\n3\n"), HasSubstr("line 3: the height is blank"));
  EXPECT_THAT(outcomeOf("w,h\n1,2\n#DIV/0!,4\n"), HasSubstr("line 3: the width \"#DIV/0!\""));
  EXPECT_THAT(outcomeOf("name,w,h,n\na,,,3\n"), HasSubstr("the width is blank"));
}

TEST(TableBody, ManySkippedRowsAreCounted) {
  std::string text = "w,h\n1,2\n";
  for (int row = 0; row < 50; ++row) text += "remark\n";
  EXPECT_THAT(tableOf(text).warnings.back(), HasSubstr("30 more rows"));
}

}  // namespace
}  // namespace rectcover::tables
