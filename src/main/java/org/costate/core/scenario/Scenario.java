package org.costate.core.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.chart.ChartStyle;
import org.costate.core.model.Choice;
import org.costate.core.model.Compartments;
import org.costate.core.model.Economy;
import org.costate.core.model.Expectations;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.model.Policy;
import org.costate.core.model.Snapshot;
import org.costate.core.model.State;
import org.costate.core.model.Structure;
import org.costate.files.Format;
import tools.jackson.databind.JsonNode;

/**
 * A checked scenario.
 *
 * @param notices about settings that have no effect
 * @param document the scenario with every default filled in
 */
public record Scenario(
    String name,
    String description,
    Model model,
    String timeUnit,
    Economy economy,
    Population population,
    Expectations expectations,
    Policy policy,
    PolicyDesign design,
    Environment environment,
    Simulation simulation,
    Output output,
    List<Warning> notices,
    JsonNode document) {

  /** The newest version of the format, and the one that is written. */
  public static final int FORMAT_VERSION = 1;

  /** The notices as prose. */
  public List<String> warnings() {
    return notices.stream().map(Warning::text).toList();
  }

  /** The first era, and those that events begin. */
  public List<Era> eras() {
    return Stream.concat(
            Stream.of(new Era(0, economy, expectations, policy)), environment.events().stream())
        .toList();
  }

  /** The states and choices, which no event changes. */
  public Structure structure() {
    return population.structure();
  }

  /** The copies of files that the document names, by those names. */
  public Map<String, Attachments.File> files() {
    Map<String, Attachments.File> files =
        new TreeMap<>(environment.listed().map(Network.Listed::files).orElse(Map.of()));
    population.saved.ifPresent(saved -> files.put(SavedState.COPY, saved.file));
    return files;
  }

  /** The state that the run continues from, if it does. */
  public Optional<SavedState> saved() {
    return population.saved.map(Saved::state);
  }

  /** A saved state, and the file that it was read from. */
  public record Saved(SavedState state, Attachments.File file) {}

  /** Whether a choice has an effect in some era. */
  public boolean offers(Choice choice) {
    return eras().stream().anyMatch(era -> era.economy().offers(choice));
  }

  /** When the economy ends; infinite if it never does. */
  public double endsAt() {
    return economy instanceof MarkovEconomy markov ? markov.endsAt() : Double.POSITIVE_INFINITY;
  }

  /** The time that it simulates, as in "60 years". */
  public String span() {
    return Format.setting(simulation.horizon)
        + " "
        + (simulation.horizon == 1 ? timeUnit : Format.units(timeUnit));
  }

  public boolean isInPeriods() {
    return !model.has(Model.Feature.CONTINUOUS_TIME);
  }

  /** The one in force at a time. */
  public Era eraAt(double time) {
    return eras().stream()
        .filter(era -> era.time() <= time)
        .reduce((one, later) -> later)
        .orElseThrow();
  }

  /** The highest rate at which an agent can change its health in any era; 0 in discrete time. */
  public double fastestRate() {
    return eras().stream().mapToDouble(era -> era.economy().fastestRate()).max().orElseThrow();
  }

  public boolean hasLastingImmunity() {
    return eras().stream().allMatch(era -> era.economy().structure().hasLastingImmunity());
  }

  public boolean hasPolicy() {
    return eras().stream().anyMatch(Era::hasPolicy);
  }

  /** Whether agents differ, and the planner must treat them alike all the same. */
  public boolean plannerCannotTarget() {
    return !environment.heterogeneity().equals(Heterogeneity.NONE) && design.uniform();
  }

  /** Under a variant of its model, which the {@code notice} tells of. */
  public Scenario under(Model variant, Warning notice) {
    return new Scenario(
        name,
        description,
        variant,
        timeUnit,
        economy,
        population,
        expectations,
        policy,
        design,
        environment,
        simulation,
        output,
        Stream.concat(notices.stream(), Stream.of(notice)).toList(),
        document);
  }

  /** Gives a sum over some time in which the economy does not change. */
  @FunctionalInterface
  public interface Span {
    double over(Economy economy, double from, double to);
  }

  /** The sum of a figure over the parts of the eras that lie between two times. */
  public double sumOverEras(double from, double to, Span figure) {
    List<Era> eras = eras();
    double sum = 0;
    for (int era = 0; era < eras.size(); era++) {
      double start = Math.max(from, eras.get(era).time());
      double end = era + 1 < eras.size() ? Math.min(to, eras.get(era + 1).time()) : to;
      sum += start < end ? figure.over(eras.get(era).economy(), start, end) : 0;
    }
    return sum;
  }

  /** With another economy in each era. */
  public Scenario with(
      List<? extends Economy> economies, Heterogeneity kinds, Population start, JsonNode changed) {
    List<Era> events = new ArrayList<>();
    environment.events().forEach(era -> events.add(era.with(economies.get(events.size() + 1))));
    return new Scenario(
        name,
        description,
        model,
        timeUnit,
        economies.get(0),
        start,
        expectations,
        policy,
        design,
        new Environment(kinds, environment.network(), environment.observation(), events),
        simulation,
        output,
        notices,
        changed);
  }

  /** One era from a given state, for like, well-mixed and informed agents. */
  public Scenario plain(Era era, Snapshot from) {
    Population start =
        era.time() == 0 ? population : new Population(population.size, structure(), from.shares());
    return new Scenario(
        name,
        description,
        model,
        timeUnit,
        era.economy(),
        start,
        era.expectations(),
        era.policy(),
        design,
        Environment.PLAIN,
        simulation,
        output,
        List.of(),
        document);
  }

  /**
   * How many agents there are and how they start.
   *
   * @param split by compartment, its share of all; each kind's first is whatever its others leave
   * @param firstCases the agents who start infected; empty where they are drawn at random
   */
  public record Population(
      int size,
      Compartments compartments,
      double[] split,
      int[] firstCases,
      Optional<Saved> saved) {
    public Population {
      split = split.clone();
      for (int part = 0; part < split.length; part++) {
        int first = compartments.susceptibleLike(part);
        split[first] =
            part == first
                ? compartments.share(compartments.kindOf(part))
                : Math.max(0, split[first] - split[part]);
      }
    }

    public Population(int size, Compartments compartments, double[] split, int[] firstCases) {
      this(size, compartments, split, firstCases, Optional.empty());
    }

    /** Of agents who start alike, with these shares by state. */
    public Population(int size, Structure structure, double[] shares) {
      this(size, Compartments.of(structure), shares, new int[0]);
    }

    public Structure structure() {
      return compartments.pooled();
    }

    /** By state. */
    public double[] shares() {
      return snapshot().shares();
    }

    /** The start of the mean field, before anyone has chosen. */
    public Snapshot snapshot() {
      return compartments.pool(split, compartments.split().unknownLevels(), any -> true);
    }

    public double initialPrevalence() {
      return snapshot().prevalence();
    }

    /** The share that is neither susceptible nor infected. */
    public double initialImmune() {
      double[] shares = shares();
      return structure().states().stream()
          .skip(1)
          .filter(state -> !state.isInfected())
          .mapToDouble(state -> shares[state.index()])
          .sum();
    }

    /**
     * By state, as a built-in model's agents start. Each share is rounded, and the first state
     * takes the rest.
     */
    public int[] counts() {
      if (saved.isPresent()) {
        return compartments.pool(saved.get().state.splitCounts());
      }
      double[] shares = shares();
      int[] counts = new int[shares.length];
      counts[0] = size;
      for (int state = 1; state < counts.length; state++) {
        counts[state] = Math.min(counts[0], count(shares[state]));
        counts[0] -= counts[state];
      }
      return counts;
    }

    /** The number of agents of each kind. */
    public int[] kindSizes() {
      return Heterogeneity.apportion(
          IntStream.range(0, compartments.kinds()).mapToDouble(compartments::share).toArray(),
          size);
    }

    public int initialInfected() {
      if (saved.isEmpty()) {
        return count(initialPrevalence());
      }
      int[] counts = counts();
      return structure().states().stream()
          .filter(State::isInfected)
          .mapToInt(state -> counts[state.index()])
          .sum();
    }

    public int initialSusceptible() {
      return counts()[0];
    }

    /** In decimal, as the user wrote it: 0.145 × 100 is 14.5, not a little less. */
    private int count(double share) {
      return BigDecimal.valueOf(share)
          .multiply(BigDecimal.valueOf(size))
          .setScale(0, RoundingMode.HALF_UP)
          .intValue();
    }
  }

  /** How time passes in a replication. */
  public enum Engine {
    EXACT,
    STEPPED
  }

  /**
   * What to simulate.
   *
   * @param decisionInterval the time between agents' decisions; 0 if they decide at every moment
   * @param replanInterval the time between their plans; infinite if they make one only
   */
  public record Simulation(
      double horizon,
      double sampleInterval,
      int replications,
      int firstReplication,
      long seed,
      Engine engine,
      double timeStep,
      double decisionInterval,
      double replanInterval) {
    public Simulation with(ModelReader.Decisions decisions) {
      return new Simulation(
          horizon,
          sampleInterval,
          replications,
          firstReplication,
          seed,
          engine,
          timeStep,
          decisions.interval(),
          decisions.replanInterval());
    }

    /** Multiples of the interval, in decimal so that 3 × 0.1 is 0.3, and then the horizon. */
    public double[] sampleTimes() {
      BigDecimal interval = BigDecimal.valueOf(sampleInterval);
      int before = (int) Math.max(1, Math.ceil(horizon / sampleInterval * (1 - 1e-12)));
      return IntStream.rangeClosed(0, before)
          .mapToDouble(
              i -> i == before ? horizon : interval.multiply(BigDecimal.valueOf(i)).doubleValue())
          .toArray();
    }
  }

  /** Which details of the first replication to write, and how to show the results. */
  public record Output(
      boolean agents, boolean events, Map<String, ChartStyle> charts, Lesson lesson) {}
}
