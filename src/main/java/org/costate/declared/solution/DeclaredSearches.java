package org.costate.declared.solution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Scenario;
import org.costate.declared.model.Declared;
import org.costate.declared.solver.DeclaredPath;
import org.costate.declared.solver.Equations;
import org.costate.declared.solver.IdlePath;
import org.costate.declared.solver.Mixture;
import org.costate.declared.solver.Restart;
import org.costate.declared.solver.Search;
import org.costate.declared.solver.Viewpoint;
import org.costate.runtime.Lazy;

/** The searches of a declared model, era by era. None is made twice. For one thread only. */
final class DeclaredSearches {
  private record Question(
      Declared economy,
      Viewpoint viewpoint,
      int era,
      List<Double> shares,
      OptionalDouble surprise,
      Policy.Type policy) {}

  /** Names a search in a way that does not depend on the parameters. */
  record Purpose(int era, Viewpoint viewpoint, boolean cut, boolean alike) {}

  private final Scenario scenario;
  private final Map<Purpose, Restart> nearby;
  private final Map<Purpose, Restart> chosen = new HashMap<>();
  private final Map<Declared, Equations> equations = new HashMap<>();
  private final Map<Question, List<Search.Candidate>> answers = new LinkedHashMap<>();
  private final Map<Question, Search.Candidate> idlePaths = new HashMap<>();
  private final Map<Integer, Declared> uniform = new HashMap<>();
  private final Supplier<DeclaredTimeline> idle;
  private Optional<Search.Candidate> given = Optional.empty();

  DeclaredSearches(Scenario scenario) {
    this(scenario, Map.of());
  }

  /** Each search first tries to continue the path that was chosen for {@code nearby} parameters. */
  DeclaredSearches(Scenario scenario, Map<Purpose, Restart> nearby) {
    this.scenario = scenario;
    this.nearby = nearby;
    idle =
        new Lazy<>(
            () ->
                new DeclaredTimeline(
                    scenario,
                    "The epidemic with no behavior",
                    (era, shares) -> best(List.of(idlePath(era, shares, nextSurprise(era))))));
  }

  private Search.Candidate idlePath(int era, double[] shares, OptionalDouble surprise) {
    Declared economy = economy(era).withoutTransfers();
    return idlePaths.computeIfAbsent(
        new Question(
            economy,
            Viewpoint.STATIC,
            era,
            Arrays.stream(shares).boxed().toList(),
            surprise,
            Policy.Type.NONE),
        any ->
            IdlePath.of(
                economy,
                scenario.eras().get(era).time(),
                shares,
                surprise.orElse(scenario.simulation().horizon())));
  }

  /** The searches of a divided scenario, whose equilibrium of time 0 is known. */
  static DeclaredSearches after(Scenario divided, Search.Candidate equilibrium) {
    DeclaredSearches searches = new DeclaredSearches(divided);
    searches.given = Optional.of(equilibrium);
    return searches;
  }

  /** Of the first era, from the path of like agents that their best reply rejects. */
  Optional<Mixture> mixture(Era rules, Search.Candidate rejected) {
    return search(
            0,
            (Declared) rules.economy(),
            Viewpoint.FORESIGHT,
            scenario.population().split(),
            OptionalDouble.empty())
        .mixture(rejected);
  }

  /** The paths that have been chosen so far. */
  Map<Purpose, Restart> restarts() {
    return Map.copyOf(chosen);
  }

  private Optional<List<Search.Candidate>> continued(Purpose purpose, Search search) {
    return Optional.ofNullable(nearby.get(purpose)).flatMap(search::from).map(List::of);
  }

  private DeclaredTimeline.Step kept(Purpose purpose, DeclaredTimeline.Step step) {
    step.chosen()
        .filter(Search.Candidate::converged)
        .flatMap(Search.Candidate::restart)
        .ifPresent(found -> chosen.put(purpose, found));
    return step;
  }

  private static Purpose purpose(
      int era, Declared economy, Viewpoint viewpoint, OptionalDouble surprise) {
    return new Purpose(era, viewpoint, surprise.isPresent(), economy.is(Declared.Variant.UNIFORM));
  }

  private Declared economy(int era) {
    return (Declared) scenario.eras().get(era).economy();
  }

  Equations equations(Declared economy) {
    return equations.computeIfAbsent(economy, Equations::new);
  }

  /** What a planner solves, who may have to treat all kinds alike. */
  Declared planned(int era, boolean alike) {
    Declared economy = economy(era).withoutTransfers();
    return alike && hasTargets()
        ? uniform.computeIfAbsent(era, any -> economy.as(Declared.Variant.UNIFORM))
        : economy;
  }

  /** Whether there are kinds whose choices a planner could set apart. */
  boolean hasTargets() {
    return scenario.population().compartments().kinds() > 1
        && !scenario.structure().choices().isEmpty();
  }

  /** The time of the first surprise after an era. */
  OptionalDouble nextSurprise(int era) {
    return scenario.eras().stream()
        .skip(era + 1L)
        .filter(later -> !later.announced())
        .mapToDouble(Era::time)
        .findFirst();
  }

  /**
   * It is made accurate for the {@code surprise} at which it will be cut, or else up to the
   * horizon.
   */
  private Search search(
      int era, Declared economy, Viewpoint viewpoint, double[] shares, OptionalDouble surprise) {
    Search search =
        new Search(
            equations(economy),
            viewpoint,
            scenario.eras().get(era).time(),
            shares,
            surprise.orElse(scenario.simulation().horizon()));
    return surprise.isPresent() ? search.beforeEvent() : search;
  }

  /**
   * A planner also starts from the paths that others have found for the era, so that it ends below
   * none of them.
   */
  private List<Search.Candidate> answer(
      int era,
      Declared economy,
      Viewpoint viewpoint,
      double[] shares,
      OptionalDouble surprise,
      Policy.Type policy) {
    List<DeclaredPath> others =
        answers.entrySet().stream()
            .filter(
                earlier ->
                    viewpoint == Viewpoint.PLANNER
                        && earlier.getKey().era == era
                        && (earlier.getKey().viewpoint != viewpoint
                            || (earlier.getKey().economy.is(Declared.Variant.UNIFORM)
                                && !economy.is(Declared.Variant.UNIFORM))))
            .flatMap(earlier -> earlier.getValue().stream())
            .map(Search.Candidate::path)
            .toList();
    return answers.computeIfAbsent(
        new Question(
            economy, viewpoint, era, Arrays.stream(shares).boxed().toList(), surprise, policy),
        any -> {
          Search search = search(era, economy, viewpoint, shares, surprise).enforcedBy(policy);
          // Prices are certified on the mesh that their values come from.
          if (scenario.structure().choices().isEmpty() && policy != Policy.Type.PIGOUVIAN) {
            return List.of(search.valued(idlePath(era, shares, surprise)));
          }
          return continued(purpose(era, economy, viewpoint, surprise), search)
              .orElseGet(() -> search.all(others));
        });
  }

  private static DeclaredTimeline.Step best(List<Search.Candidate> found) {
    return new DeclaredTimeline.Step(found, found.stream().findFirst());
  }

  DeclaredTimeline idle() {
    return idle.get();
  }

  /** Where some paths are certified, those that are not are no equilibria. */
  DeclaredTimeline.Step equilibrium(int era, Era rules, double[] shares, OptionalDouble surprise) {
    if (era == 0 && given.isPresent()) {
      return best(List.of(given.get()));
    }
    Expectations expectations = rules.expectations();
    Declared economy = (Declared) rules.economy();
    Viewpoint viewpoint =
        expectations == Expectations.STATIC ? Viewpoint.STATIC : Viewpoint.FORESIGHT;
    List<Search.Candidate> all =
        answer(era, economy, viewpoint, shares, surprise, Policy.Type.NONE);
    List<Search.Candidate> certified =
        all.stream().filter(found -> found.exploitability().certified()).toList();
    List<Search.Candidate> found =
        certified.isEmpty()
            ? all.stream()
                .min(
                    Comparator.comparing((Search.Candidate one) -> !one.converged())
                        .thenComparingDouble(one -> one.exploitability().gain()))
                .stream()
                .toList()
            : certified;
    return kept(
        purpose(era, economy, viewpoint, surprise),
        new DeclaredTimeline.Step(
            found,
            found.stream()
                .reduce(
                    (better, worse) -> expectations == Expectations.PESSIMISTIC ? worse : better)));
  }

  /** With what an agent gains by leaving it, under the era's policy. */
  DeclaredTimeline.Step optimum(int era, double[] shares, OptionalDouble surprise, boolean alike) {
    Declared economy = planned(era, alike);
    return kept(
        purpose(era, economy, Viewpoint.PLANNER, surprise),
        best(
            answer(
                era,
                economy,
                Viewpoint.PLANNER,
                shares,
                surprise,
                scenario.eras().get(era).policy().type())));
  }

  /** Through all eras. There is none where no choice is within the bounds of all kinds. */
  Optional<DeclaredTimeline> planner(boolean alike, String subject) {
    return IntStream.range(0, scenario.eras().size())
            .allMatch(era -> planned(era, alike).isFeasible())
        ? Optional.of(
            new DeclaredTimeline(
                scenario, subject, (era, shares) -> optimum(era, shares, nextSurprise(era), alike)))
        : Optional.empty();
  }
}
