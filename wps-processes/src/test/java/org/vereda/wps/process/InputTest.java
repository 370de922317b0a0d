package org.vereda.wps.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.layer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.data.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.wps.Probe;
import org.vereda.wps.layer.Layer;

class InputTest {
  private enum Rule {
    EVEN_ODD,
    NON_ZERO
  }

  private static final Input<Double> SLOPE =
      Input.number("slope", "A slope.", Range.POSITIVE.atMost(90)).orElse(30.0);
  private static final Input<Integer> DEPTH =
      Input.integer("depth", "A depth.", Range.atLeast(1)).orElse(1);
  private static final Input<Boolean> SINGLE = Input.flag("single", "A flag.");
  private static final Input<Rule> RULE = Input.choice("rule", "A rule.", Rule.values());
  private static final Input<List<Double>> LEVELS =
      Input.number("levels", "Some levels.", Range.ANY).repeatable();
  private static final Input<Optional<Layer>> SITES = Input.layer("sites", "Sites.").optional();
  private static final Input<Optional<String>> ID =
      Input.attribute("idAttribute", "The id.", SITES).optional();
  private static final Inputs ALL = Inputs.of(SLOPE, DEPTH, SINGLE, RULE, LEVELS, SITES, ID);

  @Test
  void omittedInputsTakeTheirDefaults() {
    Job job = Probe.job(ALL);
    assertThat(job.get(SLOPE)).isEqualTo(30);
    assertThat(job.get(SINGLE)).isFalse();
    assertThat(job.get(RULE)).isEqualTo(Rule.EVEN_ODD);
    assertThat(job.get(LEVELS)).isEmpty();
    assertThat(job.get(SITES)).isEmpty();
    assertThat(job.has(SLOPE)).isFalse();
  }

  @Test
  void literalsComeAsTextOrAsValuesAndChoicesInAnyCase() {
    Job job = Probe.job(ALL, "slope", " 9e1 ", "depth", 2, "single", "TRUE", "rule", "NONzero");
    assertThat(job.get(SLOPE)).isEqualTo(90);
    assertThat(job.get(DEPTH)).isEqualTo(2);
    assertThat(job.get(SINGLE)).isTrue();
    assertThat(job.get(RULE)).isEqualTo(Rule.NON_ZERO);
  }

  @Test
  void aRepeatedInputComesAsAListAnArrayOrOneValue() {
    assertThat(Probe.job(ALL, "levels", List.of("1", 2.5)).get(LEVELS)).containsExactly(1.0, 2.5);
    assertThat(Probe.job(ALL, "levels", new Double[] {3.0}).get(LEVELS)).containsExactly(3.0);
    assertThat(Probe.job(ALL, "levels", -4).get(LEVELS)).containsExactly(-4.0);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"0,3", "abc", "", "NaN", "Infinity", "1e999", "1d", "0x1p1", "0", "90.1"})
  void aBadNumberNeverPassesForTheDefault(String sent) {
    assertRefused("slope: ", "Give a number above 0 and at most 90", "slope", sent);
  }

  @Test
  void eachKindOfLiteralSaysWhatItWants() {
    assertRefused("slope: NaN", "Give a number", "slope", Double.NaN);
    assertRefused("depth: 2.7", "a whole number of at least 1", "depth", "2.7");
    assertRefused("depth: 1e10", "a whole number", "depth", "1e10");
    assertRefused("single: maybe", "true or false", "single", "maybe");
    assertRefused("rule: odd", "one of evenOdd, nonZero", "rule", "odd");
    assertRefused("levels: ", "Give a number", "levels", Arrays.asList(1.0, null));
    assertRefused("slope: 2 values", "Give one", "slope", List.of(1, 2));
    assertRefused("slop: ", "It takes slope, depth", "slop", 1);
    assertRefused("sites: ", "not a layer", "sites", 1);
    assertRefused("crs: EPSG:1", "not a known CRS", "crs", "EPSG:1");
  }

  @Test
  void theEmptyFieldsOfAFormCountAsOmitted() {
    Job job = Probe.job(ALL, "rule", "", "idAttribute", " ", "crs", "");
    assertThat(job.get(RULE)).isEqualTo(Rule.EVEN_ODD);
    assertThat(job.get(ID)).isEmpty();
  }

  @Test
  void aRequiredInputIsMissedByName() {
    assertThatThrownBy(() -> Probe.job(RULE.required()))
        .hasMessage("rule: this input is required. A rule.");
    assertThatThrownBy(() -> Probe.job(LEVELS.required(), "levels", List.of()))
        .hasMessageStartingWith("levels: this input is required");
  }

  @Test
  void aMistypedAttributeIsAnsweredWithThoseThatExist() {
    var sites = layer(null, "Name", "pop").row("POINT (0 0)", "a", 1).build();
    assertThat(Probe.job(ALL, "sites", sites, "idAttribute", "NAME").get(ID)).contains("NAME");
    assertRefused(
        "idAttribute: there is no attribute nom",
        "sites has Name, pop",
        "sites",
        sites,
        "idAttribute",
        "nom");
    assertRefused("idAttribute: ", "Give sites", "idAttribute", "name");
  }

  @Test
  void clientsSeeDefaultsLimitsChoicesAndTheLayerOfAnAttribute() {
    Map<String, Parameter<?>> described = new Probe(job -> null, ALL).parameters();
    assertThat(described.keySet()).startsWith("slope", "depth").endsWith("crs");
    assertThat(described.get("slope").sample).isEqualTo(30.0);
    assertThat(described.get("slope").minOccurs).isZero();
    assertThat(described.get("slope").metadata)
        .containsAllEntriesOf(Map.of("min", 0.0, "max", 90.0));
    assertThat(described.get("rule").sample).isEqualTo("evenOdd");
    assertThat(described.get("rule").metadata.get(Parameter.OPTIONS))
        .isEqualTo(List.of("evenOdd", "nonZero"));
    assertThat(described.get("levels").maxOccurs).isGreaterThan(1);
    assertThat(described.get("idAttribute").description.toString())
        .isEqualTo("The id. An attribute of sites.");
  }

  private static void assertRefused(String opening, String remedy, Object... request) {
    assertThatThrownBy(() -> Probe.job(ALL, request))
        .isInstanceOf(RefusedInputException.class)
        .hasMessageStartingWith(opening)
        .hasMessageContaining(remedy);
  }
}
