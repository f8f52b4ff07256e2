package org.costate.fit.inference;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** What some evaluations of a likelihood took, and how many failed. For one thread only. */
public final class Usage {
  private long evaluations;
  private long transitions;
  private long failures;
  private String firstFailure = "";

  public void succeeded(long simulated) {
    evaluations++;
    transitions += simulated;
  }

  public void failed(String cause) {
    evaluations++;
    firstFailure = failures++ == 0 ? cause : firstFailure;
  }

  void add(Usage later) {
    firstFailure = failures == 0 ? later.firstFailure : firstFailure;
    evaluations += later.evaluations;
    transitions += later.transitions;
    failures += later.failures;
  }

  public long evaluations() {
    return evaluations;
  }

  public long transitions() {
    return transitions;
  }

  public long failures() {
    return failures;
  }

  public String firstFailure() {
    return firstFailure;
  }

  /** These counts, and then a task's result. */
  byte[] pack(double[] result) {
    byte[] cause = firstFailure.getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(28 + cause.length + 8 * result.length)
            .putLong(evaluations)
            .putLong(transitions)
            .putLong(failures)
            .putInt(cause.length)
            .put(cause);
    bytes.asDoubleBuffer().put(result);
    return bytes.array();
  }

  /** Adds the counts of {@link #pack}, and returns the result. */
  double[] unpack(byte[] packed) {
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    Usage later = new Usage();
    later.evaluations = bytes.getLong();
    later.transitions = bytes.getLong();
    later.failures = bytes.getLong();
    byte[] cause = new byte[bytes.getInt()];
    bytes.get(cause);
    later.firstFailure = new String(cause, StandardCharsets.UTF_8);
    add(later);
    double[] result = new double[bytes.remaining() / 8];
    bytes.asDoubleBuffer().get(result);
    return result;
  }
}
