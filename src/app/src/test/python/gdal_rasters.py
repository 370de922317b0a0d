"""Has GDAL write rasters in many ways into a folder, and beside each what GDAL reads from it.

NAME.expected holds doubles: columns, rows, GDAL's six numbers of position, and then the cells.
"""
import gzip
import itertools
import os
import sys
import zipfile

import numpy as np
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()
os.chdir(sys.argv[1])
random = np.random.default_rng(1)
TYPES = ["Byte", "UInt16", "Int16", "UInt32", "Int32", "UInt64", "Int64", "Float32", "Float64"]
TILES = ["TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"]
LAYOUTS = {
    "strips": ["BLOCKYSIZE=7"],
    "tiles": TILES,
    "bigendian": TILES + ["ENDIANNESS=BIG", "BIGTIFF=YES"],
    "pixels": ["INTERLEAVE=PIXEL", "ENDIANNESS=BIG"],
    "planes": TILES + ["INTERLEAVE=BAND"],
}


def cells(kind, shape, bits=0):
    dtype = np.dtype(gdal_array.GDALTypeCodeToNumericTypeCode(gdal.GetDataTypeByName(kind)))
    if dtype.kind == "f":
        values = random.normal(0, 900, shape).astype(dtype)
    else:
        span = np.iinfo(dtype)
        values = random.integers(span.min, 2**bits if bits else span.max, shape, dtype)
    values[5:12] = values[5, 0]
    return values


def create(name, kind="Int16", options=(), bands=1, shape=(50, 70), bits=0, corner=(0, 0), size=10):
    raster = gdal.GetDriverByName("GTiff").Create(
        name, shape[1], shape[0], bands, gdal.GetDataTypeByName(kind), list(options))
    raster.SetGeoTransform((500000 + 10 * corner[0], size, 0, 5200000 - 10 * corner[1], 0, -size))
    raster.SetProjection(osr.GetUserInputAsWKT("EPSG:32633"))
    for band in range(bands if "SPARSE_OK=YES" not in options else 0):
        raster.GetRasterBand(band + 1).WriteArray(cells(kind, shape, bits))
    return raster


def expect(name, source=None):
    raster = gdal.Open(source or name)
    band = raster.GetRasterBand(1)
    values = band.ReadAsArray().astype("f8") * (band.GetScale() or 1) + (band.GetOffset() or 0)
    values[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    head = [raster.RasterXSize, raster.RasterYSize, *raster.GetGeoTransform()]
    np.concatenate([head, values.ravel()]).astype(">f8").tofile(name + ".expected")


def plain(name, *arguments, **options):
    create(name, *arguments, **options)
    expect(name)


def count_bands(layout):
    return 2 if layout in ("pixels", "planes") else 1


def encodings():
    packings = ["NONE", "PACKBITS", "LZW", "DEFLATE", "ZSTD"]
    for kind, packing, layout in itertools.product(TYPES, packings, LAYOUTS):
        predictors = [1, 2, 3] if "Float" in kind else [1, 2]
        for predictor in [1] if packing in packings[:2] else predictors:
            # Some versions of libtiff spoil big-endian files under the floating-point predictor.
            order = [it for it in LAYOUTS[layout] if predictor != 3 or it != "ENDIANNESS=BIG"]
            plain(f"{kind}-{packing}-{predictor}-{layout}.tif", kind,
                  [f"COMPRESS={packing}", f"PREDICTOR={predictor}"] + order, count_bands(layout))
    sizes = [("Byte", 1), ("Byte", 2), ("Byte", 7), ("UInt16", 12), ("UInt32", 19), ("Float32", 16)]
    for (kind, bits), layout in itertools.product(sizes, LAYOUTS):
        plain(f"{bits}bits-{layout}.tif", kind, [f"NBITS={bits}", "COMPRESS=LZW"] + LAYOUTS[layout],
              count_bands(layout), bits=bits)
    for packing in ["NONE", "LZW", "DEFLATE", "PACKBITS"]:
        plain(f"wide-{packing}.tif", "Float32", [f"COMPRESS={packing}", "BLOCKYSIZE=300"],
              shape=(300, 1100))
    plain("signed-bytes.tif", "Byte", ["PIXELTYPE=SIGNEDBYTE"])
    plain("white.tif", "Byte", ["PHOTOMETRIC=MINISWHITE"])
    plain("jpeg-tiles.tif", "Byte", ["COMPRESS=JPEG"] + TILES)
    plain("jpeg-strips.tif", "Byte", ["COMPRESS=JPEG", "BLOCKYSIZE=16"])
    for packing in ["LERC", "LZMA"]:
        create(f"refused-{packing}.tif", options=[f"COMPRESS={packing}"])
    create("refused-complex.tif", "CInt16", ["SPARSE_OK=YES"])


def masks():
    for kind, mark in [("Int16", None), ("Int16", -9999), ("Float32", 0.1), ("Float32", np.nan)]:
        name = f"sparse-{kind}-{mark}.tif"
        raster = create(name, kind, TILES + ["SPARSE_OK=YES", "COMPRESS=DEFLATE"])
        if mark is not None:
            raster.GetRasterBand(1).SetNoDataValue(mark)
        raster.GetRasterBand(1).WriteArray(cells(kind, (20, 20)), 10, 10)
        raster = None
        expect(name)
    for name, options in {"raw-tiles": TILES, "raw-strips": ["BLOCKYSIZE=8", "ENDIANNESS=BIG"],
                          "raw-centres": TILES + ["BIGTIFF=YES"],
                          "lzw": TILES + ["COMPRESS=LZW"]}.items():
        raster = create(f"sparse-{name}.tif", options=options + ["SPARSE_OK=YES"])
        raster.SetMetadataItem("AREA_OR_POINT", "Point" if name == "raw-centres" else "Area")
        raster.GetRasterBand(1).WriteArray(cells("Int16", (20, 20)), 10, 10)
        raster = None
        expect(f"sparse-{name}.tif")
    for internal, overviews in itertools.product(["YES", "NO"], [[], [2, 4]]):
        name = f"mask-{internal}-{len(overviews)}.tif"
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", internal)
        raster = create(name, options=TILES)
        raster.BuildOverviews("NEAREST", overviews)
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        raster.GetRasterBand(1).GetMaskBand().WriteArray(255 * cells("Byte", (50, 70), 1))
        raster = None
        expect(name)
    for kind, layout in itertools.product(["Byte", "UInt16"], ["pixels", "planes"]):
        plain(f"alpha-{kind}-{layout}.tif", kind, ["ALPHA=YES"] + LAYOUTS[layout], 2, bits=2)
    gdal.Translate("cog.tif", "mask-YES-0.tif", format="COG")
    expect("cog.tif")


def mark_no_data(raster, mark):
    raster.GetRasterBand(1).SetNoDataValue(mark)


def describe(raster, scale, mark):
    band = raster.GetRasterBand(1)
    band.SetScale(scale)
    band.SetOffset(7)
    band.SetNoDataValue(mark)


def sidecars():
    describe(create("scaled.tif", bits=3, kind="Byte"), 0.1, 3)
    describe(create("overruled.tif", bits=3, kind="Byte"), 0.1, 3)
    raster = gdal.Open("overruled.tif")
    describe(raster, 0.5, 4)
    raster.SetGeoTransform((1000, 5, 0, 9000, 0, -2))
    raster = None
    # A file that is open for reading gets these in an .aux.xml file.
    create("aux-no-data.tif", bits=3)
    mark_no_data(gdal.Open("aux-no-data.tif"), 4)
    create("aux-scaled.tif", bits=3)
    raster = gdal.Open("aux-scaled.tif")
    describe(raster, 0.5, 4)
    raster.GetRasterBand(1).SetUnitType("ft")
    raster = create("heights.tif")
    raster.SetProjection(osr.GetUserInputAsWKT("EPSG:26913+6360"))
    describe(raster, 0.1, 3)
    raster = create("feet.tif")
    raster.GetRasterBand(1).SetUnitType("ft")
    raster = None
    create("centres.tif").SetMetadataItem("AREA_OR_POINT", "Point")
    create("south-up.tif").SetGeoTransform((500000, 10, 0, 5200000, 0, 10))
    gdal.Translate("baseline.tif", "scaled.tif", creationOptions=["PROFILE=BASELINE"])
    gdal.Translate("world.tif", "centres.tif", creationOptions=["PROFILE=BASELINE", "TFW=YES"])
    os.remove("world.tif.aux.xml")
    gdal.Translate("scaled.asc", "scaled.tif")
    gdal.Translate("wide.asc", create("/vsimem/wide.tif", shape=(20, 700)))
    gdal.Translate("grid.txt", "centres.tif", format="AAIGrid")
    gdal.Translate("points.xyz", "centres.tif")
    for name in ["scaled.tif", "overruled.tif", "centres.tif", "south-up.tif", "baseline.tif",
                 "world.tif", "scaled.asc", "wide.asc", "grid.txt", "points.xyz", "heights.tif",
                 "aux-no-data.tif", "aux-scaled.tif"]:
        expect(name)


def archives():
    heights = cells("Int16", (1201, 1201))
    heights[3, 4] = -32768
    heights.astype(">i2").tofile("S03W071.hgt")
    expect("S03W071.hgt")
    for name, *others in [["S03W071.hgt"], ["world.tif", "world.tfw"],
                          ["scaled.asc", "scaled.asc.aux.xml"], ["grid.txt"], ["wide-NONE.tif"]]:
        with zipfile.ZipFile(name + ".zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for part in [name] + others:
                archive.write(part, "folder/" + part)
            archive.writestr("folder/readme.txt", "Heights")
        expect(name + ".zip", name)
    with open("wide-NONE.tif", "rb") as raster, gzip.open("wide.tif.gz", "wb") as packed:
        packed.write(raster.read())
    expect("wide.tif.gz", "wide-NONE.tif")


def mosaics():
    os.mkdir("tiles")
    tiles = [f"tiles/{i}.tif" for i in range(4)]
    for name, corner in zip(tiles, [(0, 0), (69, 0), (-30, 300), (50, 30)]):
        mark_no_data(create(name, "Byte", corner=corner, bits=3), 2)
    mark_no_data(create("coarse.tif", "Byte", corner=(100, 0), size=15, bits=3), 2)
    gdal.BuildVRT("tiles.vrt", tiles)
    gdal.BuildVRT("mixed.vrt", [tiles[0], "coarse.tif"], resolution="highest")
    gdal.Translate("nested.vrt", "tiles.vrt", srcWin=(35, 5, 80, 60))
    gdal.Translate("scaled.vrt", "scaled.tif")
    gdal.Translate("stretched.vrt", "centres.tif", outputType=gdal.GDT_Int16,
                   scaleParams=[[0, 400, 0, 100]])
    for name in ["tiles", "mixed", "nested", "scaled", "stretched"]:
        expect(name + ".vrt")
    expect("tiles", "tiles.vrt")
    gdal.Warp("refused-Warped.vrt", "scaled.tif", dstSRS="EPSG:4326")


def large():
    """Too large for the reader's cache. A cell is its column plus three times its row."""
    values = (np.arange(9000) + 3 * np.arange(4000)[:, None]).astype("i2")
    for rows in [1, 4000]:
        options = ["COMPRESS=LZW", "PREDICTOR=2", f"BLOCKYSIZE={rows}", "SPARSE_OK=YES"]
        raster = create(f"large-{rows}.tif", options=options, shape=values.shape)
        raster.GetRasterBand(1).WriteArray(values)


for step in [encodings, masks, sidecars, archives, mosaics, large]:
    step()
