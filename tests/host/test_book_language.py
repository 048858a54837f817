"""LANGUAGE: the words and the numbers that a book prints."""
from harness import layer_of
from printed_book import BookTest, pages_of
from qgis.core import QgsSettings

ROUTE = "LINESTRING(500000 5000000, 505000 5000000)"


class Language(BookTest):
    def text_in(self, language):
        outcome = self.book(self.sheets(layer_of(ROUTE), "strip", SCALE=10_000), LAYOUT_NAME="",
                            INPUT=layer_of(ROUTE), LANGUAGE=language)
        return " ".join(page.text for page in pages_of(self.pdf)), outcome.warnings

    def test_a_language_is_named_by_its_code_or_its_name(self):
        for language, words in [("de_AT", "2 Seiten im Maßstab .* Weiter: 2"),
                                ("French", "2 pages au 1:10 000 .* Suivante : 2"),
                                ("español", r"2 páginas a escala 1:10\.000 .* Anterior: 1")]:
            self.assertRegex(self.text_in(language)[0], words)

    def test_the_default_is_the_language_of_qgis(self):
        self.addCleanup(QgsSettings().remove, "locale")
        QgsSettings().setValue("locale/overrideFlag", True)
        QgsSettings().setValue("locale/userLocale", "de")
        self.assertIn("Maßstab 1:10.000", self.text_in(None)[0])

    def test_a_language_without_words_is_told_and_an_unknown_one_is_refused(self):
        text, warnings = self.text_in("th")
        self.assertIn("2 pages at 1:10,000", text)
        self.assertIn("only for de, en, es, fr", warnings)
        self.assertRefused("'Elvish' is no language", "sheets", INPUT=layer_of(ROUTE), SCALE=1e4,
                           PDF=self.pdf, LANGUAGE="Elvish")
