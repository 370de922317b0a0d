package org.vereda.app.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.app.format.Layers.column;
import static org.vereda.app.format.Layers.epsg;
import static org.vereda.app.format.Layers.geoJson;
import static org.vereda.app.format.Layers.wkt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;

class GeoJsonTest {
  private static final String POINT = "{'type':'Point','coordinates':[1,2]}";
  private static final String FEATURE = "{'type':'Feature','geometry':" + POINT + "}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        POINT,
        FEATURE,
        "[" + FEATURE + "]",
        "\u001e" + FEATURE + "\n",
        "\uFEFF{'features':[" + FEATURE + "],'type':'FeatureCollection'}",
        "{'properties':{'title':'huts'},'features':[" + FEATURE + "]}",
        "{'coordinates':['1','2'],'type':'Point'}"
      })
  void everyWrappingGivesTheSameLayer(String text) throws IOException {
    var layer = geoJson(text);
    assertThat(wkt(layer)).containsExactly("POINT (1 2)");
    assertThat(layer.getSchema().getAttributeCount()).isEqualTo(1);
    assertThat(epsg(layer)).isEqualTo(4326);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Point           | []                        | POINT EMPTY
          Point           | [1,2,3,4]                 | POINT Z(1 2 3)
          MultiPoint      | [[1,2],[3,4]]             | MULTIPOINT ((1 2), (3 4))
          LineString      | [[1,2]]                   | LINESTRING (1 2, 1 2)
          MultiLineString | [[[1,2,5],[3,4,6]]]       | MULTILINESTRING Z((1 2 5, 3 4 6))
          Polygon         | [[[0,0],[1,0],[0,1]]]     | POLYGON ((0 0, 1 0, 0 1, 0 0))
          Polygon         | [[]]                      | POLYGON EMPTY
          MultiPolygon    | [[[[0,0],[1,0],[0,0]]]]   | MULTIPOLYGON (((0 0, 1 0, 0 0, 0 0)))
          """)
  void looseGeometriesAreTaken(String type, String coordinates, String expected)
      throws IOException {
    assertThat(wkt(geoJson("{'type':'" + type + "','coordinates':" + coordinates + "}")))
        .containsExactly(expected);
  }

  @Test
  void attributeTakesTheTypeThatHoldsAllItsValues() throws IOException {
    var layer =
        geoJson(
            """
            {'geometry':null,'properties':{'w':1,'big':1,'mixed':1,'late':null,'geometry':'a'}}
            {'geometry':null,'properties':{'w':2.5,'big':5000000000,'mixed':{'a':[1]},'late':7}}
            """);
    assertThat(column(layer, "w")).containsExactly(1.0, 2.5);
    assertThat(column(layer, "big")).containsExactly(1L, 5000000000L);
    assertThat(column(layer, "mixed")).containsExactly("1", "{\"a\":[1]}");
    assertThat(column(layer, "late")).containsExactly(null, 7);
    assertThat(column(layer, "geometry")).containsExactly("a", null);
  }

  @Test
  void collectionIsWrittenAsItWasRead() throws IOException {
    String text =
        """
        {'type':'FeatureCollection','crs':{'type':'name','properties':{'name':\
        'urn:ogc:def:crs:EPSG::26713'}},'features':[
        {'type':'Feature','properties':{'n':1,'w':1.0,'ok':true,'s':'é'},'geometry':\
        {'type':'LineString','coordinates':[[0.1,0.30000000000000004,5.0],[1.0,2.0,6.0]]}},
        {'type':'Feature','properties':{'n':null,'w':2.5,'ok':null,'s':null},'geometry':null}
        ]}
        """;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GeoJson.write(geoJson(text), out);
    assertThat(out.toString(UTF_8)).isEqualTo(text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                               | it is empty
          {'type':'Point','coordinates':[1,                | line 1: it is cut short
          {'type':'Point','coordinates':[1]}               | two or three numbers
          {'type':'Point','coordinates':[1,1e999]}         | not a finite number
          {'type':'Polygon','coordinates':[[1,2]]}         | brackets
          {'type':'Topology'}                              | Topology is not a geometry
          {'features':[],'crs':'EPSG:1'}                   | EPSG:1, is not known
          {'features':[],'crs':'EPSG:3857'} {'crs':'EPSG:4326'} | mixes EPSG:3857 with EPSG:4326
          <html>                                           | not valid JSON
          """)
  void faultIsNamed(String text, String message) {
    assertThatThrownBy(() -> geoJson(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
