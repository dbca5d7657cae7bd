"""Writes proj-sweep.txt to standard output: where PROJ puts three points of each CRS. It needs pyproj."""
import math

import pyproj
from pyproj import CRS, Transformer

NATIONAL = """2056 21781 27700 29902 29903 2157 28992 31370 31300 3812 2169 2154 27561 27562 27563 27564 27571 27572
27573 27574 27500 3942 3946 3950 5514 5513 5221 2065 8353 23700 31287 31254 31255 31256 31257 31258 31259 3416 31466
31467 31468 31469 5677 3396 3398 2398 3003 3004 6707 7794 2180 2176 2177 3120 3844 31700 7801 2100 3765 3794 3912 8682
6316 3067 2393 3021 3006 3301 3059 3346 3057 20790 3763 27493 5254 2320 2039 28191 22992 26191 26192 30731 22391 21037
21097 20137 20935 26392 25000 2048 2053 2055 22287 22289 29738 32040 3347 3978 3005 3400 3161 32198 2953 6372 5367 3116
9377 21897 24878 24879 22185 5347 5880 29101 29193 31983 22523 30200 3577 3112 7855 28355 20255 20355 3111 3308 2193 27200
3460 3832 3375 3376 29873 3414 3405 24047 23845 23948 25393 3123 3826 2326 4490 4547 4527 2383 5179 5186 5174 6677 2451
30169 7755 24378 24379 24371 24313 5235 3106 28404 28407 28412 20007 20439 3395 3857 4087 3035 3034 3413 3031 3995 6931
5070 5069 6350 3338 3310 3309 3083 3086 3071 9311 4326 4258 4269 4267 4230 4277 4314 4283 4301 4284 4618 4202 4149"""
ZONES = [range(32601, 32661, 3), range(32701, 32761, 4), range(25828, 25838), range(23028, 23039), range(26903, 26920, 2),
         range(26705, 26722, 2), range(2222, 2290, 2), range(26929, 26999, 3), range(32100, 32159, 3),
         range(26729, 26799, 4), range(32001, 32059, 4)]

print(f"# PROJ {pyproj.proj_version_str} with Debian's proj-data, by: python3 make-sweep.py > proj-sweep.txt")
print("# EPSG code, then for each point its longitude and latitude on WGS 84, and its x and y.")
known = set(pyproj.get_codes("EPSG", "CRS"))
for code in dict.fromkeys([int(code) for code in NATIONAL.split()] + [code for zones in ZONES for code in zones]):
    if str(code) not in known:
        continue
    crs = CRS.from_epsg(code)
    west, south, east, north = crs.area_of_use.bounds
    east += 360 * (east < west)
    try:
        # Where a datum has shifts but none for a point, PROJ leaves it unshifted, which is no reference.
        shifted = Transformer.from_crs(4326, crs, always_xy=True, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        shifted = None
    usual = Transformer.from_crs(4326, crs, always_xy=True)
    digits = 7 if crs.is_geographic else 1
    words = []
    for u, v in (0.5, 0.5), (0.2, 0.3), (0.8, 0.7):
        lon, lat = round((west + u * (east - west) + 180) % 360 - 180, 2), round(south + v * (north - south), 2)
        # The boxes of the shifts end at hundredths of a degree, and on such an edge either shift is right.
        lon, lat = round(lon + 0.005, 3), round(lat + 0.005, 3)
        x, y = usual.transform(lon, lat)
        if math.isfinite(x) and (shifted is None or math.dist(shifted.transform(lon, lat), (x, y)) < 10**-digits):
            words += [lon, lat, round(x, digits), round(y, digits)]
    if words:
        print(code, *words)
