"""What scripts and models rely on, as one table of facts. Labels and help are not among them.

Run as a script, it prints the table as each interface.json under released/ holds it.
"""
import json

from harness import APPLICATION, box, layer_of, run
from qgis.core import (
    QgsProcessingParameterDefinition, QgsProcessingParameterNumber, QgsWkbTypes)
from qgis.PyQt.QtCore import QMetaType

ALGORITHMS = APPLICATION.processingRegistry().providerById("rectcover").algorithms()
TEMPORARY = "TEMPORARY_OUTPUT"
FIELD_TYPES = {int(QMetaType.QString): "text", int(QMetaType.LongLong): "integer",
               int(QMetaType.Double): "real"}


def is_optional(parameter):
    return bool(parameter.flags() & QgsProcessingParameterDefinition.FlagOptional)


def description_of(parameter):
    words = [parameter.type()]
    if isinstance(parameter, QgsProcessingParameterNumber):
        words.append("whole" if parameter.dataType() == parameter.Integer else "real")
    if is_optional(parameter):
        words.append("optional")
    default = parameter.defaultValue()
    if default is not None:
        words.append(f"default {default:g}" if isinstance(default, float) else f"default {default}")
    return ", ".join(words)


def definitions():
    for algorithm in ALGORITHMS:
        yield algorithm.id(), "algorithm"
        for parameter in algorithm.parameterDefinitions():
            yield f"{algorithm.name()} parameter {parameter.name()}", description_of(parameter)
        for output in algorithm.outputDefinitions():
            yield f"{algorithm.name()} result {output.name()}", output.type()


def sizes(*rows):
    return layer_of(*((None, *row) for row in rows), kind="None",
                    fields="width:double,height:double,count:integer,cost:double")


def fields():
    square = layer_of(box(0, 0, 10, 10))
    farm = layer_of((box(8, 46, 8.1, 46.1), "Hill"), crs="EPSG:4326", fields="farm:string")
    cover = dict(SIZES=sizes((10, 10, 1, 1)), PARTIAL=TEMPORARY, GAPS=TEMPORARY,
                 WITNESSES=TEMPORARY, SUMMARY=TEMPORARY)
    for title, parameters in {
        "cover": dict(INPUT=square, **cover),
        "cover of each feature": dict(INPUT=square, EACH_FEATURE=True, **cover),
        "sheets": dict(INPUT=square, SCALE=1000, SUMMARY=TEMPORARY),
        "tiles": dict(INPUT=square, WIDTH=10, SUMMARY=TEMPORARY),
        "tiles of groups in degrees": dict(INPUT=farm, WIDTH=50_000, GROUP_FIELD="farm"),
        "number": dict(RECTANGLES=square),
        "verify": dict(INPUT=square, RECTANGLES=square.clone(), GAPS=TEMPORARY,
                       REDUNDANT=TEMPORARY),
        "convexparts": dict(INPUT=farm),
        "strip": dict(INPUT=layer_of("LINESTRING(0 0, 500 0)"), SCALE=1000, SUMMARY=TEMPORARY),
        "adjust": dict(INPUT=square, RECTANGLES=square.clone()),
        "tiles of whole features": dict(INPUT=farm, WIDTH=50_000, KEEP_WHOLE=True,
                                        ASSIGNED=TEMPORARY),
        "verify with pages": dict(INPUT=square, RECTANGLES=square.clone(), ASSIGNED=TEMPORARY),
    }.items():
        result = run(title.split()[0], **parameters)
        for output in result:
            if output != "OUTPUT" and parameters.get(output) != TEMPORARY:
                continue
            layer = result.layer(output)
            yield f"{title}, layer {output}", QgsWkbTypes.displayString(layer.wkbType())
            for field in layer.fields():
                yield (f"{title}, layer {output}, field {field.name()}",
                       FIELD_TYPES.get(int(field.type()), field.typeName()))


def choices():
    """Each number by what it does, so that its label may change."""
    def sheet_sides(land, **options):
        sheets = run("sheets", INPUT=layer_of(land), SCALE=1000, PAPER_MARGIN=0, **options)
        return sorted(f"{sheet['width']:g} x {sheet['height']:g}" for sheet in sheets.features())

    for number in range(9):
        yield f"sheets PAPER={number}", sheet_sides("POINT(0 0)", PAPER=number)
    # An upright frame tells 0 from 2, and the landscape paper tells it from 1.
    tall_and_wide = "MULTILINESTRING((0 0, 0 290), (5000 0, 5290 0))"
    for number in range(4):
        yield f"sheets ORIENTATION={number}", sheet_sides(
            tall_and_wide, ORIENTATION=number, FRAME_WIDTH=210, FRAME_HEIGHT=297) + sheet_sides(
            "POINT(0 0)", ORIENTATION=number if number < 3 else 0)
    for number in range(3):
        found = run("sheets", INPUT=layer_of(box(0, 0, 62_717, 10)), PAGES=1, ROUNDING=number)
        yield f"sheets ROUNDING={number}", f"{found['MAP_SCALE']:.4g}"
    for number in range(5):
        found = run("cover", INPUT=layer_of(box(0, 0, 10, 10)), GOAL=number,
                    SIZES=sizes((20, 20, 1, 9), (5, 10, 2, 1)), WORK_LIMIT=50)
        yield f"cover GOAL={number}", {
            "bounds": [name for name in ("LOWER_BOUND", "UPPER_BOUND") if found[name]],
            "fewest": found["LOWER_BOUND"] == found["COUNT"] == 1,
            "cheapest": found["LOWER_BOUND"] == found["COST"] == 2,
            "shrunk": found["FACTOR"] < 1}
    for number in range(3):
        found = run("strip", INPUT=layer_of("LINESTRING(0 0, -10 0)"), SCALE=1000, UPRIGHT=number,
                    MAX_TURN=180, WORK_LIMIT=50)
        yield f"strip UPRIGHT={number}", round(found.features()[0]["angle"] / 90) % 4 * 90
    for number in range(2):
        found = run("adjust", INPUT=layer_of(box(0, 0, 10, 10)), GOAL=number,
                    RECTANGLES=layer_of(box(0, 0, 12, 12)))
        yield f"adjust GOAL={number}", f"moved by {found['MOVED']:.1f}"


def facts():
    return dict([*definitions(), *fields(), *choices()])


if __name__ == "__main__":
    print("{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(fact)}"
                             for name, fact in facts().items()) + "\n}")
