package org.vereda.app.format.crs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrsTest {
  private static final String BRITISH_GRID =
      """
      PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",
      SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],
      UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
      PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
      PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],
      PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "epsg:27700",
        "urn:ogc:def:crs:EPSG::27700",
        "urn:ogc:def:crs:EPSG:6.18:27700",
        "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701",
        "http://www.opengis.net/def/crs/EPSG/0/27700",
        "http://www.opengis.net/gml/srs/epsg.xml#27700",
        "PROJCRS[\"OSGB36\",BASEGEOGCRS[\"OSGB36\",ID[\"EPSG\",4277]],ID[\"EPSG\",27700]]",
        BRITISH_GRID
      })
  void everySpellingGivesTheSameCode(String name) {
    assertThat(Crs.epsgCode(Crs.decode(name))).hasValue(27700);
  }

  @Test
  void alteredProjectionGetsNoCodeButKeepsItsDatum() {
    var crs = Crs.decode(BRITISH_GRID.replace("400000.0", "400001.0"));
    assertThat(Crs.epsgCode(crs)).isEmpty();
    assertThat(Crs.wkt(crs)).contains("AUTHORITY[\"EPSG\",\"4277\"]", "400001]");
  }
}
