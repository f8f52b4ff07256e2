package org.costate.api;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.model.Transfers;
import org.costate.core.scenario.Scenario;
import org.costate.papers.SisModel;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Decision;
import org.costate.papers.contagion.SwitchScanner;
import org.costate.papers.contagion.ThresholdRule;
import org.costate.papers.sis.Sis;
import org.costate.papers.sis.StaticRule;
import org.costate.papers.solution.OwnRule;

/**
 * Finds where a user's rule changes its choice, so that the exact engine and mean field can follow
 * it.
 */
final class ScannedRules implements OwnRule {
  private static final int EVEN = 1 << 16;
  private static final int SMALL = 1 << 12;
  private static final int MOST_COUNTS = 2_000_000;
  private static final int MOST_SWITCHES = 1000;

  /** Moves a switch off a prevalence that can occur, and out of reach of the rule for ties. */
  private static final double NUDGE = 1e-10;

  private final Rule rule;
  private final int size;
  private final Map<StaticRule, ThresholdRule> scanned =
      new java.util.concurrent.ConcurrentHashMap<>();

  /** The scenario whose agents follow the rule. */
  static Scenario following(Scenario scenario, Rule rule) {
    return SisModel.following(scenario, new ScannedRules(rule, scenario.population().size()));
  }

  private ScannedRules(Rule rule, int size) {
    this.rule = rule;
    this.size = size;
  }

  @Override
  public ThresholdRule of(Sis own, Transfers subsidy) {
    return scanned.computeIfAbsent(new StaticRule(own, own.costs().after(subsidy)), this::scan);
  }

  private Action ask(StaticRule costate, double prevalence) {
    Decision weighed = costate.decide(prevalence);
    Rule.Response response =
        rule.choose(
            new Rule.Situation(
                prevalence,
                weighed.shadowCost(),
                weighed.treatmentBenefit(),
                weighed.prices().treatment(),
                weighed.preventionBenefit(),
                weighed.prices().prevention()));
    // As everywhere in Costate, nobody pays for an instrument that does not exist, or to protect
    // against nobody.
    return Action.of(
        response.treats() && costate.sis().treatment().efficacy() > 0,
        response.protects() && costate.sis().protection() > 0 && prevalence > 0);
  }

  private ThresholdRule scan(StaticRule costate) {
    double[] grid =
        Stream.of(
                IntStream.rangeClosed(1, EVEN).mapToDouble(step -> (double) step / EVEN),
                IntStream.rangeClosed(1, SMALL)
                    .mapToDouble(step -> Math.pow(1e-12, (double) step / SMALL)),
                IntStream.rangeClosed(1, size <= MOST_COUNTS ? size : 0)
                    .mapToDouble(count -> (double) count / size))
            .flatMapToDouble(part -> part)
            .sorted()
            .toArray();
    List<Double> found =
        SwitchScanner.scan(
            grid, index -> ask(costate, grid[index]), at -> ask(costate, at), 0, MOST_SWITCHES + 1);
    if (found.size() > MOST_SWITCHES) {
      throw new IllegalArgumentException(
          "The rule changes its choice at more than "
              + MOST_SWITCHES
              + " prevalences. It must depend on its situation alone.");
    }
    List<Double> switches =
        found.stream().map(at -> at * (canOccur(at) ? 1 - NUDGE : 1 + NUDGE)).toList();
    return ThresholdRule.of(
        prevalence -> Decision.ordered(ask(costate, prevalence), costate.prices()), () -> switches);
  }

  /** As a share of the agents, of a survey or of some neighbors. */
  private boolean canOccur(double prevalence) {
    return IntStream.concat(IntStream.of(size), IntStream.rangeClosed(1, 100_000))
        .anyMatch(whole -> Math.rint(prevalence * whole) / whole == prevalence);
  }
}
