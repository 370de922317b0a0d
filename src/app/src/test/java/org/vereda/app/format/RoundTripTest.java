package org.vereda.app.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.app.format.Layers.column;
import static org.vereda.app.format.Layers.epsg;
import static org.vereda.app.format.Layers.geoJson;
import static org.vereda.app.format.Layers.ofWkt;
import static org.vereda.app.format.Layers.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.BadInputException;
import org.vereda.app.format.layer.LayerBuilder;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "geojson.gz", "gpkg", "shp", "SHP", "zip", "fgb", "csv"})
  void layerKeepsItsCrsHeightsAndAttributes(String extension) throws IOException {
    var layer = again(Layers.paths(), extension);
    assertThat(epsg(layer)).isEqualTo(32631);
    assertThat(wkt(layer)).isEqualTo(wkt(Layers.paths()));
    assertThat(column(layer, "cost")).containsExactly(1234.5678901234567, null, 1.5e-9);
    assertThat(column(layer, "count")).containsExactly(5_000_000_000L, null, -3L);
    assertThat(column(layer, "name")).containsExactly("Ordino, \"Còll\" 山", null, "=1+1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "geojsonl", "gpkg", "shp", "fgb", "csv"})
  void everyKindOfGeometrySurvives(String extension) throws IOException {
    for (String text :
        new String[] {
          "POINT Z(1 2 3)",
          "MULTIPOINT ((1 2), (3 4))",
          "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8, 9 9))",
          "POLYGON Z((0 0 1, 0 9 2, 9 0 3, 0 0 1))",
          // An island with a pond, in a lake that touches its shore.
          "MULTIPOLYGON (((0 0, 0 20, 20 20, 20 0, 0 0), (0 0, 19 1, 19 19, 1 19, 0 0)),"
              + " ((5 5, 5 9, 9 9, 9 5, 5 5), (6 6, 8 6, 8 8, 6 6)))"
        }) {
      assertThat(wkt(again(ofWkt(text), extension))).containsExactly(text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg", "fgb", "csv"})
  void mixedGeometriesSurvive(String extension) throws IOException {
    String[] texts = {"POINT (1 2)", "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (1 2, 3 4))"};
    assertThat(wkt(again(ofWkt(texts), extension))).containsExactly(texts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "zip", "fgb", "csv"})
  void emptyLayerWithNoCrsStaysSo(String extension) throws IOException {
    again(Layers.paths(), extension);
    var layer = again(ofWkt(), extension);
    assertThat(layer.size()).isZero();
    assertThat(layer.getSchema().getCoordinateReferenceSystem()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg", "shp", "fgb", "csv"})
  void textThatLooksLikeANumberStaysText(String extension) throws IOException {
    var layer =
        again(geoJson("{'geometry':null,'properties':{'plot':'1.10','sheet':'1,250'}}"), extension);

    assertThat(column(layer, "plot")).containsExactly("1.10");
    assertThat(column(layer, "sheet")).containsExactly("1,250");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp", "fgb", "csv"})
  void layerWithNoFeaturesKeepsItsColumns(String extension) throws IOException {
    LayerBuilder empty = new LayerBuilder();
    empty.set("owner", null);

    assertThat(again(empty.build(null), extension).getSchema().getDescriptor("owner")).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHP SHX DBF CPG PRJ", "Shp Shx Dbf Cpg Prj"})
  void shapefileInAnotherLetterCaseIsReadAndReplacedWhole(String spellings) throws IOException {
    new DataFile(folder.resolve("old.shp"), null).write(Layers.paths());
    for (String extension : spellings.split(" ", -1)) {
      Files.move(
          folder.resolve("old." + extension.toLowerCase(Locale.ROOT)),
          folder.resolve("roads." + extension));
    }
    DataFile file = new DataFile(folder.resolve("roads." + spellings.substring(0, 3)), null);
    assertThat(Layers.epsg(file.readLayer())).isEqualTo(32631);

    file.write(Layers.ofWkt("POINT (1 2)"));

    assertThat(file.readLayer().getSchema().getCoordinateReferenceSystem()).isNull();
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void shapefileTurnsItsRingsAndKeepsLongNamesApart() throws IOException {
    var layer =
        again(
            geoJson(
                "{'properties':{'population_2010':1,'population_2020':2},"
                    + "'geometry':{'type':'Polygon','coordinates':[[[0,0],[9,0],[0,9],[0,0]]]}}"),
            "shp");
    assertThat(wkt(layer)).containsExactly("POLYGON ((0 0, 0 9, 9 0, 0 0))");
    assertThat(column(layer, "population")).containsExactly(1);
    assertThat(column(layer, "populati_1")).containsExactly(2);
  }

  @Test
  void failedWriteLeavesTheOldFilesAndNothingElse() throws IOException {
    again(Layers.paths(), "shp");
    assertThatThrownBy(() -> again(ofWkt("POINT (1 2)", "LINESTRING (1 2, 3 4)"), "shp"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot mix");
    assertThat(epsg(file("layer.shp").readLayer())).isEqualTo(32631);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("layer.shp", "layer.shx", "layer.dbf", "layer.prj", "layer.cpg");
  }

  @Test
  void filesOfOneNameDoNotSpoilEachOthersCrs() throws IOException {
    Files.writeString(folder.resolve("layer.csv"), "lon,lat\n1.5,42.5");
    again(Layers.paths(), "shp");
    assertThat(epsg(file("layer.csv").readLayer())).isEqualTo(4326);
    assertThatThrownBy(() -> again(ofWkt("POINT (1 2)"), "csv"))
        .hasMessageContaining("would replace that of layer.shp");
    assertThat(epsg(again(Layers.paths(), "csv"))).isEqualTo(32631);
    assertThat(epsg(file("layer.shp").readLayer())).isEqualTo(32631);
  }

  @Test
  void geoPackageKeepsItsOtherLayers() throws IOException {
    file("all.gpkg:paths").write(Layers.paths());
    file("all.gpkg:my \"huts\"").write(ofWkt("POINT (1 2)"));
    file("all.gpkg:MY \"huts\"").write(ofWkt("POINT (3 4)"));
    assertThat(wkt(file("all.gpkg:paths").readLayer())).isEqualTo(wkt(Layers.paths()));
    assertThat(wkt(file("all.gpkg:my \"huts\"").readLayer())).containsExactly("POINT (3 4)");
    assertThatThrownBy(file("all.gpkg")::readLayer).hasMessageContaining("several layers");
    assertThatThrownBy(file("all.gpkg:roads")::readLayer).hasMessageContaining("no layer roads");
  }

  @Test
  void fileThatIsNoGeoPackageIsNotOverwritten() throws IOException {
    Files.writeString(folder.resolve("notes.gpkg"), "my notes");
    assertThatThrownBy(() -> file("notes.gpkg").write(Layers.paths()))
        .hasMessageContaining("not a GeoPackage");
    assertThat(folder.resolve("notes.gpkg")).hasContent("my notes");
  }

  private SimpleFeatureCollection again(SimpleFeatureCollection layer, String extension)
      throws IOException {
    DataFile file = file("layer." + extension);
    file.write(layer);
    return file.readLayer();
  }

  private DataFile file(String name) {
    return DataFile.parse(folder + "/" + name);
  }
}
