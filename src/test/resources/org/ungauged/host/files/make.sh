#!/bin/sh
# Writes the other files of this folder with GDAL (3.6.2), so that the readers are tested on what another program
# wrote. The tests expect the values that are typed here.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
rm -f basins.* two.gpkg ./*.tif ./*.tfw ./*.aux.xml ./*.msk ./*.nc

cat >"$work/basins.csv" <<'CSV'
id,name,years,q,opened,wkt
0012,Mühl,30,1.25,1953-07-01,"POLYGON ((0 0,0 9,9 9,9 0,0 0),(2 2,4 2,4 4,2 2))"
13,Łyna,,,,"MULTIPOLYGON (((20 0,20 5,25 5,20 0)),((30 0,30 5,35 5,30 0)))"
14,,5000000000,-3,,
CSV
echo 'String(8),String(8),Integer64,Real(12.4),Date,WKT' >"$work/basins.csvt"
columns=id,name,years,q,opened
ogr2ogr -a_srs EPSG:21781 -lco ENCODING=CP1250 -select $columns basins.shp "$work/basins.csv"
ogr2ogr -a_srs EPSG:3035 -dim XYZ -lco SPATIAL_INDEX=NO -select $columns "$work/two.gpkg" "$work/basins.csv"
ogr2ogr -update -nln maxima -nlt NONE -select id,q "$work/two.gpkg" "$work/basins.csv"
python3 -c 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript("PRAGMA page_size=512; VACUUM")' "$work/two.gpkg"
cp "$work/two.gpkg" .

cat >"$work/dem.asc" <<'GRID'
ncols 3
nrows 2
xllcorner 400000
yllcorner 5000000
cellsize 100
NODATA_value -9999
1 2 3
4 -9999 6
GRID
raster() { GDAL_PAM_ENABLED=NO gdal_translate -q "$work/dem.asc" "$@"; }
raster -a_srs EPSG:32632 -ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2 int16.tif
raster -a_srs EPSG:32632 -ot Float32 -co COMPRESS=LZW -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 \
  -co BIGTIFF=YES -mo AREA_OR_POINT=Point tiled.tif
raster -a_srs EPSG:32632 -ot Int16 -a_scale 0.5 -a_offset 10 scaled.tif
raster -ot Float32 -co PROFILE=BASELINE -co TFW=YES plain.tif
raster -a_srs EPSG:32632+6360 -ot Int16 feet.tif
raster -ot Int16 -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES masked.tif
raster -ot Float32 -co NBITS=16 half.tif
raster -ot Int16 -co PHOTOMETRIC=MINISWHITE white.tif
gdal_translate -q "$work/dem.asc" -ot Int16 -a_scale 0.5 -a_offset 10 -co PROFILE=GeoTIFF noted.tif
raster -ot Int16 -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO masked-beside.tif
gdalwarp -q -ot Int16 -dstalpha -dstnodata None int16.tif alpha.tif
raster -ot Float32 -co COMPRESS=ZSTD zstd.tif
raster -ot UInt32 -a_nodata none -scale 0 1 0 500000000 unsigned.tif
raster -ot Byte -co PIXELTYPE=SIGNEDBYTE -a_nodata none -scale 1 6 250 255 signed.tif
raster -a_srs EPSG:32632 -ot Float32 -co FORMAT=NC classic.nc
raster -a_srs EPSG:32632 -ot Int16 -co FORMAT=NC4 -co COMPRESS=DEFLATE -co WRITE_BOTTOMUP=NO deflated.nc

# Written by NetCDF's own ncgen: packed, with longitude before latitude, and with records that interleave.
cat >"$work/months.cdl" <<'CDL'
netcdf months {
dimensions: time = UNLIMITED; lon = 3; lat = 3;
variables:
  double time(time);
  float lon(lon); lon:units = "degrees_east";
  float lat(lat); lat:units = "degrees_north";
  short pr(time, lon, lat); pr:scale_factor = 0.5; pr:add_offset = 10.; pr:_FillValue = -1s;
  byte other(time, lon, lat);
data:
  time = 1, 2; lon = 7.5, 8.5, 9.5; lat = 44.5, 45.5, 46.5;
  pr = 0, 2, 4, 6, 8, 10, 12, 14, _, 20, 22, 24, 26, 28, 30, 32, 34, 36;
}
CDL
for kind in nc3 nc6 nc5 nc4; do ncgen -k $kind -o months-$kind.nc "$work/months.cdl"; done

# EPSG code, a longitude and latitude, that point in the CRS, and the CRS as ESRI writes it.
while read -r code lon lat; do
  point=$(echo "$lon $lat" | gdaltransform -s_srs EPSG:4326 -t_srs "EPSG:$code" -output_xy | tr ' ' '|')
  echo "$code|$lon|$lat|$point|$(gdalsrsinfo --single-line -o wkt_esri "EPSG:$code" | tr -d '\n')"
done >esri-prj.txt <<'PLACES'
21781 7.5 47
31287 14 48
27700 -2 53
31467 9 50
28992 5 52
5514 15 50
27572 2 47
4149 8 47
25832 9 50
2229 -118 34
2154 3 46
3857 10 45
PLACES
