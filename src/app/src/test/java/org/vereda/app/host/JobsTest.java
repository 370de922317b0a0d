package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Client.await;
import static org.vereda.app.host.Probes.ECHO;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsTest {
  private static final String WAIT = Call.of("Wait").inBackground(JSON);

  private WpsHost host;
  private Client client;

  @AfterEach
  void closingStopsEveryJobAndDeletesEveryFile() {
    host.close();
    await(() -> Probes.Wait.running.get() == 0);
    assertThat(host.scratch()).doesNotExist();
  }

  @Test
  void backgroundJobShowsItsProgressUntilItIsDismissed() throws IOException {
    start(Duration.ofMinutes(5));
    Answer accepted = client.post(WAIT);
    assertThat(accepted.state()).isEqualTo("ProcessAccepted");
    await(() -> client.status(accepted).values("//@percentCompleted").equals(List.of("51")));
    assertThat(client.status(accepted).value("//ProcessStarted")).isEqualTo("Wait");

    assertThat(client.dismiss(accepted).complaint()).contains("dismissed");
    await(() -> Probes.Wait.running.get() == 0);
    assertThat(client.status(accepted).complaint()).startsWith("Unknown execution id");
  }

  @Test
  void fullQueueRefusesWorkButStillAnswersAndADismissMakesRoom() throws IOException {
    start(Duration.ofMinutes(5));
    Answer running = client.post(WAIT);
    Answer queued = client.post(ECHO.inBackground(JSON));

    assertThat(client.post(ECHO.raw(JSON)).value("//@exceptionCode")).isEqualTo("ServerBusy");
    assertThat(client.status(queued).state()).isEqualTo("ProcessAccepted");

    client.dismiss(queued);
    Answer next = client.post(ECHO.inBackground(JSON));
    client.dismiss(running);
    assertThat(client.result(client.outcome(next)).features()).hasSize(1);
    client.dismiss(next);
    awaitNoFiles();
  }

  @Test
  void resultExpiresWithItsFiles() throws IOException {
    start(Duration.ofMillis(200));
    Answer succeeded = client.post(ECHO.document(JSON, false, true));
    assertThat(succeeded.state()).isEqualTo("ProcessSucceeded");
    awaitNoFiles();
    assertThat(client.result(succeeded).complaint()).contains("expired");
  }

  @Test
  void requestThatIsAnsweredOrRefusedLeavesNoFile() throws IOException {
    start(Duration.ofMinutes(5));
    assertThat(client.post(ECHO.raw(JSON)).features()).hasSize(1);
    assertThat(client.post(ECHO.literal("zzz", 1).raw(JSON)).state()).isEqualTo("ExceptionReport");
    assertThat(client.post(ECHO.literal("crs", "?").raw(JSON)).state()).isEqualTo("ProcessFailed");
    awaitNoFiles();
  }

  @Test
  void backgroundFailureIsToldByItsStatus() throws IOException {
    start(Duration.ofMinutes(5));
    Answer accepted = client.post(Call.of("Literals").literal("share", 11).inBackground(JSON));
    assertThat(client.outcome(accepted).complaint())
        .startsWith("Process failed during execution\nshare: 11 is not allowed");
  }

  @Test
  void progressOfAChainIsSharedAmongItsProcesses() throws IOException {
    start(Duration.ofMinutes(5));
    Answer accepted =
        client.post(Call.of("Echo").chained("features", Call.of("Wait")).inBackground(JSON));
    await(() -> client.status(accepted).values("//@percentCompleted").equals(List.of("25")));
    assertThat(client.status(accepted).value("//ProcessStarted")).isEqualTo("Wait");
  }

  /** One job runs, and one more may wait. */
  private void start(Duration retention) throws IOException {
    host = Probes.host(List.of(), 1, 1, retention);
    client = new Client(host.endpoint());
  }

  private void awaitNoFiles() {
    await(() -> host.scratch().toFile().list().length == 0);
  }
}
