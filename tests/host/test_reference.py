"""docs/reference.md against the provider. A table holds for the algorithms its heading names."""
import re

from harness import APPLICATION, ROOT, HostTest, box, layer_of, run
from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterEnum

REFERENCE = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
ALGORITHMS = APPLICATION.processingRegistry().providerById("rectcover").algorithms()


def documented(kind, algorithm=None):
    """The other cells of each name in the tables whose first column is headed `kind`."""
    entries = {}
    for section in REFERENCE.split("\n## "):
        heading = section.partition("\n")[0]
        if algorithm and not re.search(f"`(rectcover:)?{algorithm.name()}`", heading):
            continue
        for table in re.findall(rf"^\| {kind} \|.*\n.*\n((?:\|.*\n)+)", section, re.MULTILINE):
            for row in table.splitlines():
                names, *cells = (cell.strip() for cell in row.strip("|").split("|"))
                entries.update((name, cells) for name in re.findall(r"`([\w:]+)`", names))
    return entries


def default_of(parameter):
    value = parameter.defaultValue()
    if value is not None:
        return str(value).lower()
    return "–" if parameter.flags() & QgsProcessingParameterDefinition.FlagOptional else "required"


class Reference(HostTest):
    maxDiff = None

    def test_every_algorithm_is_listed_under_its_name_in_the_toolbox(self):
        self.assertEqual({name: cells[0] for name, cells in documented("Algorithm").items()},
                         {algorithm.id(): algorithm.displayName() for algorithm in ALGORITHMS})

    def test_parameters_and_their_defaults_are_the_real_ones(self):
        for algorithm in ALGORITHMS:
            self.assertEqual(
                {name: cells[0].lower()
                 for name, cells in documented("Parameter", algorithm).items()},
                {item.name(): default_of(item) for item in algorithm.parameterDefinitions()},
                algorithm.id())

    def test_choices_have_their_real_numbers(self):
        for algorithm in ALGORITHMS:
            for parameter in algorithm.parameterDefinitions():
                if not isinstance(parameter, QgsProcessingParameterEnum):
                    continue
                meaning = documented("Parameter", algorithm)[parameter.name()][1].lower()
                for number, option in enumerate(parameter.options()):
                    self.assertIn(f"{number} {option.split(' (')[0].lower()}", meaning)

    def test_results_are_the_real_ones(self):
        for algorithm in ALGORITHMS:
            self.assertCountEqual(
                documented("Result", algorithm),
                [output.name() for output in algorithm.outputDefinitions()
                 if not algorithm.parameterDefinition(output.name())], algorithm.id())

    def test_fields_are_the_real_ones_and_fit_a_shapefile(self):
        batch = run("tiles", INPUT=layer_of(box(8, 46, 8.1, 46.1), crs="EPSG:4326"), WIDTH=50_000,
                    EACH_FEATURE=True, SUMMARY="TEMPORARY_OUTPUT")
        for output in "OUTPUT", "SUMMARY":
            names = batch.layer(output).fields().names()
            self.assertCountEqual(documented(f"Field of `{output}`"), names)
            self.assertLessEqual(max(map(len, names)), 10)

    def test_every_dialog_has_help_and_few_common_parameters(self):
        for algorithm in ALGORITHMS:
            self.assertTrue(algorithm.shortHelpString(), algorithm.id())
            parameters = algorithm.parameterDefinitions()
            self.assertEqual([item.name() for item in parameters if not item.help()], [])
            common = [item.name() for item in parameters if not item.isDestination()
                      and not item.flags() & QgsProcessingParameterDefinition.FlagAdvanced]
            self.assertLessEqual(len(common), 9, common)
