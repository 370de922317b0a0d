"""Puts a point in many CRSs into every format with GDAL, and places Vereda's files with PROJ.

FOLDER write [CODE...]: fills FOLDER/in, and prints each code, longitude, latitude, x and y.
FOLDER read: prints the name, longitude and latitude of each file in FOLDER/out.
"""
import math
import os
import sys

from osgeo import gdal, ogr, osr

CODES = """
4326 4258 4269 4267 4230 4277 4283 7844 4167 4612 6668 4674 4617 4490 4807 4148 4314 4284 3857 3395
4087 6933 8857 3035 3034 3413 3031 3976 3995 3571 5041 32661 32633 32718 32601 32760 25832 25830
23030 23033 27700 29902 29903 2157 2154 27572 27561 3946 28992 31370 3812 2169 31467 31468 5243
4647 2056 21781 31287 31255 31259 3416 5514 2065 23700 2180 2178 3844 3765 3794 2100 3003 3004 6707
3763 20790 27493 3006 3021 3067 2393 25833 5105 3057 3301 3059 3346 28407 5254 2039 22992 26191
2048 2053 22234 21037 20137 30731 26913 26710 2232 2263 2229 2277 6539 26931 32040 5070 3310 3338
3083 3347 3978 2953 3005 3161 6372 32161 31983 22523 29193 5880 24879 22185 5347 3116 9377 5361
28355 7856 20255 3577 3112 3111 2193 27200 3460 6677 2451 30169 5174 5179 5186 4547 2436 2326 3826
3414 3375 3168 29873 24047 3405 23845 3123 24378 7755 2314
""".split()
LAYERS = {"shp": "ESRI Shapefile", "gpkg": "GPKG", "fgb": "FlatGeobuf",
          "geojson": "GeoJSON", "csv": "CSV"}

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
os.chdir(sys.argv[1])


def system(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


WGS84 = system("EPSG:4326")


def write_layer(name, crs, x, y):
    extension = name.split(".")[1]
    options = ["GEOMETRY=AS_WKT"] if extension == "csv" else []
    source = ogr.GetDriverByName(LAYERS[extension]).CreateDataSource(name)
    layer = source.CreateLayer("point", crs, ogr.wkbPoint, options)
    layer.CreateField(ogr.FieldDefn("id"))
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({x!r} {y!r})"))
    layer.CreateFeature(feature)
    if extension == "csv":
        with open(name[:-3] + "prj", "w", encoding="utf-8") as prj:
            prj.write(crs.ExportToWkt())


def write_raster(name, crs, x, y, *options):
    raster = gdal.GetDriverByName("MEM").Create("", 2, 2)
    size = 1e-4 if crs.IsGeographic() else 10
    raster.SetGeoTransform((x - size, size, 0, y + size, 0, -size))
    raster.SetSpatialRef(crs)
    gdal.Translate(name, raster, creationOptions=list(options))


def write(code):
    crs = system(f"{'EPSG' if int(code) < 32768 else 'ESRI'}:{code}")
    area = crs.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    lon = (area.west_lon_degree + 0.55 * width + 180) % 360 - 180
    lat = 0.45 * area.south_lat_degree + 0.55 * area.north_lat_degree
    x, y, _ = osr.CoordinateTransformation(WGS84, crs).TransformPoint(lon, lat)
    # Under another name and with no code, a CRS has to be read from its parameters.
    text = crs.ExportToWkt(["FORMAT=WKT2_2019"])
    nameless = system(text[:text.rindex(",ID[")].replace(crs.GetName(), "unnamed", 1) + "]")
    jobs = [(write_layer, f"{extension}.{extension}", crs) for extension in LAYERS] + [
        (write_layer, "nameless.fgb", nameless),
        (write_raster, "tif.tif", crs),
        (write_raster, "grid.asc", crs),
        (write_raster, "nameless.tif", nameless),
        (write_raster, "esri.tif", crs, "GEOTIFF_KEYS_FLAVOR=ESRI_PE")]
    for writer, name, described, *options in jobs:
        name = f"in/{code}-{name}"
        try:
            writer(name, described, x, y, *options)
        except RuntimeError:
            # The format cannot describe this CRS.
            if os.path.exists(name):
                os.remove(name)
    print(code, lon, lat, x, y)


def place(name):
    try:
        source = gdal.OpenEx(name)
        if source.RasterCount:
            crs = source.GetSpatialRef()
            point = gdal.ApplyGeoTransform(source.GetGeoTransform(), 1, 1)
        else:
            layer = source.GetLayer()
            feature = layer.GetNextFeature()
            crs, point = layer.GetSpatialRef(), feature.GetGeometryRef().GetPoint_2D()
        return osr.CoordinateTransformation(crs, WGS84).TransformPoint(*point)[:2]
    except (RuntimeError, TypeError, ValueError):
        return math.nan, math.nan


if sys.argv[2] == "write":
    os.mkdir("in")
    os.mkdir("out")
    for each in sys.argv[3:] or CODES:
        try:
            write(each)
        except RuntimeError:
            # PROJ itself may lack a CRS that was named for a longer run.
            if each in CODES:
                raise
else:
    for each in sorted(os.listdir("out")):
        if each.split(".")[-1] in [*LAYERS, "tif", "asc"]:
            print(each, *place("out/" + each))
