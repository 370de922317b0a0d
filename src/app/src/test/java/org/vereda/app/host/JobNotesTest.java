package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JobNotesTest extends ProbeHost {
  private static final Call NOTED =
      Call.of("Echo").json("features", "{\"type\":\"Feature\",\"geometry\":null}");

  @Test
  void aNoteComesInTheStatusAndBesideRawOutput() {
    assertThat(client.post(NOTED.document(Call.JSON)).value("//ProcessSucceeded"))
        .startsWith("Process succeeded.\nNote: features: none of its features has a geometry.");
    assertThat(client.post(NOTED.raw(Call.JSON)).header("Vereda-Notes"))
        .startsWith("features%3A%20none%20of");
  }

  @Test
  void anotherJobDoesNotGetIt() {
    client.post(NOTED.raw(Call.JSON));
    assertThat(client.post(Probes.ECHO.raw(Call.JSON)).header("Vereda-Notes")).isEmpty();
  }
}
