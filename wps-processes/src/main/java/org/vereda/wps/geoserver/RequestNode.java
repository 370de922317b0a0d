package org.vereda.wps.geoserver;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/**
 * A part of a parsed request, read by name. GeoServer parses the XML that it knows into EMF
 * objects, and any other into maps. A part that is not there has no value.
 */
record RequestNode(@Nullable Object value) {
  /** The part at the end of a path. Letter case is ignored, since maps and models differ in it. */
  RequestNode get(String... path) {
    Object part = value;
    for (String name : path) {
      part = child(part, name);
    }
    return new RequestNode(part);
  }

  boolean isAbsent() {
    return value == null || (value instanceof List<?> list && list.isEmpty());
  }

  String text() {
    return Objects.toString(value, "");
  }

  /** The items of a list, or else this part alone. */
  List<RequestNode> items() {
    if (value instanceof List<?> list) {
      return list.stream().map(RequestNode::new).toList();
    }
    return value == null ? List.of() : List.of(this);
  }

  /** The text of its {@code ows:Identifier}. */
  String identifier() {
    return get("identifier", "value").text();
  }

  /** Sets a plain property from its text, or clears one. */
  void set(String name, @Nullable String text) {
    EObject object = model();
    EStructuralFeature feature = Objects.requireNonNull(feature(object, name));
    object.eSet(
        feature,
        text == null || feature.getEType().getInstanceClass() == String.class
            ? text
            : EcoreUtil.createFromString((EDataType) feature.getEType(), text));
  }

  /** Replaces the items of a list property. */
  void replace(String name, List<RequestNode> items) {
    EObject object = model();
    object.eSet(feature(object, name), items.stream().map(RequestNode::model).toList());
  }

  RequestNode copy() {
    return new RequestNode(EcoreUtil.copy(model()));
  }

  private EObject model() {
    return (EObject) Objects.requireNonNull(value);
  }

  private static @Nullable Object child(@Nullable Object parent, String name) {
    if (parent instanceof EObject object) {
      EStructuralFeature feature = feature(object, name);
      return feature == null ? null : object.eGet(feature);
    }
    if (parent instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (name.equalsIgnoreCase(String.valueOf(entry.getKey()))) {
          return entry.getValue();
        }
      }
    }
    return null;
  }

  private static @Nullable EStructuralFeature feature(EObject object, String name) {
    return object.eClass().getEAllStructuralFeatures().stream()
        .filter(feature -> feature.getName().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }
}
