package org.costate.core.simulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Something of each era, with the times at which the eras begin. */
public record Eras<R>(double[] starts, List<R> rules) {
  /** The number of the one in force. */
  public int at(double time) {
    int era = starts.length - 1;
    while (starts[era] > time) {
      era--;
    }
    return era;
  }

  public double end(int era) {
    return era + 1 < starts.length ? starts[era + 1] : Double.POSITIVE_INFINITY;
  }

  public <T> Eras<T> map(IntFunction<T> other) {
    return new Eras<>(starts, IntStream.range(0, starts.length).mapToObj(other).toList());
  }
}
