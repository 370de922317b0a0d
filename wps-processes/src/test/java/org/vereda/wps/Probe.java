package org.vereda.wps;

import java.util.function.Consumer;
import java.util.function.Function;
import org.locationtech.jts.geom.Point;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** A process made on the spot, to see what the framework hands to one. */
public final class Probe extends LayerProcess {
  private final Function<Job, ResultLayer> body;

  public Probe(Function<Job, ResultLayer> body, Inputs... inputs) {
    super("Probe", "Probes.", "Anything.", inputs);
    this.body = body;
  }

  /** A call of a process that does this and returns an empty layer. */
  public static Fixtures.Call doing(Consumer<Job> body, Inputs... inputs) {
    return Fixtures.process(
        new Probe(
            job -> {
              body.accept(job);
              return job.newLayer(Point.class);
            },
            inputs));
  }

  /** The job that a process with these inputs would get, for pairs of name and value. */
  public static Job job(Inputs inputs, Object... request) {
    Job[] seen = new Job[1];
    Fixtures.Call call = doing(job -> seen[0] = job, inputs);
    for (int i = 0; i < request.length; i += 2) {
      call.with((String) request[i], request[i + 1]);
    }
    call.result();
    return seen[0];
  }

  @Override
  protected ResultLayer run(Job job) {
    return body.apply(job);
  }
}
