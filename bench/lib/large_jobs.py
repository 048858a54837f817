"""Large targets, and jobs for them in QGIS: many features, a large batch, a long track."""
import math
import random
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from osgeo import ogr, osr

from bench.lib.generated import EAST, NORTH, Pair
from bench.lib.host import Host, RunFailed

EPSG = 32633
TIMEOUT_SECONDS = 600
CENTRE = 500_000, 5_000_000
RADIUS = 200_000
ASPECT = 280 / 190


def write_layer(path: Path, shapes: Iterable[str]) -> Path:
    """Does nothing if the file is there already."""
    if path.exists():
        return path
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = None
    for shape in shapes:
        geometry = ogr.CreateGeometryFromWkt(shape)
        if layer is None:
            layer = source.CreateLayer(path.stem, crs, geometry.GetGeometryType())
            layer.StartTransaction()
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        layer.CreateFeature(feature)
    assert layer is not None
    layer.CommitTransaction()
    return path


def border(vertices: int) -> list[Pair]:
    """An island that is rough at every scale down to a few vertices."""
    draw = random.Random(1)
    frequencies = (round(2 * 1.7 ** octave) for octave in range(40))
    waves = [(frequency, 0.35 / frequency, draw.uniform(0, math.tau))
             for frequency in frequencies if frequency <= vertices / 8]
    ring = []
    for vertex in range(vertices):
        angle = math.tau * vertex / vertices
        radius = RADIUS * (1 + sum([height * math.sin(frequency * angle + phase)
                                    for frequency, height, phase in waves]))
        ring.append((CENTRE[0] + radius * math.cos(angle), CENTRE[1] + radius * math.sin(angle)))
    return ring


def sheet_for(area: float, sheets: int) -> tuple[int, int]:
    """The sides of a sheet of which so many have that area."""
    height = round(math.sqrt(area / sheets / ASPECT))
    return round(height * ASPECT), height


def parcel_rings(count: int, gap: float) -> Iterator[list[Pair]]:
    """Squares of 50 m, less the gap, that fill a disc."""
    radius = math.sqrt(count / math.pi)
    for row in range(-int(radius), int(radius) + 1):
        half = round(math.sqrt(radius ** 2 - row ** 2))
        for column in range(-half, half):
            x0, y0 = EAST + 50 * column, NORTH + 50 * row
            x1, y1 = x0 + 50 - gap, y0 + 50 - gap
            yield [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def scattered(count: int) -> list[Pair]:
    """Points on a square of 200 km."""
    draw = random.Random(1)
    return [(EAST + draw.uniform(0, 2e5), NORTH + draw.uniform(0, 2e5)) for _ in range(count)]


def walk(vertices: int) -> list[Pair]:
    """A winding walk eastwards in steps of 5 m, with a receiver's noise."""
    draw = random.Random(1)
    x, y, heading, places = float(EAST), float(NORTH), 0.0, []
    for _ in range(vertices):
        heading = 0.999 * heading + draw.gauss(0, 0.03)
        x, y = x + 5 * math.cos(heading), y + 5 * math.sin(heading)
        places.append((round(x + draw.gauss(0, 2), 2), round(y + draw.gauss(0, 2), 2)))
    return places


def text_of(places: Iterable[Pair]) -> str:
    return ",".join(f"{x} {y}" for x, y in places)


def parcels(count: int, gap: float) -> Iterator[str]:
    return (f"POLYGON(({text_of([*ring, ring[0]])}))" for ring in parcel_rings(count, gap))


def points(count: int) -> Iterator[str]:
    return (f"POINT({x} {y})" for x, y in scattered(count))


def track(vertices: int) -> list[str]:
    return [f"LINESTRING({text_of(walk(vertices))})"]


def jobs(folder: Path) -> dict[str, Callable[[Host], dict[str, float]]]:
    """Each runs one algorithm last, and returns its results."""
    def run(host: Host, algorithm: str, **parameters: object) -> dict[str, float]:
        output = host.scratch / f"{algorithm}.gpkg"
        output.unlink(missing_ok=True)
        parameters["GAPS" if algorithm == "verify" else "OUTPUT"] = output
        return host.run(f"rectcover:{algorithm}", TIMEOUT_SECONDS, **parameters)

    def pages_for_parcels(gap: int) -> Callable[[Host], dict[str, float]]:
        return lambda host: run(host, "sheets", PAGES=100, TIME_LIMIT=2, INPUT=write_layer(
            folder / f"parcels{gap}.gpkg", parcels(100_000, gap)))

    def tiles_for_points(count: int, **options: object) -> Callable[[Host], dict[str, float]]:
        return lambda host: run(host, "tiles", WIDTH=10, TIME_LIMIT=2, **options,
                                INPUT=write_layer(folder / f"points{count}.gpkg", points(count)))

    def gaps_along_track(host: Host) -> dict[str, float]:
        route = write_layer(folder / "track.gpkg", track(200_000))
        run(host, "tiles", INPUT=route, WIDTH=2000, MARGIN=50, TIME_LIMIT=1)
        return run(host, "verify", INPUT=route, RECTANGLES=host.scratch / "tiles.gpkg", MARGIN=100)

    def strip_along_track(vertices: int) -> Callable[[Host], dict[str, float]]:
        return lambda host: run(host, "strip", SCALE=15_000, MARGIN=100, INPUT=write_layer(
            folder / f"track{vertices}.gpkg", track(vertices)))

    return {
        "100 pages for 100,000 parcels that touch": pages_for_parcels(0),
        "100 pages for 100,000 parcels that lie apart": pages_for_parcels(5),
        "tiles with a wide margin for 200,000 points": tiles_for_points(200_000, MARGIN=4.9),
        "a batch of 10,000 points": tiles_for_points(10_000, EACH_FEATURE="true"),
        "a batch of 100,000 points": tiles_for_points(100_000, EACH_FEATURE="true"),
        "gaps along a track of 200,000 vertices": gaps_along_track,
        "a strip map of 100,000 vertices": strip_along_track(100_000),
        "a strip map of 1,000,000 vertices": strip_along_track(1_000_000),
    }


def measure(job: Callable[[Host], dict[str, float]], host: Host, idle: float) -> list[str]:
    """The rectangles, the seconds, and the peak memory above `idle`."""
    try:
        results = job(host)
    except RunFailed:
        return ["fails", "–", "–"]
    return [f"{results['COUNT']:,}", f"{results['SECONDS']:.1f}",
            f"{host.last_peak_megabytes - idle:.0f}"]
