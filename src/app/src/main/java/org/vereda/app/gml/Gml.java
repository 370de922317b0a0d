package org.vereda.app.gml;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.app.xml.XmlReader;
import org.vereda.app.xml.XmlWriter;

/** The versions of GML, each in the collection of its version of WFS. */
public enum Gml {
  /** WFS 1.0. */
  V2,
  /** WFS 1.1. */
  V3_1,
  /** WFS 2.0. */
  V3_2;

  /** Reads a collection of any version. */
  public static SimpleFeatureCollection read(InputStream in) throws IOException {
    return XmlReader.read(in, Integer.MAX_VALUE, xml -> new CollectionReader(xml).read());
  }

  public void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    XmlWriter.write(out, xml -> new CollectionWriter(xml, this, features).write());
  }
}
