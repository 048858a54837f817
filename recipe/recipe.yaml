# The conda package. Its libraries are those of pixi.toml, which alone gives their versions.
context:
  version: ${{ load_from_file("../metadata.txt") | split("version=") | last | split | first }}
  wanted: ${{ load_from_file("../pixi.toml").dependencies }}

package:
  name: rectcover
  version: ${{ version }}

source:
  - path: ..
  # GMP for Windows comes without gmpxx.h. Only that header is taken from here.
  - if: win
    then:
      url: https://ftp.gnu.org/gnu/gmp/gmp-6.3.0.tar.xz
      sha256: a3c2b80201b89e68616f4ad30bc66aee4927c3ce50e33929ca819d5c43538898
      target_directory: gmp-source

build:
  script:
    - if: unix
      then:
        - export PROJ_NETWORK=OFF
        - cmake -B build -G Ninja $CMAKE_ARGS -DCMAKE_PREFIX_PATH="$PREFIX"
        - cmake --build build --parallel "$CPU_COUNT"
        - cmake --install build --prefix "$PREFIX" --component plugin
        - cmake --install build --prefix "$PREFIX" --component batch
      else:
        - set PROJ_NETWORK=OFF
        - cmake -B build -G Ninja -DCMAKE_PREFIX_PATH="%LIBRARY_PREFIX%" -DGMPXX_INCLUDE_DIR="%SRC_DIR%/gmp-source"
        - cmake --build build --parallel %CPU_COUNT%
        - cmake --install build --prefix "%LIBRARY_PREFIX%" --component plugin

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
  host:
    - qgis ${{ wanted.qgis }}
    - geos ${{ wanted.geos }}
    - gmp ${{ wanted.gmp }}
    - icu ${{ wanted.icu }}
    - libgdal-core ${{ wanted["libgdal-core"] }}
    - lp_solve ${{ wanted.lp_solve }}
    - proj ${{ wanted.proj }}
    - qt-main ${{ wanted["qt-main"] }}
    - sqlite ${{ wanted.sqlite }}
    - markdown ${{ wanted.markdown }}
    - if: linux
      then:
        - libgl-devel
        - uchardet
  # The other libraries add their own pins.
  run:
    - qgis ${{ wanted.qgis }}
    - sqlite ${{ wanted.sqlite }}
    - ${{ pin_compatible("lp_solve", upper_bound="x.x") }}
    - if: linux
      then:
        - uchardet
        - parallel
        - pypdf

tests:
  - files:
      source:
        - examples/survey/plots.geojson
    script:
      - if: unix
        then:
          - export PROJ_NETWORK=OFF QT_QPA_PLATFORM=offscreen QGIS_CUSTOM_CONFIG_PATH="$PWD/profile"
        else:
          - set PROJ_NETWORK=OFF
          - set QGIS_CUSTOM_CONFIG_PATH=%CD%\profile
      - qgis_process plugins enable rectcover
      - qgis_process run rectcover:sheets --INPUT=examples/survey/plots.geojson --SCALE=5000 --WORK_LIMIT=200 --REQUIRE_COVER=true --OUTPUT=sheets.gpkg --PDF=book.pdf
      - pdfinfo book.pdf
      - if: linux
        then:
          - rectcover-batch run batch 2 rectcover:tiles --INPUT=examples/survey/plots.geojson --EACH_FEATURE=true --WIDTH=100 --WORK_LIMIT=50 --REQUIRE_COVER=true
          - test -s batch/cover.gpkg

about:
  summary: QGIS plugin that covers a layer with rectangles
  license: GPL-2.0-or-later
  license_file: LICENSE
