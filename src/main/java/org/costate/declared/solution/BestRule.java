package org.costate.declared.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Policy;
import org.costate.core.reader.Draft;
import org.costate.core.scenario.PolicyDesign;
import org.costate.core.scenario.Scenario;
import org.costate.declared.solver.DeclaredPath;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Numbers;
import org.costate.numerics.ConvergenceException;
import org.costate.numerics.Simplex;
import org.costate.runtime.Cores;
import org.costate.runtime.InputException;
import org.costate.runtime.Progress;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The second best of a declared model: the values of its instruments at which the equilibrium has
 * the highest welfare. A Sobol scan finds the best regions, and a simplex climbs from each.
 */
public final class BestRule {
  private static final int SCANNED_PER_INSTRUMENT = 12;
  private static final int CLIMBS = 2;
  private static final int STEPS_PER_INSTRUMENT = 150;
  private static final int SLICE_STEPS = 12;

  /** A share of a range within which a value counts as its end. */
  private static final double EDGE = 2e-3;

  /**
   * Welfare along one instrument, with the others at their best. It is not a number where no path
   * was found.
   */
  public record Slice(
      PolicyDesign.Instrument instrument, double best, double[] values, double[] welfare) {}

  private final Scenario scenario;
  private final Draft draft;
  private final List<PolicyDesign.Instrument> instruments;
  private final Map<List<Double>, Double> tried = new ConcurrentHashMap<>();

  /** The least that is at stake under any rule tried. */
  private final DoubleAccumulator stake =
      new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

  private final Set<String> refusals = new ConcurrentSkipListSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Slice> slices;
  private final DeclaredAgents agents;

  BestRule(Scenario scenario) {
    instruments = scenario.design().instruments();
    if (instruments.isEmpty()
        || scenario.eras().stream().anyMatch(era -> era.policy().type() != Policy.Type.NONE)) {
      throw new InputException(
          "--second-best: a declared model needs policy.instruments, as in {parameters.subsidy: {from: 0, to: 1}}, and no policy.type. Name the keys to search, or leave the option out.");
    }
    this.scenario = scenario;
    draft = Draft.of(scenario);
    List<double[]> scan = scan();
    DoubleSummaryStatistics range =
        scan.stream().mapToDouble(this::welfare).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      throw new InputException(
          "policy.instruments: no value in these ranges could be solved. "
              + refusals.stream().findFirst().orElse("Try narrower ones."));
    }
    double tolerance = Math.max(1e-4 * (range.getMax() - range.getMin()), 1e-6 * stake.get());
    Simplex best =
        Progress.of("Climbing to the best rule")
            .during(
                () ->
                    Cores.shared(
                            scan.stream()
                                .filter(parts -> Double.isFinite(welfare(parts)))
                                .sorted(Comparator.comparingDouble(parts -> -welfare(parts)))
                                .limit(CLIMBS)
                                .toList()
                                .stream())
                        .map(parts -> climb(parts, tolerance))
                        .reduce((one, other) -> other.value() > one.value() ? other : one)
                        .orElseThrow());
    // A slice can pass through a higher peak than the scan saw.
    for (double[] rival = highestBeside(best);
        welfare(rival) > best.value() + tolerance;
        rival = highestBeside(best)) {
      best = climb(rival, tolerance);
    }
    double[] parts = best.point();
    slices = IntStream.range(0, parts.length).mapToObj(place -> slice(parts, place)).toList();
    agents = agentsAt(parts);
    warn(best, tolerance);
  }

  /** As shares of the ranges. */
  private List<double[]> scan() {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(instruments.size());
    double[] corner = instruments.stream().mapToDouble(any -> 1).toArray();
    return solved(
        "Scanning the instruments",
        Stream.concat(
                Stream.generate(sobol::nextVector)
                    .limit((long) SCANNED_PER_INSTRUMENT * instruments.size()),
                Stream.of(corner))
            .toList());
  }

  private List<double[]> solved(String name, List<double[]> points) {
    try (Progress progress = Progress.of(name, 0, points.size())) {
      Cores.shared(points.stream())
          .forEach(
              parts -> {
                welfare(parts);
                progress.advance();
              });
    }
    return points;
  }

  private DeclaredAgents agentsAt(double[] parts) {
    List<String> keys = instruments.stream().map(PolicyDesign.Instrument::key).toList();
    double[] values =
        IntStream.range(0, parts.length)
            .mapToDouble(place -> instruments.get(place).at(parts[place]))
            .toArray();
    Scenario ruled =
        scenario
            .model()
            .rebind(scenario, keys, values)
            .orElseGet(
                () ->
                    draft
                        .set(
                            IntStream.range(0, parts.length)
                                .mapToObj(
                                    place ->
                                        new Assignment(
                                            "--second-best",
                                            keys.get(place),
                                            Numbers.plain(values[place])))
                                .toList())
                        .check());
    return DeclaredAgents.of(
        ruled, ruled.eras(), new DeclaredSearches(ruled), "The mean field under the best rule");
  }

  private double welfare(double[] parts) {
    List<Double> key = Arrays.stream(parts).boxed().toList();
    Double known = tried.get(key);
    if (known == null) {
      try {
        Optional<DeclaredPath> path =
            agentsAt(parts).meanField().filter(found -> !Double.isNaN(found.welfare()));
        path.ifPresent(found -> stake.accumulate(found.stakeTo(Double.POSITIVE_INFINITY)));
        known = path.map(DeclaredPath::welfare).orElse(Double.NaN);
      } catch (InputException | ConvergenceException e) {
        refusals.add(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        known = Double.NaN;
      }
      tried.put(key, known);
    }
    return known;
  }

  /** In angles whose squared sines are the shares, so that an end of a range is a smooth peak. */
  private Simplex climb(double[] start, double tolerance) {
    UnaryOperator<double[]> shares =
        angles ->
            Arrays.stream(angles)
                .map(angle -> Math.rint(1e6 * Math.pow(Math.sin(angle), 2)) / 1e6)
                .toArray();
    Simplex top =
        Simplex.maximize(
            angles -> welfare(shares.apply(angles)),
            Arrays.stream(start).map(part -> Math.asin(Math.sqrt(part))).toArray(),
            0.15,
            tolerance,
            STEPS_PER_INSTRUMENT * start.length);
    return top.value() >= welfare(start)
        ? new Simplex(shares.apply(top.point()), top.value(), top.converged())
        : new Simplex(start, welfare(start), top.converged());
  }

  private static List<double[]> line(double[] through, int place) {
    return DoubleStream.concat(
            IntStream.rangeClosed(0, SLICE_STEPS).mapToDouble(step -> (double) step / SLICE_STEPS),
            DoubleStream.of(through[place]))
        .sorted()
        .distinct()
        .mapToObj(
            part -> {
              double[] parts = through.clone();
              parts[place] = part;
              return parts;
            })
        .toList();
  }

  private double[] highestBeside(Simplex best) {
    return solved(
            "Solving around the best rule",
            IntStream.range(0, instruments.size())
                .boxed()
                .flatMap(place -> line(best.point(), place).stream())
                .toList())
        .stream()
        .filter(parts -> Double.isFinite(welfare(parts)))
        .max(Comparator.comparingDouble(this::welfare))
        .orElseThrow();
  }

  private Slice slice(double[] best, int place) {
    PolicyDesign.Instrument instrument = instruments.get(place);
    List<double[]> line = line(best, place);
    return new Slice(
        instrument,
        instrument.at(best[place]),
        line.stream().mapToDouble(parts -> instrument.at(parts[place])).toArray(),
        line.stream().mapToDouble(this::welfare).toArray());
  }

  private void warn(Simplex best, double tolerance) {
    warnings.addAll(agents.warnings());
    if (!best.converged()) {
      warnings.add(
          "The search for the best rule ran out of steps. Its welfare can be attained, but may be short of the best. Use fewer policy.instruments.");
    }
    long failed = tried.values().stream().filter(welfare -> Double.isNaN(welfare)).count();
    if (failed > 0) {
      warnings.add(
          "%s of the %s rules that were tried could not be solved, and were passed over. %s"
              .formatted(failed, tried.size(), refusals.stream().findFirst().orElse(""))
              .strip());
    }
    for (int place = 0; place < slices.size(); place++) {
      String key = instruments.get(place).key();
      if (Arrays.stream(slices.get(place).welfare)
          .noneMatch(welfare -> welfare < best.value() - 10 * tolerance)) {
        warnings.add(
            "Around the best rule, welfare does not depend on "
                + key
                + ", so its value there means nothing.");
      } else if (Math.abs(best.point()[place] - 0.5) > 0.5 - EDGE) {
        warnings.add(
            "The best "
                + key
                + " is at an end of its range in policy.instruments. A wider range may hold a better rule.");
      }
    }
  }

  public double welfare() {
    return agents.meanField().orElseThrow().welfare();
  }

  public DeclaredPath path() {
    return agents.meanField().orElseThrow();
  }

  /** The present value of its transfers, per head. */
  public double outlay() {
    return agents.outlayTo(Double.POSITIVE_INFINITY, any -> true);
  }

  /** One for each instrument. */
  public List<Slice> slices() {
    return slices;
  }

  public int rulesTried() {
    return tried.size();
  }

  DeclaredAgents agents() {
    return agents;
  }

  List<String> warnings() {
    return warnings;
  }
}
