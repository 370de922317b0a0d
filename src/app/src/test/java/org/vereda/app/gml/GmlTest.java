package org.vereda.app.gml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.WKTReader2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.vereda.BadInputException;
import org.vereda.app.format.layer.LayerBuilder;

class GmlTest {
  @ParameterizedTest
  @EnumSource
  void everyKindOfGeometryComesBack(Gml version) throws IOException, ParseException {
    for (String wkt :
        List.of(
            "POINT Z(1 2 3)",
            "LINESTRING (0 0, 1 1)",
            "POLYGON Z((0 0 1, 9 0 2, 0 9 3, 0 0 1), (1 1 1, 1 2 1, 2 1 1, 1 1 1))",
            "MULTIPOINT ((1 2), (3 4))",
            "MULTILINESTRING Z((0 0 5, 1 1 6), (2 2 7, 3 3 8))",
            "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
            "GEOMETRYCOLLECTION (POINT (1 2), MULTIPOINT ((3 4)))")) {
      Geometry back = geometry(read(write(version, new WKTReader().read(wkt))));
      assertThat(new WKTWriter(3).write(back)).isEqualTo(wkt);
    }
  }

  @ParameterizedTest
  @EnumSource
  void coordinatesComeBackBitForBit(Gml version) throws IOException {
    var random = new Random(1);
    Coordinate[] points = new Coordinate[2000];
    for (int i = 0; i < points.length; i++) {
      double scale = Math.pow(10, random.nextInt(40) - 20);
      points[i] = new Coordinate(scale * random.nextGaussian(), scale * random.nextGaussian());
    }
    Geometry line = new GeometryFactory().createLineString(points);
    assertThat(geometry(read(write(version, line))).getCoordinates()).isEqualTo(points);
  }

  @Test
  void gml3KeepsArcsAndGml2DrawsChords() throws IOException, ParseException {
    Geometry halfDisc =
        new WKTReader2(1e-5)
            .read(
                "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0),(2 0,0 0))))");
    String arcs = write(Gml.V3_1, halfDisc);
    String chords = write(Gml.V2, halfDisc);

    assertThat(arcs)
        .contains(
            "<gml:Ring><gml:curveMember><gml:Curve srsDimension=\"2\"><gml:segments>"
                + "<gml:ArcString interpolation=\"circularArc3Points\">"
                + "<gml:posList>0.0 0.0 1.0 1.0 2.0 0.0</gml:posList>");
    assertThat(chords).doesNotContain("Arc");
    for (String gml : List.of(arcs, chords)) {
      assertThat(geometry(read(gml)).getArea()).isCloseTo(Math.PI / 2, withinPercentage(0.05));
    }
  }

  @Test
  void awkwardNamesAndControlCharactersStillMakeXml() throws IOException {
    var layer = new LayerBuilder();
    layer.set("2 lanes", "a\u0000b");
    layer.set("2_lanes", "c\r\nd ");
    layer.set("boundedBy", 1);
    layer.add(null, null);
    var out = new ByteArrayOutputStream();
    Gml.V2.write(layer.build(null), out);

    SimpleFeature back = DataUtilities.first(read(out.toString(UTF_8)));
    assertThat(back.getAttribute("_2_lanes")).isEqualTo("a\uFFFDb");
    assertThat(back.getAttribute("_2_lanes_1")).isEqualTo("c\r\nd ");
    assertThat(back.getAttribute("boundedBy_1")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <Point srsName='EPSG:4326'><pos>10 50</pos></Point>                       | POINT (10 50)
          <Point srsName='urn:ogc:def:crs:EPSG::4326'><pos>50 10</pos></Point>      | POINT (10 50)
          <Point srsName='urn:x-ogc:def:crs:EPSG:6.6:4326'><pos>50 10</pos></Point> | POINT (10 50)
          <Point srsName='urn:ogc:def:crs:OGC:1.3:CRS84'><pos>10 50</pos></Point>   | POINT (10 50)
          <Point srsName='http://www.opengis.net/def/crs/EPSG/0/3035'><pos>2 1</pos></Point> | POINT (1 2)
          <Point srsName='urn:ogc:def:crs:EPSG::32633'><pos>1 2</pos></Point>       | POINT (1 2)
          <Point><coord><X>1</X><Y>2</Y></coord></Point>                            | POINT (1 2)
          <LineString><coordinates>1, 2 3, 4</coordinates></LineString>  | LINESTRING (1 2, 3 4)
          <LineString><pos>1 2</pos><pos>3 4</pos></LineString>          | LINESTRING (1 2, 3 4)
          <LineString><coordinates decimal=',' cs=' ' ts=';'>1,5 2;3 4</coordinates></LineString> | LINESTRING (1.5 2, 3 4)
          <MultiPoint><pointMembers><Point><pos>1 2</pos></Point><Point><pos>3 4</pos></Point></pointMembers></MultiPoint> | MULTIPOINT ((1 2), (3 4))
          <Surface><patches><PolygonPatch><exterior><LinearRing><posList>0 0 1 0 0 1 0 0</posList></LinearRing></exterior></PolygonPatch></patches></Surface> | POLYGON ((0 0, 1 0, 0 1, 0 0))
          """)
  void otherWritersSpellingsAreRead(String gml, String wkt) throws IOException {
    assertThat(geometry(read(collection(gml))).toText()).isEqualTo(wkt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <Point><pos>1 x</pos></Point>                         | x is not a number
          <Point><pos>1 NaN</pos></Point>                       | not finite
          <Point srsName='EPSG:1'><pos>1 2</pos></Point>        | is not known
          <LineString><posList>1 2 3</posList></LineString>     | srsDimension
          <Solid/>                                              | Solid where a geometry belongs
          <MultiPoint><pointMember href='#a'/></MultiPoint>     | given by link
          <Polygon><exterior><LinearRing><posList>0 0 1 0 0 1</posList></LinearRing></exterior></Polygon> | not closed
          <MultiPoint srsName='EPSG:4326'><pointMember><Point srsName='EPSG:3857'/></pointMember></MultiPoint> | one CRS
          """)
  void faultIsNamed(String gml, String complaint) {
    assertThatThrownBy(() -> read(collection(gml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  private static String collection(String geometry) {
    return "<FeatureCollection><member><f><at>%s</at></f></member></FeatureCollection>"
        .formatted(geometry);
  }

  private static String write(Gml version, Geometry geometry) throws IOException {
    var layer = new LayerBuilder();
    layer.add(null, geometry);
    var out = new ByteArrayOutputStream();
    version.write(layer.build(null), out);
    return out.toString(UTF_8);
  }

  private static SimpleFeatureCollection read(String gml) throws IOException {
    return Gml.read(new ByteArrayInputStream(gml.getBytes(UTF_8)));
  }

  private static Geometry geometry(SimpleFeatureCollection features) {
    return (Geometry) DataUtilities.first(features).getDefaultGeometry();
  }
}
