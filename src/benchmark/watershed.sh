#!/bin/bash
# Times GRASS's r.watershed -s on a DEM that is already imported: watershed.sh DEM CHANNEL_CELLS
set -eu
if [ -z "${GISRC:-}" ]; then exec grass --tmp-location "$1" --exec bash "$0" "$@"; fi
r.in.gdal --quiet input="$1" output=dem
g.region raster=dem
TIMEFORMAT='%R %U %S'
{ time r.watershed --quiet -s elevation=dem threshold="$2" drainage=directions accumulation=cells stream=streams; } 2>&1 |
  tail -n 1 | awk '{ print $1, $2 + $3 }'
