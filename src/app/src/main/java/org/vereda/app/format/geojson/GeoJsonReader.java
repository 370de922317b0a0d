package org.vereda.app.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.LayerBuilder;

/** Reads GeoJSON objects in one pass, whatever the order of their members. */
final class GeoJsonReader {
  /** Holds the features' ids until it is known whether a property is called id too. */
  private static final String IDS = "\0id";

  private final JsonFactory factory;
  private final JsonParser json;
  private final GeoJsonCoordinates coordinates;
  private final LayerBuilder layer = new LayerBuilder();
  private @Nullable String crsName;

  /** The members of one object. Its features and properties have gone straight to the layer. */
  private static final class Members {
    String type = "";
    @Nullable Object id;
    @Nullable Geometry geometry;
    GeoJsonCoordinates.@Nullable Nest coordinates;
    final List<Geometry> geometries = new ArrayList<>();
    boolean hasFeatures;
    boolean hasGeometry;
    boolean isEsri;
  }

  GeoJsonReader(JsonFactory factory, JsonParser json) {
    this.factory = factory;
    this.json = json;
    this.coordinates = new GeoJsonCoordinates(json);
  }

  SimpleFeatureCollection read() throws IOException {
    readAll();
    layer.renameOrDrop(IDS, "id");
    return layer.build(crsName == null ? DefaultGeographicCRS.WGS84 : Crs.decode(crsName));
  }

  private void readAll() throws IOException {
    try {
      if (json.nextToken() == null) {
        throw new BadInputException("it is empty. Save the layer again.");
      }
      do {
        if (json.currentToken() == JsonToken.START_ARRAY) {
          readFeatures();
        } else {
          readFeature();
        }
      } while (json.nextToken() != null);
    } catch (JsonEOFException e) {
      throw atThisLine("it is cut short. Copy or save it again.", e);
    } catch (StreamConstraintsException e) {
      ReadLimits.forNesting(json.getParsingContext().getNestingDepth());
      throw atThisLine("a name, a number or a text is too long. Shorten it.", e);
    } catch (JsonProcessingException e) {
      throw atThisLine(notJson(e.getOriginalMessage()), e);
    } catch (CharConversionException e) {
      throw atThisLine(notJson("UTF-8"), e);
    } catch (BadInputException e) {
      throw atThisLine(String.valueOf(e.getMessage()), e);
    }
  }

  private static String notJson(String fault) {
    if (fault.contains("UTF-8")) {
      return "its text is not UTF-8, as GeoJSON has to be. Save it as UTF-8.";
    }
    if (fault.contains("end-of-input")) {
      return "it is cut short. Copy or save it again.";
    }
    String cause = Messages.plain(fault.split("[:(]", 2)[0]);
    return "it is not valid JSON (" + cause + "). Save it again as GeoJSON.";
  }

  private BadInputException atThisLine(String message, Exception cause) {
    return new BadInputException(
        "line " + json.currentLocation().getLineNr() + ": " + message, cause);
  }

  private void readFeatures() throws IOException {
    expect(JsonToken.START_ARRAY, "a list of features");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      readFeature();
    }
  }

  /** Reads a collection, a feature or a bare geometry. */
  private void readFeature() throws IOException {
    Members members = readMembers(true);
    if (members.hasGeometry || members.type.equalsIgnoreCase("Feature")) {
      add(members.id, members.geometry);
    } else if (!members.hasFeatures) {
      add(members.id, toGeometry(members));
    }
  }

  private void add(@Nullable Object id, @Nullable Geometry geometry) {
    if (id != null) {
      layer.set(IDS, id);
    }
    layer.add(id == null ? null : id.toString(), geometry);
  }

  private Members readMembers(boolean mayBeFeature) throws IOException {
    expect(JsonToken.START_OBJECT, "a GeoJSON object");
    Members members = new Members();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      boolean isNull = json.nextToken() == JsonToken.VALUE_NULL;
      members.hasGeometry |= name.equals("geometry");
      if (!isNull) {
        readMember(name, members, mayBeFeature);
      }
    }
    return members;
  }

  private void readMember(String name, Members members, boolean mayBeFeature) throws IOException {
    switch (name) {
      case "type" -> members.type = text();
      case "id" -> members.id = value();
      case "x", "points", "paths", "rings" -> {
        members.isEsri = true;
        json.skipChildren();
      }
      case "crs" -> readCrs();
      case "coordinates" -> members.coordinates = coordinates.read();
      case "geometry" -> members.geometry = toGeometry(readMembers(false));
      case "geometries" -> {
        expect(JsonToken.START_ARRAY, "a list of geometries");
        while (json.nextToken() != JsonToken.END_ARRAY) {
          members.geometries.add(toGeometry(readMembers(false)));
        }
      }
      default -> {
        if (mayBeFeature && name.equals("features")) {
          members.hasFeatures = true;
          layer.discardAttributes();
          readFeatures();
        } else if (mayBeFeature && name.equals("properties") && describesFeature(members)) {
          readProperties();
        } else {
          json.skipChildren();
        }
      }
    }
  }

  // A collection may have properties too, and they belong to none of its features.
  private boolean describesFeature(Members members) {
    return json.currentToken() == JsonToken.START_OBJECT && !members.hasFeatures;
  }

  private static Geometry toGeometry(Members members) {
    if (members.isEsri && members.type.isEmpty()) {
      throw new BadInputException(
          "it is Esri JSON, not GeoJSON. Convert it first: ogr2ogr out.gpkg in.json.");
    }
    return members.type.equalsIgnoreCase("GeometryCollection")
        ? Geometries.FACTORY.createGeometryCollection(members.geometries.toArray(Geometry[]::new))
        : GeoJsonCoordinates.toGeometry(members.type, members.coordinates);
  }

  private void readProperties() throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      layer.set(name, value());
    }
  }

  private @Nullable Object value() throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_NUMBER_INT ->
          json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? json.getText()
              : json.getNumberValue();
      default -> text();
    };
  }

  /** The current value as text. A list or an object stays JSON. */
  private String text() throws IOException {
    if (json.currentToken().isScalarValue()) {
      return json.getText();
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = factory.createGenerator(text)) {
      copy.copyCurrentStructure(json);
    }
    return text.toString();
  }

  /** Takes a name or a code from a crs member of either old form, or from its properties. */
  private void readCrs() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      adoptCrs(text());
      return;
    }
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      switch (name) {
        case "properties", "name", "href" -> readCrs();
        case "code" -> adoptCrs("EPSG:" + text());
        default -> json.skipChildren();
      }
    }
  }

  /** Files joined end to end may each name a CRS. */
  private void adoptCrs(String name) {
    if (crsName != null
        && !crsName.equals(name)
        && !Crs.areSame(Crs.decode(crsName), Crs.decode(name))) {
      throw new BadInputException(
          "it mixes %s with %s. Bring it to one CRS."
              .formatted(Messages.excerpt(crsName), Messages.excerpt(name)));
    }
    crsName = name;
  }

  private void expect(JsonToken token, String what) {
    if (json.currentToken() != token) {
      throw new BadInputException(what + " was expected here. Save it again as GeoJSON.");
    }
  }
}
