package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.app.format.Layers.column;
import static org.vereda.app.format.Layers.wkt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkb;
import org.vereda.app.format.layer.Wkt;

/** The formats that walkers and surveyors bring. */
class FieldFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gpx", "kml", "kmz", "gpx.gz"})
  void textStaysTextAndNumbersStayNumbers(String extension) throws IOException {
    String markup = "</name><script>x&amp;y</script>]]><!-- \"山\" 🙂";
    LayerBuilder layer = new LayerBuilder();
    for (String text : List.of(markup, "007", "1e5", "bell\u0007")) {
      layer.set("name", text);
      layer.set("Höhe (m)", text);
      layer.set("cost", 1e-9);
      layer.set("ok", true);
      layer.add(null, new Wkt().read("LINESTRING Z (0.0000001 42.5 1300.5, 1.6 42.6 0)"));
    }
    DataFile file = new DataFile(folder.resolve("a." + extension), null);
    file.write(layer.build(DefaultGeographicCRS.WGS84));

    SimpleFeatureCollection read = file.readLayer();
    assertThat(column(read, "name"))
        .containsExactly(markup, "007", "1e5", "bell\uFFFD")
        .isEqualTo(column(read, "Höhe (m)"));
    assertThat(column(read, "cost")).containsOnly(1e-9);
    assertThat(column(read, "ok")).containsOnly(true);
    assertThat(wkt(read)).containsOnly("LINESTRING Z(0.0000001 42.5 1300.5, 1.6 42.6 0)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpx", "kml"})
  void projectedResultIsWrittenInDegreesAndOneWithNoCrsIsRefused(String extension)
      throws IOException {
    DataFile file = new DataFile(folder.resolve("a." + extension), null);
    file.write(Layers.geoJson("{'crs':'EPSG:32631','type':'Point','coordinates':[500000,0]}"));
    assertThat(file.readLayer().getBounds().centre().distance(new Coordinate(3, 0)))
        .isLessThan(1e-9);
    assertThatThrownBy(() -> file.write(Layers.ofWkt("POINT (1 2)")))
        .hasMessageContaining("no CRS");
  }

  @Test
  void gpxWithSeveralKindsNeedsTheNameOfOne() throws IOException {
    Path file =
        write(
            "a.gpx",
            """
            <gpx><wpt lat="1" lon="2"><ele>3</ele><name>12</name></wpt>
            <trk><trkseg><trkpt lat="0" lon="0"/><trkpt lat="1" lon="0"/></trkseg><trkseg/>
            <trkseg><trkpt lat="2" lon="0"/><trkpt lat="3" lon="0"/></trkseg></trk></gpx>""");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("waypoints, tracks");
    assertThat(wkt(read(file + ":tracks")))
        .containsExactly("MULTILINESTRING ((0 0, 0 1), (0 2, 0 3))");
    assertThat(wkt(read(file + ":waypoints"))).containsExactly("POINT Z(2 1 3)");
    assertThat(column(read(file + ":waypoints"), "name")).containsExactly("12");
  }

  @Test
  void kmlIsReadAsGoogleEarthSavesIt() throws IOException {
    String document =
        """
        <?xml version="1.0" encoding="ISO-8859-2"?>
        <kml><Document><Folder><name>Lakes</name><Placemark><name>Łódź</name><Polygon>
        <innerBoundaryIs><LinearRing><coordinates>1,1 2,1 1,2</coordinates></LinearRing></innerBoundaryIs>
        <outerBoundaryIs><LinearRing><coordinates>0,0,0 9, 0, 0
          0,9,0 0,0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>
        <Placemark><gx:Track><gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track></Placemark>
        <Placemark><Point><altitudeMode>relativeToGround</altitudeMode><coordinates>1,2,30</coordinates></Point></Placemark>
        </Document></kml>""";
    Path file =
        Files.write(folder.resolve("a.kml"), document.getBytes(Charset.forName("ISO-8859-2")));
    assertThat(wkt(read(file)))
        .containsExactly(
            "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))",
            "LINESTRING Z(1 2 3, 4 5 6)",
            "POINT (1 2)");
    assertThat(column(read(file + ":lakes"), "name")).containsExactly("Łódź");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpx", "kml", "vrt"})
  void xmlMayNeitherNestWithoutEndNorDefineEntities(String root) throws IOException {
    Path secret = write("other.txt", "not for the layer");
    String entity =
        "<!DOCTYPE %1$s [<!ENTITY e SYSTEM '%2$s'>]><%1$s><name>&e;</name></%1$s>"
            .formatted(root, secret.toUri());
    for (var fault :
        Map.of(entity, "not XML", ("<" + root + ">").repeat(100_000), "vereda.limit.nesting")
            .entrySet()) {
      DataFile file = new DataFile(write("a." + root, fault.getKey()), null);
      assertThatThrownBy(root.equals("vrt") ? file::readRaster : file::readLayer)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(fault.getValue());
    }
  }

  @Test
  void workbookIsReadFromItsOneSheetOfPlaces() throws IOException {
    SimpleFeatureCollection huts =
        read(Workbooks.write(folder.resolve("a.xlsx"), Workbooks.HUTS.getBytes(UTF_8)));
    assertThat(wkt(huts)).containsExactly("POINT (1.125 42)", "POINT (-1.5 42.5)");
    assertThat(column(huts, "hut code")).containsExactly("007", null);
    assertThat(column(huts, "built")).containsExactly("2024-01-01", null);
    assertThat(Layers.epsg(huts)).isEqualTo(4326);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "47°15'36\"N | 47.26", "47° 15′ 36″ S | -47.26", "S47º15.6' | -47.26", "47 15 36 N | 47.26",
            "47:15:36 | 47.26",
        "47d15m36s | 47.26", "47d15m36sS | -47.26", "-0°30' | -0.5", "47,26°N | 47.26",
            "47.26S | -47.26",
        "47°15'36'' | 47.26", "47°15'36,0\" n | 47.26"
      })
  void latitudeIsReadInDegreesMinutesAndSeconds(String text, double degrees) throws IOException {
    assertThat(latitude(text)).isCloseTo(degrees, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"47°15'E", "47°75'N", "-47°15'N", "91°N", "47.5°15'N", "N47°S", "471536N"})
  void impossibleLatitudeIsRefused(String text) {
    assertThatThrownBy(() -> latitude(text)).hasMessageContainingAll("line 2", "not a latitude");
  }

  @Test
  void curvesBecomeChordsOnTheirCircle() throws IOException {
    ByteBuffer wkb = ByteBuffer.allocate(200);
    // A curved polygon of one compound ring: a clockwise half circle, and its diameter.
    wkb.put((byte) 0)
        .putInt(10)
        .putInt(1)
        .put((byte) 0)
        .putInt(9)
        .putInt(2)
        .put((byte) 0)
        .putInt(8)
        .putInt(3);
    DoubleStream.of(-5, 0, 3, 4, 5, 0).forEach(wkb::putDouble);
    wkb.put((byte) 0).putInt(2).putInt(2);
    DoubleStream.of(5, 0, -5, 0).forEach(wkb::putDouble);
    Geometry half = Wkb.read(wkb.flip());
    assertThat(half.getArea()).isCloseTo(Math.PI * 25 / 2, withinPercentage(0.006));
    assertThat(half.getCoordinates())
        .allSatisfy(it -> assertThat(Math.hypot(it.x, it.y)).isCloseTo(5, within(1e-12)));
    assertThat(half.getEnvelopeInternal().getMinY()).isZero();
  }

  @Test
  void geoJsonIdIsAnAttributeUnlessAPropertyHasItsName() throws IOException {
    String features =
        "[{'id':'hut-17','geometry':null,'properties':{'a':1}},{'geometry':null,'properties':{'%s':2}}]";
    assertThat(column(Layers.geoJson(features.formatted("b")), "id"))
        .containsExactly("hut-17", null);
    assertThat(column(Layers.geoJson(features.formatted("id")), "id")).containsExactly(null, 2);
  }

  private double latitude(String text) throws IOException {
    return read(write("a.csv", "lon\tlat\n1\t\"" + text.replace("\"", "\"\"") + "\"\n"))
        .getBounds()
        .getMinY();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static SimpleFeatureCollection read(Object name) throws IOException {
    return DataFile.parse(name.toString()).readLayer();
  }
}
