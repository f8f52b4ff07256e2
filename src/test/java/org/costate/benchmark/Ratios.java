package org.costate.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;
import java.util.regex.Pattern;
import org.costate.core.simulation.Detail;
import org.costate.core.simulation.Epidemic;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the workloads whose names match the argument, and prints each as a multiple of the floor.
 */
public final class Ratios {
  private Ratios() {}

  public static void main(String[] arguments) throws RunnerException {
    Pattern wanted = Pattern.compile(arguments[0], Pattern.CASE_INSENSITIVE);
    System.out.printf("%-52s %12s %12s %10s%n", "Workload", "ns", "x floor", "target");
    double floor = Double.NaN;
    for (Workload workload : Workload.values()) {
      if (workload == Workload.FLOOR || wanted.matcher(workload.name()).find()) {
        double nanoseconds = time(workload);
        floor = workload == Workload.FLOOR ? nanoseconds : floor;
        double ratio = nanoseconds / floor;
        System.out.printf(
            Locale.ROOT,
            "%-52s %12.2f %12.2f %10s %s%n",
            workload.label,
            nanoseconds,
            ratio,
            Double.isFinite(workload.target) ? workload.target : "",
            ratio > workload.target ? "MISSED" : "");
      }
    }
    if (wanted.matcher("STUDIES").find()) {
      StudyScaling.print();
    }
    if (wanted.matcher("FIT_THREADS").find()) {
      FitWorkloads.printScaling();
    }
    if (wanted.matcher("MEMORY").find()) {
      printMemory();
    }
  }

  private static double time(Workload workload) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(Workloads.class.getName())
                    .param("workload", workload.name())
                    // Compilation and other tenants can only slow a fork, so the fastest one
                    // counts.
                    .forks(3)
                    // As the launcher does.
                    .jvmArgsAppend(
                        "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages")
                    .warmupIterations(2)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.seconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    return result.getBenchmarkResults().stream()
        .mapToDouble(
            fork -> 1e9 / fork.getSecondaryResults().get("units").getStatistics().getPercentile(50))
        .min()
        .orElseThrow();
  }

  /** All that a replication allocates, which bounds what it holds. */
  private static void printMemory() {
    String settings = Workload.ENDEMIC + " simulation.sampleInterval=100";
    allocation(settings);
    double[] brief = allocation(settings + " simulation.horizon=1");
    double[] lengthy = allocation(settings + " simulation.horizon=100");
    System.out.printf(Locale.ROOT, "%nBytes per agent: %.2f (target 16)%n", brief[0] / 1e6);
    System.out.printf(
        Locale.ROOT,
        "Bytes per further event: %.4f (target 0)%n",
        (lengthy[0] - brief[0]) / (lengthy[1] - brief[1]));
    allocation("hospitals");
    double[] small = allocation("hospitals population.size=1e5");
    double[] large = allocation("hospitals population.size=1e6");
    System.out.printf(
        Locale.ROOT,
        "Declared model, bytes per further agent and its events: %.4f (target 8)%n",
        (large[0] - small[0]) / 9e5);
    System.out.printf(
        Locale.ROOT,
        "Bytes held per agent on the network: %.0f (target 120)%n",
        held(settings + Workload.TIES + " simulation.horizon=1") / 1e6);
  }

  private static double held(String settings) {
    var memory = ManagementFactory.getMemoryMXBean();
    var plan = Workload.plan(settings);
    memory.gc();
    long before = memory.getHeapMemoryUsage().getUsed();
    Epidemic epidemic = new Epidemic(plan, 0, Detail.NONE).run();
    memory.gc();
    long after = memory.getHeapMemoryUsage().getUsed();
    Reference.reachabilityFence(epidemic);
    return after - before;
  }

  private static double[] allocation(String settings) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    var plan = Workload.plan(settings);
    long before = threads.getCurrentThreadAllocatedBytes();
    long transitions = new Epidemic(plan, 0, Detail.NONE).run().totals().transitions();
    return new double[] {threads.getCurrentThreadAllocatedBytes() - before, transitions};
  }
}
