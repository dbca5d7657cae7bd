"""Writes src/main/resources/org/ungauged/gis/datum-shifts.txt to standard output. It needs pyproj."""
import re
import sys
import warnings

import pyproj
from pyproj import CRS, Transformer
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

warnings.simplefilter("ignore")


def geocentric(ellipsoid, lon, lat):
    cart = f"+proj=cart +a={ellipsoid.semi_major_metre} +b={ellipsoid.semi_minor_metre}"
    return Transformer.from_pipeline(cart).transform(lon, lat, 0)


def helmert(crs, operation, box):
    """The seven parameters of TOWGS84. Those of a chain add up, as they are all small."""
    total = [0.0] * 7
    if re.search("molobadekas|geogoffset|molodensky", operation.definition):
        # These hold in small areas, where the translation at the middle does as well.
        lon, lat = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        degree = crs.axis_info[0].unit_conversion_factor / 0.017453292519943295
        meridian = crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor / 0.017453292519943295
        there = geocentric(CRS(4326).ellipsoid, *operation.transform((lon - meridian) / degree, lat / degree))
        return [round(b - a, 1) for a, b in zip(geocentric(crs.ellipsoid, lon, lat), there)] + total[3:]
    for step in operation.definition.split("step"):
        if "proj=helmert" in step:
            values = dict(re.findall(r"(\w+)=(\S+)", step))
            for i, name in enumerate(["x", "y", "z", "rx", "ry", "rz", "s"]):
                turned = name[0] == "r" and values.get("convention") == "coordinate_frame"
                total[i] += float(values.get(name, 0)) * (-1 if turned != (" inv " in step) else 1)
    return total


def shifts(crs, target):
    """The most accurate first, without those that a better one covers, and without those that need a grid."""
    found = []
    try:
        operations = TransformerGroup(crs, target, always_xy=True).transformers
    except pyproj.exceptions.ProjError:
        print("PROJ cannot list the shifts of", crs.name, file=sys.stderr)
        return []
    for operation in sorted((o for o in operations if o.accuracy >= 0), key=lambda o: o.accuracy):
        if "grids=" in operation.definition or not operation.area_of_use:
            continue
        west, south, east, north = operation.area_of_use.bounds
        box = [west, south, east + 360 * (east < west), north]
        if not any(b[0] <= box[0] and b[1] <= box[1] and b[2] >= box[2] and b[3] >= box[3] for b, *_ in found):
            found.append((box, helmert(crs, operation, box), "- offshore" in operation.area_of_use.name))
    # The box of a sea takes in the land beside it.
    return sorted(found, key=lambda shift: shift[2])


print(f"# Shifts to WGS 84 from the EPSG dataset {get_database_metadata('EPSG.VERSION')} (owned by IOGP, epsg.org),")
print(f"# as PROJ {pyproj.proj_version_str} offers them without grids. Made by make-shifts.py.")
print("# EPSG code of the datum|its names|semi-major axis|west south east north and the parameters of TOWGS84|...")
seen = set()
for info in sorted(query_crs_info("EPSG", [PJType.GEOGRAPHIC_2D_CRS]), key=lambda info: int(info.code)):
    crs = CRS.from_epsg(info.code)
    code = crs.datum.to_json_dict().get("id", {}).get("code")
    if code in seen:
        continue
    seen.add(code)
    # ETRS89 is within a metre of WGS 84.
    rows = shifts(crs, 4326) or shifts(crs, 4258)
    if code and rows:
        names = [crs.datum.name] + re.findall(r'DATUM\["(.*?)"', crs.to_wkt("WKT1_ESRI") or "")
        bare = dict.fromkeys(re.sub(r"^d_|[^a-z0-9]", "", name.lower()) for name in names)
        texts = [re.sub(r"( 0){4}$", "", " ".join(f"{round(v, 4) + 0:.10g}" for v in box + shift)) for box, shift, _ in rows]
        print(code, " ".join(bare), round(crs.ellipsoid.semi_major_metre), *texts, sep="|")
