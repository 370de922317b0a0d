package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vereda.wps.VeredaProcessFactory;

class PrivateHostTest extends ProbeHost {
  private static final String READS_A_FILE =
      Call.of("EchoRaster")
          .reference("dem", Call.sample("jacksboro.tif").toUri().toString())
          .raw(Call.TIFF)
          .replace(Call.JSON, Call.TIFF);

  @Test
  void onlyTheHolderOfTheKeyIsAnsweredAndMayNameAFile() throws IOException {
    var settings = new HostSettings("127.0.0.1", 0, List.of(), 1, 1, Duration.ofMinutes(1), "k3y");
    try (var own =
        new WpsHost(new VeredaProcessFactory(List.of(new Probes.EchoRaster())), settings)) {
      for (String query : List.of("", "?key=k3", "?key=k3yy", "?monkey=k3y")) {
        assertThat(new Client(URI.create(own.endpoint() + query)).post(READS_A_FILE).status)
            .isEqualTo(403);
      }
      Answer answer = new Client(URI.create(own.endpoint() + "?key=k3y")).post(READS_A_FILE);
      assertThat(answer.header("Content-Type")).as(answer::text).isEqualTo(Call.TIFF);
    }
    assertThat(Call.sample("jacksboro.tif")).exists();
  }

  @Test
  void anOpenServerReadsNoFile() {
    assertThat(client.post(READS_A_FILE).complaint()).contains("is not allowed");
  }
}
