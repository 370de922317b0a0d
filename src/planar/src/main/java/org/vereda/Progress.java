package org.vereda;

/**
 * Hears how far a job has come, and cancels it by throwing an unchecked exception.
 *
 * <p>Jobs report several times a second, from any of their threads, and not always in order.
 */
@FunctionalInterface
public interface Progress {
  Progress NONE = share -> {};

  /** Reports the share of the job that is done, from 0 to 1. */
  void report(double share);

  /** The progress of a step that takes this job from one share to another. */
  default Progress part(double from, double to) {
    return share -> report(from + share * (to - from));
  }
}
