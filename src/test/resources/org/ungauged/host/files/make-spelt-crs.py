"""Writes spelt-crs.zip: CRSs as GDAL and ArcGIS spell them out, and where GDAL puts a point of each. It needs GDAL."""
import re
import zipfile

from osgeo import gdal, osr

CRSS = {"EPSG:2056": (8, 47), "EPSG:21781": (8, 47), "EPSG:23700": (19, 47), "EPSG:27700": (-1, 52),
        "EPSG:27572": (2, 47), "EPSG:5513": (15, 50), "EPSG:3857": (10, 45), "EPSG:3413": (-40, 70),
        "EPSG:3089": (-85, 38), "EPSG:2222": (-110, 33), "EPSG:32003": (-110, 45.5), "EPSG:2053": (29, -26),
        "EPSG:3035": (5, 45), "EPSG:5070": (-100, 40), "EPSG:28992": (5, 52), "ESRI:54008": (20, 50),
        "+proj=sinu +R=6371007.181": (8, 45)}
ARCINFO = {
    "Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000\nParameters": (16, -20),
    "Projection STATEPLANE\nFipszone 405\nDatum NAD83\nUnits FEET\nParameters": (-118, 34),
    "Projection STATEPLANE\nFipszone 2503\nDatum NAD27\nUnits FEET\nParameters": (-110, 45.5),
    "Projection GEOGRAPHIC\nDatum NAD27\nUnits DD\nParameters": (-110, 45.5),
    "Projection ALBERS\nDatum NAD83\nUnits METERS\nParameters\n 29 30 0.000 /* 1st standard parallel\n 45 30 0.000\n"
    " -96 0 0.000\n 23 0 0.000\n0.00000 /* false easting (meters)\n0.00000": (-100, 40),
    "Projection TRANSVERSE\nDatum WGS84\nUnits METERS\nParameters\n0.9996\n -8 30 0.0\n 10 0 0.0\n500000\n100": (-8, 40)}


def crs_of(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    return crs


def add(name, content, crs, point):
    wgs84 = crs_of("EPSG:4326")
    for each in wgs84, crs:
        each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    out.writestr(name, content)
    lines.append(" ".join(map(str, [name, *point, *osr.CoordinateTransformation(wgs84, crs).TransformPoint(*point)[:2]])))


lines = [f"# GDAL {gdal.__version__}: file, longitude, latitude, x, y"]
with zipfile.ZipFile("spelt-crs.zip", "w", zipfile.ZIP_DEFLATED) as out:
    for code, point in CRSS.items():
        name = re.sub(r"\W", "", code)
        crs = crs_of(code)
        bare = re.sub(r'^PROJCS\["[^"]*', 'PROJCS["mine', re.sub(r",AUTHORITY\[[^]]*]]$", "]", crs.ExportToWkt()))
        for form, text in ("gdal", bare), ("esri", crs.ExportToWkt(["FORMAT=WKT1_ESRI"])):
            add(f"{name}-{form}.prj", text, crs_of(text), point)
        for form in "STANDARD", "ESRI_PE":
            tiff = gdal.GetDriverByName("GTiff").Create("/vsimem/a.tif", 1, 1, options=["GEOTIFF_KEYS_FLAVOR=" + form])
            tiff.SetGeoTransform((0, 1, 0, 1, 0, -1))
            tiff.SetSpatialRef(crs_of(bare))
            tiff = None
            content = gdal.VSIFReadL(1, 1 << 16, gdal.VSIFOpenL("/vsimem/a.tif", "rb"))
            add(f"{name}-{form}.tif", bytes(content), gdal.Open("/vsimem/a.tif").GetSpatialRef(), point)
    for number, (text, point) in enumerate(ARCINFO.items()):
        crs = osr.SpatialReference()
        crs.ImportFromESRI(text.splitlines())
        add(f"arcinfo-{number}.prj", text, crs, point)
    out.writestr("points.txt", "\n".join(lines))
