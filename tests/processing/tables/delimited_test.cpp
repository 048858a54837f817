#include "tests/processing/tables/reading.h"

namespace rectcover::tables {
namespace {

std::string utf16Bytes(std::u16string_view text, bool bigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const char low = static_cast<char>(unit & 0xFF);
    const char high = static_cast<char>(unit >> 8);
    bytes += {bigEndian ? high : low, bigEndian ? low : high};
  }
  return bytes;
}

TEST(Delimited, EveryUsualSeparatorAndLineEndGivesTheSameSizes) {
  for (const char* text : {
           "width,height\n1.5,2\n3,4\n",
           "width;height\r\n1,5;2\r\n3;4",
           "width\theight\r1.5\t2\r3\t4\r",
           "| width | height |\n|---|---|\n| 1.5 | 2 |\n| 3 | 4 |\n",
           "width  height\n1.5    2\n  3    4\n",
           "sep=:\nwidth:height\n1.5:2\n3:4\n",
           "\"sep=;\"\nwidth;height\n1.5;2\n3;4\n",
           "\xEF\xBB\xBF\"width\", \"height\"\n\"1.5\", \"2\"\n\"3\", \"4\"\n",
           "width, m;height, m\n1,5;2\n3;4\n",
           "width,height,note; remark\n1.5,2,a; b\n3,4,c; d\n",
           " width , height ,\n\n 1.5 , 2 ,\n   \n3,4,\n,,\n",
       }) {
    EXPECT_EQ(outcomeOf(text), "1.5x2 3x4") << text;
  }
}

TEST(Delimited, QuotedCellsKeepSeparatorsQuotesAndLineBreaks) {
  const SizeTable table = tableOf("name,w,h\n\"a, \"\"b\"\"\r\nc\",1,2\n12\" tile,3,4\n");
  EXPECT_THAT(table.names, ElementsAre("a, \"b\"\nc", "12\" tile"));
}

TEST(Delimited, LinesAreCountedAsAnEditorShowsThem) {
  EXPECT_THAT(outcomeOf("sep=,\nname,w,h\n\"a\nb\",1,2\n\nc,x,2\n"),
              HasSubstr("sizes.csv, line 6"));
}

TEST(Delimited, AnUnclosedQuoteDoesNotSwallowRows) {
  const auto namesTheQuote = AllOf(HasSubstr("line 2"), HasSubstr("quotation mark"));
  EXPECT_THAT(outcomeOf("w,h,name\n1,2,\"a\n3,4,b\n"), namesTheQuote);
  EXPECT_THAT(outcomeOf("w,h,name\n1,2,\"a\n3,4,\"b\n"), namesTheQuote);
}

TEST(Delimited, BareDecimalCommasBetweenCommasAreRefused) {
  EXPECT_THAT(outcomeOf("width,height\n1,5,2\n"), AllOf(HasSubstr("line 2"), HasSubstr("3 cells")));
  EXPECT_THAT(outcomeOf("width,height,\n1,5,2\n"), HasSubstr("3 cells"));
}

TEST(Delimited, AMissingCellBetweenSpacesIsRefused) {
  EXPECT_THAT(outcomeOf("count width height cost\n 2 3 4\n"), HasSubstr("commas or tabs"));
}

TEST(Decoding, Utf16IsReadEitherWayRoundWithOrWithoutItsMark) {
  for (const bool bigEndian : {false, true}) {
    for (const std::u16string mark : {u"\uFEFF", u""}) {
      const SizeTable table =
          tableOf(utf16Bytes(mark + u"name\tw\th\r\nGröße\t1\t2\r\n", bigEndian));
      EXPECT_THAT(table.names, ElementsAre("Größe"));
      EXPECT_THAT(table.warnings, IsEmpty());
    }
  }
}

TEST(Decoding, ACodePageIsGuessedAloud) {
  const SizeTable western = tableOf(
      "Name;Breite;H\xF6he\nGr\xF6\xDF"
      "e \x80;1;2\n");
  EXPECT_THAT(western.names, ElementsAre("Größe €"));
  EXPECT_THAT(western.warnings, ElementsAre(HasSubstr("windows-1252")));

  const std::string russian =
      "name;w;h\n\xE1\xEE\xEB\xFC\xF8\xEE\xE9 \xEB\xE8\xF1\xF2 \xEA\xE0\xF0\xF2\xFB;1;2\n";
#ifdef RECTCOVER_HAS_UCHARDET
  EXPECT_THAT(tableOf(russian).names, ElementsAre("большой лист карты"));
#else
  EXPECT_THAT(outcomeOf(russian), HasSubstr("cannot guess its encoding. Save it as UTF-8"));
#endif
}

TEST(Decoding, TheUsersEncodingIsBelieved) {
  const SizeTable table = readSizes(readDelimited("name;w;h\n\xA3\xF3"
                                                  "d\x9F;1;2\n",
                                                  "sizes.csv", {}, "windows-1250"),
                                    {}, kMetres);
  EXPECT_THAT(table.names, ElementsAre("Łódź"));
  EXPECT_THAT(table.warnings, IsEmpty());
}

TEST(Decoding, OneStrayByteDoesNotSpoilTheRest) {
  EXPECT_THAT(tableOf("name,w,h\nZo\xEB,1,2\nGröße,3,4\n").names, ElementsAre("Zoë", "Größe"));
}

TEST(Decoding, SeparateAccentsAreComposed) {
  EXPECT_THAT(tableOf("name,w,h\ne\u0301,1,2\n").names, ElementsAre("\u00E9"));
}

TEST(Decoding, ABinaryFileIsCalledThat) {
  EXPECT_THAT(outcomeOf("PK\3\4\x14\1\6\2\x08"), HasSubstr("not a text file"));
}

TEST(TableLimits, TheLastRowAllowedIsReadAndTheNextIsRefused) {
  std::string text = "w,h\n";
  for (std::size_t row = 0; row < kMaxSizes; ++row) text += "1,2\n";
  EXPECT_EQ(tableOf(text).sizes.size(), kMaxSizes);
  EXPECT_THAT(outcomeOf(text + "1,2\n"), HasSubstr("the limit is 100000"));
  EXPECT_THAT(outcomeOf(text + text), HasSubstr("more than 100000 rows"));
}

TEST(TableLimits, OnlyFilledColumnsCount) {
  const std::string padding(2 * kMaxColumns, ',');
  EXPECT_EQ(outcomeOf("w,h" + padding + "\n1,2" + padding), "1x2");
  EXPECT_THAT(outcomeOf("w,h" + padding + "x\n1,2"), HasSubstr("1000 columns"));
}

}  // namespace
}  // namespace rectcover::tables
