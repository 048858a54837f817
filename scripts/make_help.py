#!/usr/bin/env python3
"""Turns the manual into the HTML pages that the dialogs' Help buttons open. The build runs it."""
import argparse
import html
import importlib
import importlib.util
import re
import shutil
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STYLE = """body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 60em;
  margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #ddd; padding: .3em .6em; text-align: left; vertical-align: top }
pre { background: #f5f5f5; padding: .8em; overflow: auto }
img { max-width: 100% }"""


def page(title: str, head: str, body: str) -> str:
    return (f'<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
            f"<title>{html.escape(title)}</title>\n{head}\n</head>\n<body>\n{body}\n</body>\n"
            "</html>\n")


def body_of(text: str) -> str:
    """Without Python-Markdown the text is shown as it is, so that the build does not need it."""
    if not importlib.util.find_spec("markdown"):
        return f"<pre>{html.escape(text)}</pre>"
    body = importlib.import_module("markdown").markdown(
        text, extensions=["tables", "fenced_code", "toc"])
    return re.sub(r'(href="[\w./-]+)\.md\b', r"\1.html", str(body))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "docs/images", folder / "docs/images")
    for source in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        text = source.read_text(encoding="utf-8")
        (folder / source.relative_to(ROOT)).with_suffix(".html").write_text(
            page(text.partition("\n")[0].lstrip("# "), f"<style>{STYLE}</style>", body_of(text)),
            encoding="utf-8")
    # A file's address loses its anchor on the way to the browser, so a small page leads on.
    reference = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    for name in re.findall(r"^## `rectcover:(\w+)`$", reference, re.MULTILINE):
        address = f"docs/reference.html#rectcover{name}"
        (folder / f"{name}.html").write_text(
            page(name, f'<meta http-equiv="refresh" content="0; url={address}">',
                 f'<a href="{address}">Reference</a>'), encoding="utf-8")


if __name__ == "__main__":
    main()
