package org.vereda.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.vereda.Internal;

class ArchitectureTest {
  static final JavaClasses VEREDA =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.vereda");

  @Test
  void geometryKnowsOnlyJts() {
    classes()
        .that()
        .resideInAnyPackage("org.vereda", "org.vereda.planar..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "org.locationtech.jts..",
            "org.vereda",
            "org.vereda.planar..")
        .check(VEREDA);
  }

  @Test
  void terrainKnowsNoProcessAndNoGeoTools() {
    assertIgnorant(
        "org.vereda.terrain..", "org.vereda.wps..", "org.vereda.app..", "org.geotools..");
  }

  @Test
  void processesKnowNoHost() {
    assertIgnorant("org.vereda.wps..", "org.vereda.app..");
  }

  @Test
  void formatsKnowNeitherTheHostNorTheCommandLine() {
    assertIgnorant("org.vereda.app.format..", "org.vereda.app.host..", "org.vereda.app.cli..");
  }

  @Test
  void appReachesTheGeometryOnlyThroughProcesses() {
    noClasses()
        .that()
        .resideInAPackage("org.vereda.app..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.vereda\\.(terrain|planar(?!\\.collect))\\..*")
        .check(VEREDA);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.vereda.(**)").should().beFreeOfCycles().check(VEREDA);
  }

  @Test
  void publicApiNamesNoInternalType() {
    assertThat(
            VEREDA.stream()
                .filter(ArchitectureTest::isPublicApi)
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> !member.isAnnotatedWith(Internal.class))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(type -> VEREDA.contain(type.getName()) && !isPublicApi(type)))
                .map(member -> member.getFullName()))
        .isEmpty();
  }

  static boolean isPublicApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches("org\\.vereda\\.(wps|app).*")
        && !type.isAnnotatedWith(Internal.class)
        && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ArchitectureTest::isPublicApi).orElse(true);
  }

  private static void assertIgnorant(String packages, String... ofPackages) {
    noClasses()
        .that()
        .resideInAPackage(packages)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ofPackages)
        .check(VEREDA);
  }
}
