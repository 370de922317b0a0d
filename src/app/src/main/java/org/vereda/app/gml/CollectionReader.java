package org.vereda.app.gml;

import javax.xml.stream.XMLStreamException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.xml.XmlReader;

/** Reads a collection of flat features. A feature's first geometry is its geometry. */
final class CollectionReader {
  private final XmlReader xml;
  private final LayerCrs crs = new LayerCrs();
  private final GeometryReader geometries;
  private final LayerBuilder layer = new LayerBuilder();

  CollectionReader(XmlReader xml) {
    this.xml = xml;
    this.geometries = new GeometryReader(xml, crs);
  }

  SimpleFeatureCollection read() throws XMLStreamException {
    if (!xml.name().endsWith("Collection")) {
      throw new BadInputException(
          "The GML begins with " + xml.name() + ". Send a FeatureCollection.");
    }
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "featureMember", "featureMembers", "member" -> {
          while (xml.nextChild()) {
            feature();
          }
        }
        case "boundedBy" -> bounds();
        default -> xml.skip();
      }
    }
    return layer.build(crs.get());
  }

  private void feature() throws XMLStreamException {
    String id = xml.attribute("fid") != null ? xml.attribute("fid") : xml.attribute("id");
    Geometry geometry = null;
    while (xml.nextChild()) {
      String name = xml.name();
      if (name.equals("boundedBy")) {
        bounds();
        continue;
      }
      String text = xml.textOrChild();
      if (text != null) {
        layer.set(name, text.isEmpty() ? null : text);
        continue;
      }
      Geometry read = geometries.read();
      geometry = geometry == null ? read : geometry;
      if (xml.nextChild()) {
        throw new BadInputException("The property " + name + " holds several elements. Keep one.");
      }
    }
    layer.add(id, geometry);
  }

  /** GML 2 from GeoServer names its CRS nowhere else. */
  private void bounds() throws XMLStreamException {
    while (xml.nextChild()) {
      crs.suggest(xml.attribute("srsName"));
      xml.skip();
    }
  }
}
