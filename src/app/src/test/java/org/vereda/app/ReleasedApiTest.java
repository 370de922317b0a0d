package org.vereda.app;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vereda.Internal;

/** A Java program written against a release still compiles and links. */
class ReleasedApiTest {
  @Test
  void everyReleasedTypeAndMemberIsStillThere() throws Exception {
    List<String> offered = new ArrayList<>();
    for (JavaClass type : ArchitectureTest.VEREDA) {
      if (ArchitectureTest.isPublicApi(type)) {
        for (String promise : promises(type.reflect())) {
          offered.add(
              (type.getName() + " " + promise).replaceAll("org\\.vereda\\.|java\\.lang\\.", ""));
        }
      }
    }
    Release.assertKeeps("java-api.txt", offered);
  }

  private static List<String> promises(Class<?> type) throws IllegalAccessException {
    List<String> promises = new ArrayList<>();
    promises.add(type.isInterface() ? "is an interface" : "is a class");
    Stream.concat(Stream.of(type.getGenericInterfaces()), Stream.of(type.getGenericSuperclass()))
        .filter(parent -> parent != null && parent != Object.class)
        .forEach(parent -> promises.add("extends " + parent.getTypeName()));
    if (!isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      // One more abstract method would break every implementation.
      promises.add(
          Stream.of(type.getMethods())
              .filter(method -> isAbstract(method.getModifiers()))
              .map(method -> method.getName() + parameters(method))
              .sorted()
              .collect(joining(", ", "can be extended with [", "]")));
    }
    offered(type.getDeclaredConstructors())
        .forEach(constructor -> promises.add("new" + signature(constructor)));
    offered(type.getDeclaredMethods()).forEach(method -> promises.add(describe(method)));
    for (Field field : offered(type.getDeclaredFields())) {
      boolean inlined = isStatic(field.getModifiers()) && field.getType().isPrimitive();
      promises.add(
          access(field)
              + field.getName()
              + ": "
              + field.getGenericType().getTypeName()
              + (inlined ? " = " + field.get(null) : ""));
    }
    return promises;
  }

  private static <M extends Member & AnnotatedElement> List<M> offered(M[] members) {
    return Stream.of(members)
        .filter(member -> isPublic(member.getModifiers()) || isProtected(member.getModifiers()))
        .filter(member -> !member.isSynthetic() && !member.isAnnotationPresent(Internal.class))
        .toList();
  }

  private static String describe(Method method) {
    return access(method)
        + method.getName()
        + signature(method)
        + ": "
        + method.getGenericReturnType().getTypeName();
  }

  private static String access(Member member) {
    return (isProtected(member.getModifiers()) ? "protected " : "")
        + (isStatic(member.getModifiers()) ? "static " : "");
  }

  private static String signature(Executable code) {
    Type[] thrown = code.getGenericExceptionTypes();
    return parameters(code)
        + (code.isVarArgs() ? " varargs" : "")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String parameters(Executable code) {
    return "(" + names(code.getGenericParameterTypes()) + ")";
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }
}
