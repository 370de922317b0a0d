package org.vereda.wps.geoserver;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Requests in the shape that GeoServer's parser gives them. */
final class Parsed {
  private Parsed() {}

  static EObject execute(String process, String mimeType, EObject... inputs) {
    return object(
        "identifier", code(process),
        "dataInputs", object("input", List.of(inputs)),
        "responseForm", object("rawDataOutput", object("mimeType", mimeType)));
  }

  static EObject literal(String name, String text) {
    return object("identifier", code(name), "data", object("literalData", object("value", text)));
  }

  static EObject reference(String name, String service, Object body) {
    return object(
        "identifier", code(name),
        "reference", object("href", "http://geoserver/" + service, "method", "POST", "body", body));
  }

  static EObject noLayer(String name) {
    return reference(name, "wfs", object("query", List.of(object("typeName", null))));
  }

  static EObject noRaster(String name) {
    return reference(name, "wcs", Map.of());
  }

  static EObject code(String value) {
    return object("value", value);
  }

  /** An object of a class of its own, from pairs of name and value. */
  static EObject object(Object... pairs) {
    EClass type = EcoreFactory.eINSTANCE.createEClass();
    EcoreFactory.eINSTANCE.createEPackage().getEClassifiers().add(type);
    for (int i = 0; i < pairs.length; i += 2) {
      EStructuralFeature feature = featureFor(pairs[i + 1]);
      feature.setName((String) pairs[i]);
      type.getEStructuralFeatures().add(feature);
    }
    EObject made = EcoreUtil.create(type);
    for (int i = 0; i < pairs.length; i += 2) {
      made.eSet(type.getEStructuralFeature((String) pairs[i]), pairs[i + 1]);
    }
    return made;
  }

  private static EStructuralFeature featureFor(Object value) {
    boolean several = value instanceof List<?> list && list.get(0) instanceof EObject;
    if (several || value instanceof EObject) {
      EReference part = EcoreFactory.eINSTANCE.createEReference();
      part.setEType(EcorePackage.Literals.EOBJECT);
      part.setContainment(true);
      part.setUpperBound(several ? -1 : 1);
      return part;
    }
    EAttribute plain = EcoreFactory.eINSTANCE.createEAttribute();
    plain.setEType(
        value instanceof String
            ? EcorePackage.Literals.ESTRING
            : EcorePackage.Literals.EJAVA_OBJECT);
    return plain;
  }
}
