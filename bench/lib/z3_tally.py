"""The end of a comparison with Z3."""
import collections
import sys
from pathlib import Path


def conclude(tally: collections.Counter[str], answers: list[str], path: Path | None) -> None:
    """Keeps Z3's answers if there is a path, prints the tally, and fails on any disagreement."""
    if path:
        path.write_text("".join(answers))
    print(", ".join(f"{name}: {count}" for name, count in sorted(tally.items())))
    sys.exit(1 if tally["disagree"] else 0)
