"""A real PostgreSQL with PostGIS, in a folder of its own and reached by a socket there alone.

Import it before anything connects: it defines the service `rectcover_test` for libpq.
"""
import atexit
import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SERVICE = "rectcover_test"
# Debian has a folder for each version, which is not on PATH.
PROGRAMS = max(Path(sys.base_prefix).glob("lib/postgresql/*/bin/initdb"),
               key=lambda path: int(path.parts[-3]),
               default=Path(shutil.which("initdb") or "initdb")).parent
# PostgreSQL refuses to run as root.
OWNER = "nobody" if os.geteuid() == 0 else None

FOLDER = Path(tempfile.mkdtemp(prefix="rectcover-postgres-"))
atexit.register(shutil.rmtree, FOLDER, ignore_errors=True)
(FOLDER / "services").write_text(f"[{SERVICE}]\nhost={FOLDER}\ndbname=postgres\nuser=tester\n")
os.environ["PGSERVICEFILE"] = str(FOLDER / "services")


def as_owner(program, *words):
    subprocess.run([PROGRAMS / program, "--pgdata", FOLDER / "data", *words], user=OWNER,
                   cwd=FOLDER, check=True, capture_output=True, timeout=120)


@functools.cache
def start():
    """Starts the server on the first call. It stops when this process ends."""
    if OWNER:
        shutil.chown(FOLDER, OWNER)
    as_owner("initdb", "--username=tester", "--auth=trust", "--encoding=UTF8", "--no-sync")
    as_owner("pg_ctl", "--wait", "--log", FOLDER / "log", "--options",
             f"-c listen_addresses='' -c unix_socket_directories={FOLDER} -c fsync=off", "start")
    atexit.register(as_owner, "pg_ctl", "--mode=immediate", "stop")
    sql("CREATE EXTENSION postgis")


def sql(statement):
    """The rows that a statement returns, as text."""
    done = subprocess.run(
        [PROGRAMS / "psql", f"service={SERVICE}", "--no-psqlrc", "--no-align", "--tuples-only",
         "--set=ON_ERROR_STOP=1", "--command", statement], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def source(table, schema="public"):
    """What QGIS's postgres provider opens. Processing takes it behind 'postgres://'."""
    return f"service='{SERVICE}' table=\"{schema}\".\"{table}\" (geom)"
