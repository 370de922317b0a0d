package org.vereda.wps.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vereda.wps.Fixtures;
import org.vereda.wps.Probe;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.terrain.MinimumWorkPath;

class FormTest {
  private static final Input<List<Double>> LEVELS =
      Input.number("levels", "Levels.", Range.ANY).repeatable();
  private static final Input<Layer> FEATURES = Input.layer("features", "Any.");
  private static final Input<List<String>> KEYS =
      Input.attribute("keys", "Keys.", FEATURES).repeatable();

  @Test
  void theTerrainAndTheRequiredInputsComeFirstThenTheCommonOnes() {
    assertThat(new MinimumWorkPath().parameters().keySet())
        .startsWith("dem", "origins", "destinations", "model");
  }

  @Test
  void aChoiceIsListedWithItsDefault() {
    assertThat(new MinimumWorkPath().parameters().get("model").description.toString())
        .containsPattern(" One of force, .*hiking.*\\. Default: force\\.$");
  }

  @Test
  void oneBoxTakesSeveralNumbers() {
    assertThat(Probe.job(LEVELS, "levels", List.of("1800,3600", "0.5, 0", 7.0)).get(LEVELS))
        .containsExactly(1800.0, 3600.0, 0.5, 0.0, 7.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,000", "1,05", "1,,2", "1,", "1,x", ""})
  void aDoubtfulListIsRefused(String list) {
    assertThatThrownBy(() -> Probe.job(LEVELS, "levels", list))
        .hasMessageMatching("levels: .* is not allowed.*");
  }

  @Test
  void oneBoxTakesSeveralAttributesUnlessOneHasThatVeryName() {
    var layer = Fixtures.layer(null, "a", "b", "b,a").row("POINT (0 0)", 1, 2, 3).build();
    Job job =
        Probe.job(Inputs.of(FEATURES, KEYS), "features", layer, "keys", List.of("a, b", "b,a"));
    assertThat(job.get(KEYS)).containsExactly("a", "b", "b,a");
  }
}
