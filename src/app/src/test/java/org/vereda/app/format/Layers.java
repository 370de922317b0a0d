package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkt;

/** Layers from and to text, for tests. */
public final class Layers {
  private Layers() {}

  /** Reads GeoJSON that is written with single quotes. */
  public static SimpleFeatureCollection geoJson(String text) throws IOException {
    return GeoJson.read(new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8)));
  }

  public static SimpleFeatureCollection ofWkt(String... texts) {
    LayerBuilder layer = new LayerBuilder();
    for (String text : texts) {
      layer.add(null, new Wkt().read(text));
    }
    return layer.build(null);
  }

  /** Lines with heights in UTM zone 31, a feature with no line, and awkward values of each type. */
  public static SimpleFeatureCollection paths() throws IOException {
    return geoJson(
        """
        {'crs':'EPSG:32631','features':[
        {'properties':{'cost':1234.5678901234567,'count':5000000000,'ok':true,
          'name':'Ordino, \\'Còll\\' 山'},
         'geometry':{'type':'LineString','coordinates':[[378000.125,4710000,1300.5],[379000,4711000,1400]]}},
        {'properties':{'ok':true},'geometry':null},
        {'properties':{'cost':1.5e-9,'count':-3,'ok':false,'name':'=1+1'},
         'geometry':{'type':'LineString','coordinates':[[377000,4709000,-2],[378000,4710000,0]]}}]}
        """);
  }

  public static List<String> wkt(SimpleFeatureCollection layer) {
    List<String> all = new ArrayList<>();
    for (var feature : DataUtilities.list(layer)) {
      Geometry geometry = (Geometry) feature.getDefaultGeometry();
      all.add(geometry == null ? null : new WKTWriter(3).write(geometry));
    }
    return all;
  }

  public static List<Object> column(SimpleFeatureCollection layer, String name) {
    return DataUtilities.list(layer).stream().map(feature -> feature.getAttribute(name)).toList();
  }

  public static int epsg(SimpleFeatureCollection layer) {
    return Crs.epsgCode(layer.getSchema().getCoordinateReferenceSystem()).orElseThrow();
  }
}
