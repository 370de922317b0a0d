package org.vereda.app.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.app.format.Layers.column;
import static org.vereda.app.format.Layers.epsg;
import static org.vereda.app.format.Layers.wkt;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.app.format.Layers;
import org.vereda.app.format.io.Sidecars;

class CsvTest {
  private static final String PLAIN = "name,x,y,w\nCafé,591020.5,4914110,0.25\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "name;X;Y;w\r\nCafé;591020,5;4914110;0,25\r\n",
        "name;x;y;w\nCafé;591.020,5;4.914.110;0,250",
        "name;x;y;w\nCafé;591\u00A0020,5;4 914 110;0,25",
        "name,x,y,w\nCafé,\"591,020.5\",\"4,914,110\",.25",
        "name,x,y,w\nCafé,\"591020,5\",4914110,\"0,25\"",
        "sep=;\nname;x;y;w\nCafé;591020.5;4.91411E+06;0.25",
        "Huts, x and y in metres,,,\n,,,\nname,x,y,w\n\nCafé,591020.5,4914110,0.25\n,,,\n\n",
        "name\tEasting (m)\tNorthing (m)\tw\rCafé\t591020.5\t4914110\t0.25\r",
        "name | POINT_X | POINT_Y | w\nCafé | 591020.5 | 4914110 | 0.25",
        "name  x         y        w\nCafé  591020.5  4914110  0.25",
        "name, x, y, w\n\"Café\", \"591020.5\", \"4914110\", \"0.25\"",
        ",name,x,y,w,\n,Café,591020.5,4914110,0.25,\n\u001A",
        "name,shape,x,y,w\nCafé,round,591020.5,4914110,0.25",
        "name;Geometry;w\nCafé;point(591020.5 4914110);0,25",
        "name;WKT;w\nCafé;POINT\u00A0(591020.5\u00A04914110);0,25",
        "WKT,name,w,x,y\n\"POINT (591020.5 4914110)\",Café,0.25,1,2"
      })
  void everySpellingGivesTheSameLayer(String text) throws IOException {
    assertIsTheHut(read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameLayer(String encoding, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\uFEFF" : "") + PLAIN).getBytes(Charset.forName(encoding));
    assertIsTheHut(Csv.read(new ByteArrayInputStream(bytes)));
  }

  @Test
  void codePageFileNamesTheEncoding() throws IOException {
    byte[] bytes = "x,y,name\n1,2,Łódź".getBytes(Charset.forName("windows-1250"));
    Sidecars cpg = extension -> extension.equals("cpg") ? "1250".getBytes(UTF_8) : null;
    assertThat(column(Csv.read(new ByteArrayInputStream(bytes), cpg), "name"))
        .containsExactly("Łódź");
  }

  @Test
  void emptyPrjFileIsPointedOut() throws IOException {
    Sidecars prj = extension -> extension.equals("prj") ? new byte[0] : null;
    List<String> notes = new ArrayList<>();
    Logger log = Logger.getLogger("org.vereda");
    log.setFilter(note -> !notes.add(note.getMessage()));
    try {
      assertIsTheHut(Csv.read(new ByteArrayInputStream(PLAIN.getBytes(UTF_8)), prj));
    } finally {
      log.setFilter(null);
    }
    assertThat(notes).containsExactly("a .prj file is empty, so it gives no CRS.");
  }

  @Test
  void strayByteDoesNotSpoilTheRestOfUtf8() throws IOException {
    byte[] bytes = "x,y,name\n1,2,Łódź\n3,4,a?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertThat(column(Csv.read(new ByteArrayInputStream(bytes)), "name"))
        .containsExactly("Łódź", "a\uFFFD");
  }

  @Test
  void latitudeAndLongitudeGoByTheirNames() throws IOException {
    var layer = read("LAT,Long,Z\n36.6,\u221284.25,513\n,,1");
    assertThat(wkt(layer)).containsExactly("POINT Z(-84.25 36.6 513)", null);
    assertThat(epsg(layer)).isEqualTo(4326);
  }

  @Test
  void codesKeepTheirZerosAndMissingNumbersAreNull() throws IOException {
    var layer = read("x,y,dept,pop,country\n1,2,01,NA,NA\n3,4,12,7,ZA");
    assertThat(column(layer, "dept")).containsExactly("01", "12");
    assertThat(column(layer, "pop")).containsExactly(null, 7);
    assertThat(column(layer, "country")).containsExactly("NA", "ZA");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          ''                          | it is empty
          a,b/1,2                     | no row names the columns x and y
          x,y/591020,5,4914110,5      | line 2: it has 4 values and the header has 2
          x,y/1,2/3                   | line 3: it has 1 values
          x,y,r/1,2,"1,250"           | line 2: the comma in 1,250, column r, may mark decimals
          x,y,lon,lat/1,2,3,4         | x and lon could both
          x,y,X/1,2,3                 | x and X could both
          x,y/1,2/12°30,4             | line 3: column x has 12°30
          n,x,y/a,1,2/b,3,4/Total,4,6 | line 4: it holds the totals
          x,y/1,                      | column y has an empty cell
          x,y,n/1,2,"open/3,4,b       | line 2: a quotation mark is never closed
          wkt/POINT (1 2) and more    | line 2: POINT (1 2) and more is not well-known text
          """)
  void ambiguousOrBrokenFileIsRefusedWithItsCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void textIsNeverWrittenAsAFormula() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Csv.writeMarked(
        Layers.geoJson(
            "{'geometry':null,'properties':{'a':'=1+1','b':'\\t@x','c':'-2+3','+d':-2,'e':'a;=b'}}"),
        out);
    assertThat(out.toString(UTF_8))
        .isEqualTo("\uFEFFWKT,a,b,c,'+d,e\r\n,\"'=1+1\",\"'\t@x\",\"'-2+3\",-2,\"a;=b\"\r\n");
  }

  private static SimpleFeatureCollection read(String text) throws IOException {
    return Csv.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static void assertIsTheHut(SimpleFeatureCollection layer) {
    assertThat(wkt(layer)).containsExactly("POINT (591020.5 4914110)");
    assertThat(column(layer, "name")).containsExactly("Café");
    assertThat(column(layer, "w")).containsExactly(0.25);
    assertThat(layer.getSchema().getCoordinateReferenceSystem()).isNull();
  }
}
