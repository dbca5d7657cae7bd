#!/bin/sh
# Publishes a folder of layers, our styles and the web map in a GeoServer, through its REST API.
# Layers and styles of the same names in the workspace are replaced; the results that were published there stay.
set -eu

fail() {
  echo "load.sh: $1" >&2
  exit 1
}

case ${1:-} in
  http://* | https://*) ;;
  *) fail "usage: load.sh URL [FOLDER [WORKSPACE]], as in: load.sh http://localhost:8080/geoserver test-data ungauged
The administrator is GEOSERVER_USER (admin if unset), with GEOSERVER_PASSWORD (asked for if unset)." ;;
esac
root=$(CDPATH='' cd -- "$(dirname "$0")/.." && pwd)
url=${1%/}
folder=${2:-$root/test-data}
workspace=${3:-ungauged}
www=$root/target/ungauged-www.zip

# Names go into URLs and XML as they are.
check_name() {
  case $1 in
    '' | [!A-Za-z]* | *[!A-Za-z0-9_-]*) fail "cannot publish the name '$1'; use a letter, then letters, digits, - and _" ;;
  esac
}

for tool in curl unzip ogrinfo ogr2ogr gdal_translate; do
  command -v "$tool" >/dev/null || fail "cannot find $tool; install curl, unzip and GDAL"
done
check_name "$workspace"
[ -d "$folder" ] || fail "$folder is not a folder"
[ -f "$www" ] || fail "$www is missing; build it with: mvn -Dquick -DskipTests package"

work=$(mktemp -d)
trap 'rm -rf "$work"; [ ! -t 0 ] || stty echo' EXIT
trap 'exit 1' INT TERM
if [ -z "${GEOSERVER_PASSWORD:-}" ]; then
  [ -t 0 ] || fail "set GEOSERVER_PASSWORD"
  printf 'Password of %s: ' "${GEOSERVER_USER:-admin}" >&2
  stty -echo
  IFS= read -r GEOSERVER_PASSWORD
  stty echo
  echo >&2
fi
login=$(printf '%s:%s' "${GEOSERVER_USER:-admin}" "$GEOSERVER_PASSWORD" | sed 's/[\\"]/\\&/g')

# On standard input, the password is not in the list of processes.
as_admin() {
  printf 'user = "%s"\n' "$login" | curl -sS -K - "$@"
}

# rest METHOD PATH [TYPE BODY]: whether the thing was found. Any other failure ends the script.
rest() {
  call="$1 /rest/$2"
  if [ $# -gt 2 ]; then
    set -- -X "$1" "$url/rest/$2" -H "Content-Type: $3" --data-binary "$4"
  else
    set -- -X "$1" "$url/rest/$2"
  fi
  status=$(as_admin -o "$work/answer" -w '%{http_code}' "$@") || fail "cannot reach $url"
  case $status in
    2??) return 0 ;;
    404) return 1 ;;
    401 | 403) fail "$url refused the login; give an administrator's GEOSERVER_USER and GEOSERVER_PASSWORD" ;;
    *) fail "$call gave HTTP $status: $(head -c 600 "$work/answer")" ;;
  esac
}

send() {
  rest "$@" || fail "$call was not found; is $url the address of a GeoServer?"
}

# store NAME KEY FILE [ENTRIES]: a store for a file in the workspace's part of the data directory.
store() {
  send POST "workspaces/$workspace/datastores" text/xml "<dataStore><name>$1</name><connectionParameters>
    <entry key=\"$2\">file:data/$workspace/$3</entry>${4:-}</connectionParameters></dataStore>"
}

forget() {
  for kind in datastores coveragestores; do
    rest DELETE "workspaces/$workspace/$kind/$1?recurse=true&quietOnNotFound=true" || :
  done
}

# published NAME: a process gets a layer through WFS, which stops at its feature limit without telling it.
cut=
published() {
  echo "Published $workspace:$1"
  # shellcheck disable=SC2046 # the two counts become two arguments
  set -- "$1" $(as_admin "$url/ows?service=WFS&version=1.1.0&request=GetFeature&outputFormat=application/json&typeName=$workspace:$1" |
    tail -c 2000 | sed -n 's/.*"numberMatched":\([0-9]*\),"numberReturned":\([0-9]*\).*/\1 \2/p')
  if [ $# -lt 3 ]; then
    echo "load.sh: WFS does not count $workspace:$1; processes can refer to it only if WFS serves it" >&2
  elif [ "$3" -lt "$2" ]; then
    cut="$cut
  $workspace:$1 has $2 rows, but only $3 arrive"
  fi
}

# A table has no bounds of its own to give.
world='<srs>EPSG:4326</srs><nativeBoundingBox><minx>-180</minx><maxx>180</maxx><miny>-90</miny><maxy>90</maxy>
  <crs>EPSG:4326</crs></nativeBoundingBox>'

# features NAME FILE [ogr2ogr options]
features() {
  layer=$1
  shift
  bounds=
  case $1 in
    *.csv) bounds=$world ;;
    *.gpkg) [ $# -gt 1 ] || [ "$(ogrinfo -ro -q "$1" | grep -c '^[0-9]')" -eq 1 ] || fail "$1 must hold just one layer" ;;
  esac
  ogr2ogr -f GPKG -lco FID=gpkg_fid -nln "$layer" "$work/$layer.gpkg" "$@" || fail "GDAL cannot read $1"
  forget "$layer"
  send PUT "resource/data/$workspace/$layer.gpkg" application/octet-stream "@$work/$layer.gpkg"
  store "$layer" database "$layer.gpkg" '<entry key="dbtype">geopkg</entry>'
  send POST "workspaces/$workspace/datastores/$layer/featuretypes" text/xml \
    "<featureType><name>$layer</name>$bounds</featureType>"
  published "$layer"
}

# GeoServer cannot publish a GeoPackage table without geometry, and wants a CRS and bounds even for a CSV file.
table() {
  case $(head -n 1 "$2") in
    *';'* | *"$(printf '\t')"*) fail "GeoServer cannot read $2; save it with commas between columns, and decimal points" ;;
  esac
  # It would take a spreadsheet's byte order mark for a part of the first name.
  LC_ALL=C sed "1s/^$(printf '\357\273\277')//" "$2" >"$work/$1.csv"
  LC_ALL=C awk -f "$root/wps-config/csv-types.awk" "$work/$1.csv" >"$work/types"
  head -n 1 "$work/types" >"$work/$1.csvt"
  if grep -q '^text' "$work/types"; then
    # The CSV store cannot be told a column's type, so this table becomes a GeoPackage of empty points.
    features "$1" "$work/$1.csv" -oo HEADERS=YES -nlt POINT -a_srs EPSG:4326
    return
  fi
  forget "$1"
  send PUT "resource/data/$workspace/$1.csv" application/octet-stream "@$work/$1.csv"
  store "$1" file "$1.csv"
  send POST "workspaces/$workspace/datastores/$1/featuretypes" text/xml \
    "<featureType><name>$1</name>$world</featureType>"
  published "$1"
}

raster() {
  gdal_translate -q -co TILED=YES -co COMPRESS=DEFLATE "$2" "$work/$1.tif" || fail "GDAL cannot read $2"
  forget "$1"
  send PUT "workspaces/$workspace/coveragestores/$1/file.geotiff" image/tiff "@$work/$1.tif"
  # Of rasters with one title, in whichever workspaces, the WCS capabilities list just one.
  send PUT "workspaces/$workspace/coveragestores/$1/coverages/$1" text/xml \
    "<coverage><title>$1 ($workspace)</title></coverage>"
  echo "Published $workspace:$1"
}

rest GET "workspaces/$workspace.xml?quietOnNotFound=true" ||
  send POST workspaces text/xml "<workspace><name>$workspace</name></workspace>"

for file in "$root"/styles/*.sld; do
  name=$(basename "$file" .sld)
  if rest GET "workspaces/$workspace/styles/$name.xml?quietOnNotFound=true"; then
    send PUT "workspaces/$workspace/styles/$name?raw=true" application/vnd.ogc.sld+xml "@$file"
  else
    send POST "workspaces/$workspace/styles?name=$name&raw=true" application/vnd.ogc.sld+xml "@$file"
  fi
done
echo "Published the styles"

taken=
for file in "$folder"/*; do
  case $file in
    *.geojson | *.shp | *.gpkg) publish=features ;;
    *.csv) publish=table ;;
    *.tif | *.tiff | *.asc) publish=raster ;;
    *.prj | *.dbf | *.shx | *.cpg | *.tfw | *.xml | *.qml | *.md) continue ;;
    *)
      echo "Passed over $file, which is not GeoJSON, shapefile, GeoPackage, CSV, GeoTIFF or ArcGrid"
      continue
      ;;
  esac
  name=$(basename "${file%.*}")
  check_name "$name"
  case "$taken results " in
    *" $name "*) fail "the name of $file is taken, by another file or by the store of results; rename it" ;;
  esac
  taken="$taken $name"
  "$publish" "$name" "$file"
done

# A style reads one layer, so for the live rainfall map each annual maximum gets its station's point.
if [ -f "$work/rain-stations.gpkg" ] && [ -f "$folder/rain-maxima.csv" ]; then
  ogr2ogr -update -nln maxima "$work/rain-stations.gpkg" "$work/rain-maxima.csv"
  features rain-live "$work/rain-stations.gpkg" \
    -sql 'SELECT s.geom, m.* FROM maxima m LEFT JOIN "rain-stations" s ON s.id = m.id'
  # Without the optional jar, a click on it would be answered with the name of a Java object.
  queryable=false
  if as_admin "$url/ows?service=WPS&version=1.0.0&request=DescribeProcess&identifier=hydro:RainfallHazard" |
    grep 'application/geo+json' >/dev/null; then
    queryable=true
  fi
  send PUT "layers/$workspace:rain-live" text/xml \
    "<layer><defaultStyle><name>$workspace:rainfall-live</name></defaultStyle><queryable>$queryable</queryable></layer>"
fi

# gs:Import puts features into a store that exists already.
rest GET "workspaces/$workspace/datastores/results.xml?quietOnNotFound=true" ||
  store results database results.gpkg '<entry key="dbtype">geopkg</entry>'

unzip -q "$www" -d "$work/www"
(cd "$work/www" && find . -type f) | while IFS= read -r file; do
  send PUT "resource/www/ungauged/${file#./}" application/octet-stream "@$work/www/$file"
done
echo "The web map is at $url/www/ungauged/index.html"
[ -z "$cut" ] || fail "the WFS feature limit cuts these layers, so processes would give wrong numbers from them.
Raise it in GeoServer's WFS settings, as wps-config/settings/wfs.xml does.$cut"
