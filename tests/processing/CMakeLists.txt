# What needs QGIS is tested through it, in tests/host.
rectcover_add_tests(processing tables rectcover_tables)
