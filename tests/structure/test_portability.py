"""What compiles here but fails, or goes silently wrong, on Windows or macOS."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMENT_OR_TEXT = r"""//.*|'(\\.|[^'\\\n])'|"(\\.|[^"\\\n])*\""""


def uses(pattern, *folders):
    found = []
    for folder in folders:
        for file in sorted((ROOT / folder).rglob("*")):
            if file.suffix in (".h", ".cpp"):
                code = re.sub(COMMENT_OR_TEXT, "", file.read_text("utf-8"))
                found += [f"{file.relative_to(ROOT)}: {use[0]}"
                          for use in re.finditer(pattern, code)]
    return found


class Portability(unittest.TestCase):
    def test_the_solver_passes_no_number_through_a_long(self):
        narrow = r"\b(long|\w*[gs]et_[su]i|lround|lrint|(ato|sto|strto)u?l|\d+[uU]?[lL])\b"
        self.assertEqual(uses(narrow, "solver"), [])

    def test_nothing_needs_gcc_or_its_library(self):
        only_gcc = r"\b(__attribute__|__builtin_\w+|__int128|gnu::|M_PI|jthread)\b"
        # That header has plain code for other compilers beside them.
        self.assertEqual([use for use in uses(only_gcc, "solver", "processing", "plugin")
                          if not use.startswith("solver/base/lanes.h")], [])

    def test_the_provider_uses_no_name_that_windows_defines_away(self):
        self.assertEqual(uses(r"\b(near|far|small)\b", "processing", "solver/include"), [])
