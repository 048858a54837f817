"""The words that a book prints, against the files in plugin/translations."""
import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
PRINTED = {text for file in (ROOT / "processing").rglob("*.cpp")
           for text in re.findall(r'\bprinted\(\s*"([^"]+)"', file.read_text("utf-8"))}


class Translations(unittest.TestCase):
    def test_each_language_has_every_printed_word_with_its_blanks_and_no_other(self):
        files = sorted((ROOT / "plugin/translations").glob("*.ts"))
        self.assertLessEqual({"book_de", "book_en", "book_es", "book_fr"}, {f.stem for f in files})
        for file in files:
            messages = {message.findtext("source"): list(message.find("translation").itertext())
                        for message in ElementTree.parse(file).iter("message")}
            # English needs only its plurals.
            wanted = {text for text in PRINTED if file.stem != "book_en" or "%n" in text}
            self.assertEqual(set(messages), wanted, file.name)
            for source, forms in messages.items():
                self.assertTrue(forms, source)
                for form in filter(str.strip, forms):
                    self.assertCountEqual(re.findall(r"%\w", form), re.findall(r"%\w", source))
