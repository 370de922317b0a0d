package org.vereda.wps.layer;

import java.io.File;
import java.io.IOException;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What the .aux.xml file beside one of GeoServer's rasters says of the first band. GDAL and ArcGIS
 * heed it, and GeoTools does not.
 */
public final class AuxXmlBand {
  private AuxXmlBand() {}

  /** It is plain for a coverage with no such file. The input's name is for messages. */
  public static BandMetadata of(String input, GridCoverage2D coverage) {
    if (coverage.getProperty(TiffTags.READER) instanceof ImageReader reader
        && Getters.call(reader.getInput(), "getFile") instanceof File raster) {
      File file = new File(raster.getPath() + ".aux.xml");
      try {
        return file.length() > 0 ? read(file) : BandMetadata.PLAIN;
      } catch (IOException | SAXException | ParserConfigurationException | BadInputException e) {
        throw new BadInputException(
            "%s: %s on the server cannot be read. Mend it or remove it."
                .formatted(input, file.getName()),
            e);
      }
    }
    return BandMetadata.PLAIN;
  }

  private static BandMetadata read(File file)
      throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    DocumentBuilder parser = factory.newDocumentBuilder();
    // The parser's own handler also prints each error.
    parser.setErrorHandler(new DefaultHandler());
    NodeList bands = parser.parse(file).getElementsByTagName("PAMRasterBand");
    BandMetadata metadata = BandMetadata.PLAIN;
    for (int i = 0; i < bands.getLength(); i++) {
      Element band = (Element) bands.item(i);
      if (band.getAttribute("band").equals("1")) {
        for (Node item = band.getFirstChild(); item != null; item = item.getNextSibling()) {
          metadata = metadata.with(item.getNodeName(), item.getTextContent().strip());
        }
      }
    }
    return metadata;
  }
}
