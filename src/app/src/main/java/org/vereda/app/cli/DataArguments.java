package org.vereda.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.BadInputException;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkt;
import org.vereda.wps.layer.Numbers;

/** What may be given for a layer or a raster: a file, standard input, or geometries typed out. */
final class DataArguments {
  private static final Pattern NUMBERS = Pattern.compile("[\\d\\s,;.eE+-]*\\d[\\d\\s,;.eE+-]*");

  private DataArguments() {}

  static SimpleFeatureCollection layer(List<String> values, InputStream in) throws IOException {
    if (values.stream().allMatch(DataArguments::isTyped)) {
      Wkt wkt = new Wkt();
      LayerBuilder layer = new LayerBuilder();
      values.forEach(
          value -> layer.add(null, wkt.read(Wkt.resembles(value) ? value : point(value))));
      return layer.build(wkt.crs());
    }
    String name = only(values);
    return name.equals("-") ? GeoJson.read(in) : DataFile.parse(name).readLayer();
  }

  static GridCoverage2D raster(List<String> values) throws IOException {
    List<DataFile> files = values.stream().map(DataFile::parse).toList();
    return files.size() == 1 ? files.get(0).readRaster() : DataFile.readMosaic(files);
  }

  /** Whether a value is meant as coordinates or as WKT, rather than as the name of a file. */
  static boolean isTyped(String value) {
    return NUMBERS.matcher(value).matches() || Wkt.resembles(value);
  }

  private static String point(String value) {
    String[] ordinates = value.split(",", -1);
    if (ordinates.length < 2
        || ordinates.length > 3
        || Arrays.stream(ordinates).map(Numbers::parse).anyMatch(number -> number.isNaN())) {
      throw new BadInputException(
          value + " is not a point. Give x,y with decimal points, easting or longitude first.");
    }
    return "POINT (" + String.join(" ", ordinates) + ")";
  }

  private static String only(List<String> values) {
    if (values.size() > 1) {
      throw new BadInputException(
          "it takes one file, and was given " + String.join(" and ", values) + ". Merge them.");
    }
    return values.get(0);
  }
}
