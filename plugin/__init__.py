"""Loads the compiled provider: qgis_process finds only plugins that are written in Python."""
import ctypes
import os
import sys
from pathlib import Path

from qgis.core import Qgis

FOLDER = Path(__file__).resolve().parent
REBUILD = ("Build it again on this machine, in the rectcover source folder: delete the folder "
           "'build', run 'cmake -S . -B build && cmake --build build', and install the result.")


def load_error(cause: str) -> ImportError:
    message = f"Rectcover cannot start: {cause}. {REBUILD}"
    if sys.__stderr__:  # qgis_process does not show why a plugin failed.
        print(message, file=sys.__stderr__)
    return ImportError(message)


def open_library() -> ctypes.CDLL:
    running = Qgis.QGIS_VERSION.split("-")[0]
    try:
        # Compared first, since opening the library could pull in a second QGIS.
        built_for = (FOLDER / "qgis-version.txt").read_text(encoding="utf-8").strip()
        if built_for != running:
            raise load_error(f"it was built for QGIS {built_for}, but this is QGIS {running}")
        return ctypes.CDLL(str(FOLDER / "librectcover.so"))
    except OSError as error:
        raise load_error(f"its library does not load ({error})") from error


class Plugin:
    def __init__(self) -> None:
        self.library = open_library()

    def initProcessing(self) -> None:
        if not self.library.rectcover_load(os.fsencode(FOLDER)):
            raise load_error("QGIS refused its Processing provider")

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        self.library.rectcover_unload()


def classFactory(_interface: object) -> Plugin:
    return Plugin()
