"""Loads the compiled provider: qgis_process finds only plugins that are written in Python."""
import ctypes
import html
import os
import shlex
import sys
from pathlib import Path
from typing import Any, Union

from qgis.core import Qgis, QgsApplication

FOLDER = Path(__file__).resolve().parent
RUNNING = Qgis.QGIS_VERSION.split("-")[0]
MAJOR = RUNNING.split(".")[0]
DEFAULT_PLUGINS = f"~/.local/share/QGIS/QGIS{MAJOR}/profiles/default/python/plugins"


def note(name: str) -> str:
    """One of the one-line files that the build and the installer leave in the plugin's folder."""
    return os.fsdecode((FOLDER / name).read_bytes()).strip()


def is_from_deb() -> bool:
    return (FOLDER == Path("/usr/share/qgis/python/plugins/rectcover")
            and Path("/var/lib/dpkg/info/rectcover.list").exists())


def cure() -> list[str]:
    """The command that replaces this copy. Its path is relative if the source is not known."""
    builder = FOLDER.parent.parent.parent / "scripts/build.sh"
    if FOLDER.match("build/plugins/rectcover") and builder.exists():
        return [str(builder)]
    installer = Path("scripts/install.sh")
    if (FOLDER / "source-folder.txt").exists():
        known = note("source-folder.txt") / installer
        installer = known if known.exists() else installer
    if is_from_deb():
        return [str(installer), "--deb"]
    # A copy in the default profile hides one that only root could replace.
    if (FOLDER.parent == Path(DEFAULT_PLUGINS).expanduser().resolve()
            or not os.access(FOLDER.parent, os.W_OK)):
        return [str(installer)]
    return [str(installer), "--into", str(FOLDER.parent)]


class StoppedPlugin:
    """Says what to do. On an exception, QGIS would show a traceback and disable the plugin."""

    def __init__(self, interface: Any, cause: str) -> None:
        self.interface = interface
        words = cure()
        self.command = shlex.join(words)
        advice = ("Close QGIS and run" if Path(words[0]).is_absolute() else
                  f"Install its package for QGIS {RUNNING}, or run in its source folder")
        self.message = f"Rectcover cannot start: {cause}. {advice}: {self.command}"

    def initProcessing(self) -> None:
        if sys.__stderr__:
            print(self.message, file=sys.__stderr__, flush=True)

    def initGui(self) -> None:
        from qgis.PyQt.QtWidgets import QApplication, QLabel, QPushButton

        # The bar's own text has room for one line, which would hide the command.
        label = QLabel(f"<qt>{html.escape(self.message)}</qt>")
        label.setWordWrap(True)
        button = QPushButton("Copy command")
        button.clicked.connect(lambda: QApplication.clipboard().setText(self.command))
        bar = self.interface.messageBar()
        item = bar.createMessage("")
        item.layout().addWidget(label, 1)
        item.layout().addWidget(button)
        bar.pushWidget(item, Qgis.MessageLevel.Warning, 0)

    def unload(self) -> None:
        """Nothing was loaded."""


class Plugin:
    def __init__(self, interface: Any, library: ctypes.CDLL) -> None:
        self.interface = interface
        self.follows_active_layer = False
        self.library = library

    def initProcessing(self) -> None:
        if not self.library.rectcover_load(os.fsencode(FOLDER)):
            raise ImportError("QGIS refused Rectcover's Processing provider.")

    def initGui(self) -> None:
        self.initProcessing()
        self.interface.currentLayerChanged.connect(self.publish_active_layer)
        self.follows_active_layer = True
        self.publish_active_layer(self.interface.activeLayer())

    def publish_active_layer(self, layer: Any) -> None:
        """The library chooses the layers with which a dialog starts, but cannot see the desktop."""
        QgsApplication.instance().setProperty("rectcover/activeLayer", layer.id() if layer else "")

    def unload(self) -> None:
        if self.follows_active_layer:
            self.interface.currentLayerChanged.disconnect(self.publish_active_layer)
            self.follows_active_layer = False
        self.library.rectcover_unload()


def classFactory(interface: object) -> Union[Plugin, StoppedPlugin]:
    try:
        # Compared first, since opening the library could pull in a second QGIS.
        built_for = note("qgis-version.txt")
        if built_for == RUNNING:
            return Plugin(interface, ctypes.CDLL(str(FOLDER / note("library-name.txt"))))
        cause = f"it was built for QGIS {built_for}, but this is QGIS {RUNNING}"
    except OSError as error:
        cause = f"its library does not load ({error})"
    return StoppedPlugin(interface, cause)
