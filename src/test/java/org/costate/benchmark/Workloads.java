package org.costate.benchmark;

import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times every {@link Workload} in the same way: units of work per second. */
@State(Scope.Thread)
public class Workloads {
  @Param public Workload workload;

  private LongSupplier work;

  /** Counts transitions or solves, whose number varies from call to call. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Done {
    public long units;

    @Setup(Level.Iteration)
    public void reset() {
      units = 0;
    }
  }

  @Setup
  public void prepare() {
    work = workload.prepare();
  }

  @Benchmark
  public void run(Done done) {
    done.units += work.getAsLong();
  }
}
