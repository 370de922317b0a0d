package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.vereda.BadInputException;
import org.vereda.app.format.io.LimitedInput;
import org.vereda.wps.limits.Limit;

/** The WPS endpoint. As in GeoServer, every answer has HTTP status 200, refusals too. */
final class WpsHandler extends Handler.Abstract {
  private static final List<String> PATHS = List.of("/wps", "/ows");
  private static final Duration DRAIN_TIME = Duration.ofSeconds(1);

  private final Offerings catalog;
  private final References references;
  private final JobPool jobs;
  private final Path scratch;

  WpsHandler(Offerings catalog, References references, JobPool jobs, Path scratch) {
    this.catalog = catalog;
    this.references = references;
    this.jobs = jobs;
    this.scratch = scratch;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    if (!PATHS.contains(Request.getPathInContext(request))) {
      return false;
    }
    // A client that waits for its job is not idle. A stalled read or write still times out.
    request.addIdleTimeoutListener(timeout -> false);
    var reply = new Reply(response, HttpURI.build(request.getHttpURI()).query(null).asString());
    InputStream body = Request.asInputStream(request);
    try (var folder = new ScratchFolder(scratch)) {
      answer(parse(request, body, folder), folder, reply);
    } catch (ServiceException | BadInputException e) {
      drain(request, body);
      reply.refusal(
          e instanceof ServiceException refusal
              ? refusal
              : ServiceException.general(String.valueOf(e.getMessage())));
    }
    callback.succeeded();
    return true;
  }

  private static WpsRequest parse(Request request, InputStream body, ScratchFolder folder)
      throws IOException {
    String query = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    if (!HttpMethod.POST.is(request.getMethod())) {
      return KvpRequest.parse(query, folder);
    }
    Limit.REQUEST_BYTES.check("request", request.getLength());
    // The content decides, since curl labels whatever it posts a form.
    var in = new BufferedInputStream(LimitedInput.ofRequest(body));
    in.mark(1);
    int first = in.read();
    in.reset();
    if (first >= 0 && !(first < 128 && Character.isLetter(first))) {
      return XmlRequest.parse(in, folder);
    }
    byte[] form = in.readNBytes(XmlRequest.LONGEST_TEXT + 1);
    if (form.length > XmlRequest.LONGEST_TEXT) {
      throw ServiceException.general("The form is over 1 MiB. Post the request as XML.");
    }
    return KvpRequest.parse(query + "&" + new String(form, UTF_8).strip(), folder);
  }

  private void answer(WpsRequest operation, ScratchFolder folder, Reply reply) throws IOException {
    if (operation instanceof WpsRequest.Execute execute) {
      execute(execute, folder, reply);
    } else if (operation instanceof WpsRequest.DescribeProcess describe) {
      reply.descriptions(catalog.findAll(describe.identifiers()));
    } else if (operation instanceof WpsRequest.GetExecutionStatus status) {
      Execution job = jobs.find(status.executionId());
      reply.execution(job, job.status());
    } else if (operation instanceof WpsRequest.GetExecutionResult result) {
      result(jobs.find(result.executionId()), reply);
    } else if (operation instanceof WpsRequest.Dismiss dismiss) {
      reply.execution(jobs.find(dismiss.executionId()), jobs.dismiss(dismiss.executionId()));
    } else {
      reply.capabilities(catalog);
    }
  }

  private void execute(WpsRequest.Execute request, ScratchFolder folder, Reply reply)
      throws IOException {
    var invocation = new Invocation(request, catalog, references, folder);
    var job = new Execution(invocation, request.form(), folder);
    jobs.submit(job);
    Execution.Status status = request.form().stored() ? new Execution.Accepted() : job.await();
    if (request.form().raw() && status instanceof Execution.Succeeded result) {
      reply.file(job, result);
    } else {
      reply.execution(job, status);
    }
  }

  private static void result(Execution job, Reply reply) throws IOException {
    if (!(job.status() instanceof Execution.Succeeded result)) {
      throw ServiceException.general(
          "The execution " + job.id() + " has no result. GetExecutionStatus tells why.");
    }
    reply.file(job, result);
  }

  /** Most clients read no answer until their upload is done, so a refusal waits a little for it. */
  private static void drain(Request request, InputStream body) throws IOException {
    if (request.getHeaders().contains(HttpHeader.EXPECT)
        && Request.getContentBytesRead(request) == 0) {
      return;
    }
    byte[] discarded = new byte[1 << 16];
    long start = System.nanoTime();
    boolean more = true;
    while (more && System.nanoTime() - start < DRAIN_TIME.toNanos()) {
      more = body.read(discarded) >= 0;
    }
  }
}
