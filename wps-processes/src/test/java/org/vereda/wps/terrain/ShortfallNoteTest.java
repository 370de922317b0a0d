package org.vereda.wps.terrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vereda.wps.Fixtures;
import org.vereda.wps.NoteLog;

class ShortfallNoteTest {
  private final List<String> notes = new ArrayList<>();

  @RegisterExtension final NoteLog log = new NoteLog(notes);

  @Test
  @Tag("long")
  void aToleranceBeyondTheLimitsIsNotedWithItsEstimate() {
    surface(0).coverage();
    assertThat(notes).noneMatch(note -> note.contains("tolerance"));

    surface(30).coverage();
    assertThat(notes)
        .anyMatch(
            note ->
                note.matches(
                    ".*tolerance: .* could not be confirmed .* off by about [0-9.e-]+%.*"));
  }

  @Test
  void aContourThatTheStandInRectangleCutsIsNoted() {
    Fixtures.process("CostContours")
        .with("sites", Grounds.points(0, 0, 200, 100))
        .with("levels", 5)
        .features();
    assertThat(notes).isEmpty();

    Fixtures.process("CostContours")
        .with("sites", Grounds.points(0, 0, 200, 100))
        .with("levels", 50)
        .features();
    assertThat(notes).singleElement().asString().contains("rectangle", "frictionGrid");
  }

  /** Many sites, on ground whose cells are so many metres up or down at random. */
  private static Fixtures.Call surface(double roughness) {
    Random random = new Random(1);
    return Fixtures.process("CostSurface")
        .with("dem", Grounds.dem(30, (x, y) -> roughness * random.nextDouble()))
        .with("model", "hiking")
        .with("maxSlope", 3.0)
        .with("tolerance", 0.03)
        .with("sites", Grounds.points(random.doubles(80, 20, 280).toArray()));
  }
}
