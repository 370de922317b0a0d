package org.vereda.app.gml;

import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.xml.XmlWriter;

/** Writes a WFS feature collection. Null attributes and empty geometries are left out. */
final class CollectionWriter {
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\d_.-]|[ªµº]");

  private final XmlWriter xml;
  private final Gml version;
  private final SimpleFeatureCollection features;
  private final SimpleFeatureType schema;
  private final List<String> elements;
  private final GeometryWriter geometries;

  CollectionWriter(XmlWriter xml, Gml version, SimpleFeatureCollection features) {
    this.xml = xml;
    this.version = version;
    this.features = features;
    this.schema = features.getSchema();
    Set<String> taken = new HashSet<>(Set.of("feature:boundedBy"));
    this.elements =
        schema.getAttributeDescriptors().stream()
            .map(attribute -> element(attribute.getLocalName(), taken))
            .toList();
    this.geometries =
        new GeometryWriter(xml, version, srsName(schema.getCoordinateReferenceSystem()));
  }

  void write() throws XMLStreamException {
    boolean wfs2 = version == Gml.V3_2;
    String namespace = schema.getName().getNamespaceURI();
    xml.open("wfs:FeatureCollection")
        .attribute("xmlns:wfs", "http://www.opengis.net/wfs" + (wfs2 ? "/2.0" : ""))
        .attribute("xmlns:gml", "http://www.opengis.net/gml" + (wfs2 ? "/3.2" : ""))
        .attribute("xmlns:feature", namespace == null ? "urn:vereda" : namespace)
        .attribute("numberMatched", wfs2 ? features.size() : null);
    bounds(wfs2 ? "wfs:boundedBy" : "gml:boundedBy", features.getBounds());
    String type = element(schema.getTypeName(), new HashSet<>());
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        xml.open(wfs2 ? "wfs:member" : "gml:featureMember", type);
        feature(iterator.next());
        xml.close(2);
      }
    }
  }

  private void feature(SimpleFeature feature) throws XMLStreamException {
    xml.attribute(version == Gml.V2 ? "fid" : "gml:id", feature.getID());
    if (feature.getDefaultGeometry() instanceof Geometry geometry) {
      bounds("gml:boundedBy", geometry.getEnvelopeInternal());
    }
    for (int i = 0; i < elements.size(); i++) {
      Object value = feature.getAttribute(i);
      if (value instanceof Geometry geometry) {
        if (!geometry.isEmpty()) {
          xml.open(elements.get(i));
          geometries.write(geometry);
          xml.close();
        }
      } else if (value != null) {
        xml.element(elements.get(i), text(value));
      }
    }
  }

  private void bounds(String element, Envelope box) throws XMLStreamException {
    if (!box.isNull()) {
      xml.open(element);
      geometries.envelope(box);
      xml.close();
    }
  }

  /** The SQL subclasses of Date print themselves in ISO form, and refuse toInstant. */
  private static String text(Object value) {
    return value.getClass() == Date.class
        ? ((Date) value).toInstant().toString()
        : value.toString();
  }

  /** A legal XML name, as near to the given one as is still free. */
  private static String element(String name, Set<String> taken) {
    String legal = NOT_IN_A_NAME.matcher(name).replaceAll("_");
    boolean beginsWell =
        !legal.isEmpty() && (legal.charAt(0) == '_' || Character.isLetter(legal.codePointAt(0)));
    String stem = (beginsWell ? "feature:" : "feature:_") + legal;
    String element = stem;
    for (int suffix = 1; !taken.add(element); suffix++) {
      element = stem + "_" + suffix;
    }
    return element;
  }

  private static @Nullable String srsName(@Nullable CoordinateReferenceSystem crs) {
    OptionalInt code = crs == null ? OptionalInt.empty() : Crs.epsgCode(crs);
    return code.isPresent() ? LayerCrs.EASTING_FIRST + code.getAsInt() : null;
  }
}
