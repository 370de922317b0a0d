package org.vereda.app.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.app.cli.Programs;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Definition;
import org.vereda.app.format.layer.Geometries;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.layer.Numbers;

/**
 * GDAL writes a point in many CRSs and every format. Vereda must place it as PROJ does, and write
 * it so that PROJ places it there again. The property vereda.codes names other CRSs to try.
 */
@Tag("clients")
class GdalSystemsTest {
  private static final double METRES = 2;

  private static final Pattern STATED_ERROR = Pattern.compile("about (\\d+) m off");
  private static final List<String> LAYERS = List.of("shp", "gpkg", "fgb", "geojson", "csv");
  private static final List<String> RASTERS = List.of("tif", "asc");

  @TempDir Path folder;
  private final Map<String, Double> allowances = new HashMap<>();
  private final Map<String, Coordinate> places = new HashMap<>();
  private final List<String> faults = new ArrayList<>();
  private final Map<String, Integer> outcomes = new TreeMap<>();

  @Test
  void noPointIsMisplacedInSilence() throws Exception {
    Object[] arguments = ("write " + System.getProperty("vereda.codes", "")).split("[ ,]");
    for (String line : Programs.python("gdal_systems.py", folder, arguments).lines().toList()) {
      String[] words = line.split(" ", -1);
      places.put(words[0], point(words, 1));
      for (String name : filesOf(words[0])) {
        try (NoteLog notes = new NoteLog()) {
          readAndWrite(name, point(words, 1), point(words, 3), notes);
        } catch (BadInputException e) {
          count("refused");
          System.out.println(name + ": " + e.getMessage());
        }
      }
    }
    for (String line : Programs.python("gdal_systems.py", folder, "read").lines().toList()) {
      String[] words = line.split(" ", -1);
      double off = metres(point(words, 1), places.get(words[0].replaceFirst("-.*", "")));
      count("written");
      if (!(off <= allowances.get(words[0]))) {
        faults.add("%s is written %.0f m off".formatted(words[0], off));
      }
    }
    System.out.println(places.size() + " CRSs: " + outcomes);
    faults.forEach(System.out::println);
    assertThat(faults.size()).isZero();
    assertThat(outcomes.get("within 2 m")).isGreaterThan(9 * places.size());
  }

  private void readAndWrite(String name, Coordinate place, Coordinate given, NoteLog notes)
      throws IOException {
    DataFile file = new DataFile(folder.resolve("in").resolve(name), null);
    boolean isRaster = name.endsWith(".tif") || name.endsWith(".asc");
    GridCoverage2D raster = isRaster ? file.readRaster() : null;
    SimpleFeatureCollection layer = isRaster ? null : file.readLayer();
    CoordinateReferenceSystem crs =
        Crs.ifReal(
            isRaster
                ? raster.getCoordinateReferenceSystem()
                : layer.getSchema().getCoordinateReferenceSystem());
    if (crs == null) {
      count("GDAL wrote no CRS");
      return;
    }
    Coordinate read = isRaster ? raster.getEnvelope2D().centre() : layer.getBounds().centre();
    Reprojection out = Reprojection.of(name, new Envelope(read), crs, DefaultGeographicCRS.WGS84);
    Reprojection back = Reprojection.of(name, new Envelope(place), DefaultGeographicCRS.WGS84, crs);
    double scale = crs instanceof GeographicCRS ? 111_000 : Definition.metresPerUnit(crs);
    double off =
        Math.max(metres(move(out, read), place), scale * move(back, place).distance(given));
    Matcher stated = STATED_ERROR.matcher(notes.text());
    // Two shifts may each be off by their stated error, in opposite directions.
    double allowed =
        stated.find()
            ? 2 * Double.parseDouble(stated.group(1))
            : notes.text().contains("datum") ? 1000 : METRES;

    count(off <= METRES ? "within 2 m" : "noted");
    if (!(off <= allowed)) {
      faults.add("%s is read %.1f m off. %s".formatted(name, off, notes.text()));
    }
    boolean writesAll = name.contains("gpkg") || name.contains("nameless");
    for (String extension : isRaster ? RASTERS : writesAll ? LAYERS : List.of("shp")) {
      String written = name.replace('.', '_') + "-" + extension + "." + extension;
      allowances.put(written, off <= METRES && Crs.epsgCode(crs).isPresent() ? METRES : allowed);
      DataFile output = new DataFile(folder.resolve("out").resolve(written), null);
      if (isRaster) {
        output.write(raster);
      } else if (!extension.equals("csv")) {
        output.write(layer);
      }
    }
  }

  private List<String> filesOf(String code) {
    return Stream.of(folder.resolve("in").toFile().list())
        .filter(name -> name.matches(code + "-.*\\.(shp|gpkg|fgb|geojson|csv|tif|asc)"))
        .sorted()
        .toList();
  }

  private void count(String outcome) {
    outcomes.merge(outcome, 1, Integer::sum);
  }

  private static Coordinate move(Reprojection reprojection, Coordinate point) {
    return reprojection.apply(Geometries.FACTORY.createPoint(point)).getCoordinate();
  }

  private static Coordinate point(String[] words, int first) {
    return new Coordinate(Numbers.parse(words[first]), Numbers.parse(words[first + 1]));
  }

  private static double metres(Coordinate one, Coordinate other) {
    return Geodesic.WGS84.Inverse(one.y, one.x, other.y, other.x).s12;
  }
}
