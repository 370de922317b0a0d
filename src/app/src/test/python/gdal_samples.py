"""Has GDAL write one terrain and one hut in many forms, into the current folder."""

import json
import os
import sys

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()
UTM = "EPSG:32616"
OTHER_UNITS = {"degrees": "EPSG:4326", "feet": "EPSG:2274", "mercator": "EPSG:3857"}


def write_layers():
    hut = {
        "type": "Feature",
        "properties": {"NAME": "Café 山"},
        "geometry": {"type": "Point", "coordinates": [-84.243, 36.606]},
    }
    with open("hut.geojson", "w", encoding="utf-8") as out:
        json.dump(hut, out)

    def convert(path, options):
        gdal.VectorTranslate(path, "hut.geojson", options=options)

    for unit, crs in {"metres": UTM, **OTHER_UNITS}.items():
        for extension in ("geojson", "gpkg", "fgb"):
            convert(f"layers/{unit}.{extension}", f"-t_srs {crs}")
        convert(f"layers/{unit}.shp", f"-t_srs {crs} -lco ENCODING=UTF-8")
    convert("layers/chinese.shp", "-lco ENCODING=CP936 -dim XYZM")
    convert("layers/zipped.shp.zip", f"-t_srs {UTM} -lco ENCODING=UTF-8")
    convert("layers/measured.gpkg", "-dim XYZM -nlt MULTIPOINTZM")
    convert("layers/lines.geojsons", "-f GeoJSONSeq")
    convert("/vsigzip/layers/gzipped.geojson.gz", "-f GeoJSON")
    convert("layers/xy.csv", f"-t_srs {UTM} -lco GEOMETRY=AS_XY -lco SEPARATOR=SEMICOLON")
    convert("layers/wkt.csv", f"-t_srs {UTM} -lco GEOMETRY=AS_WKT -lco WRITE_BOM=YES")
    convert("project.gpkg", "-nln hut")
    convert("project.gpkg", "-nln old -update")


def write_rasters(source):
    # Heights in quarters of a metre, so that every type of cell holds them exactly.
    window = f"-t_srs {UTM} -te 744500 4052500 747500 4055500"
    dem = gdal.Warp("dem.tif", source, options=f"{window} -tr 25 25 -r cubic -ot Float32")
    heights = numpy.round(dem.ReadAsArray() * 4) / 4
    heights[:5, :5] = -9999
    dem.GetRasterBand(1).WriteArray(heights)
    dem.GetRasterBand(1).SetNoDataValue(-9999)

    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    for name, options in {
        "tiled.tif": "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32 -co COMPRESS=DEFLATE",
        "big.tif": "-co BIGTIFF=YES -co COMPRESS=LZW -co PREDICTOR=3",
        "cloud.tif": "-of COG -co COMPRESS=ZSTD",
        "double.tif": "-ot Float64 -b 1 -b 1 -co ENDIANNESS=BIG",
        "point.tif": "-mo AREA_OR_POINT=Point",
        "masked.tif": "-mask mask,1 -a_nodata none",
        "world.tif": "-co PROFILE=BASELINE -co TFW=YES",
        "noted.tiff": "-co PROFILE=BASELINE -co TFW=YES",
        "scaled.tif": "-ot UInt16 -scale 100 101 0 4 -a_scale 0.25 -a_offset 100 -a_nodata 0",
        "ascii.asc": "",
    }.items():
        gdal.Translate("rasters/" + name, dem, options=options)
    gdal.Translate("rasters/points.xyz", dem, options="-of XYZ -srcwin 5 0 115 120")
    for name in ("world", "points"):
        with open(f"rasters/{name}.prj", "w") as out:
            out.write(osr.SpatialReference(dem.GetProjection()).ExportToWkt(["FORMAT=WKT1_ESRI"]))
    south_up = gdal.Translate("rasters/south-up.tif", dem)
    south_up.SetGeoTransform([744500, 25, 0, 4052500, 0, 25])
    south_up.GetRasterBand(1).WriteArray(heights[::-1])

    area = "-te_srs EPSG:4326 -te -84.268 36.587 -84.237 36.611 -ts 110 110 -r cubic -ot Float32"
    gdal.Warp("resampled/oblong.tif", source, options=f"{window} -tr 20 30 -r cubic -ot Float32")
    for unit, crs in OTHER_UNITS.items():
        warped = gdal.Warp(f"resampled/{unit}.tif", source, options=f"{area} -t_srs {crs}")
        if unit == "feet":
            warped.GetRasterBand(1).WriteArray(warped.ReadAsArray() / 0.3048)


for folder in ("layers", "rasters", "resampled"):
    os.mkdir(folder)
write_layers()
write_rasters(sys.argv[1])
