package org.costate.papers.engine;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.Eras;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Contagion;
import org.costate.papers.contagion.Controls;
import org.costate.papers.contagion.DecisionRule;

/** Gillespie's direct method for the counts of {@code sis} and {@code sir}. */
public final class ContagionCounts implements CountProcess.WithRates {
  private static final Action[] ACTIONS = Action.values();

  /**
   * One era's rule, with its rates by action.
   *
   * @param constant the action, or −1 if it depends on the counts
   * @param known by the number ill, the action plus 1 once it has been asked for; threads that race
   *     write the same
   */
  private record Rules(
      DecisionRule rule, int constant, byte[] known, double[] exposure, double[] recovery) {}

  private final Eras<Rules> eras;
  private final Scenario.Population population;
  private final boolean immunity;

  private ContagionCounts(Eras<Rules> eras, Scenario.Population population) {
    this.eras = eras;
    this.population = population;
    immunity = population.structure().hasImmunity();
  }

  public static Supplier<CountProcess> of(Scenario scenario, Eras<CountRules> eras, boolean idle) {
    int size = scenario.population().size();
    CountProcess shared =
        new ContagionCounts(
            eras.map(
                era -> {
                  CountRules rules = eras.rules().get(era);
                  Contagion economy = rules.economy();

                  boolean unheeding =
                      economy.hasImmunity()
                          ? !scenario.eraAt(eras.starts()[era]).policy().followsPlanner()
                          : economy.structure().choices().stream().noneMatch(economy::offers);
                  int constant =
                      idle
                          ? Action.NEITHER.ordinal()
                          : unheeding ? rules.rule().decide(0.5, 0.5).action().ordinal() : -1;
                  return new Rules(
                      rules.rule(),
                      constant,
                      new byte[constant >= 0 || economy.hasImmunity() ? 0 : size + 1],
                      Stream.of(ACTIONS)
                          .mapToDouble(action -> economy.exposure(action.controls()) / size)
                          .toArray(),
                      Stream.of(ACTIONS)
                          .mapToDouble(action -> economy.recovery(action.controls()))
                          .toArray());
                }),
            scenario.population());
    return () -> shared;
  }

  private int action(Rules rules, double healthy, double ill) {
    if (rules.constant >= 0) {
      return rules.constant;
    }
    int known = immunity ? 0 : rules.known[(int) ill];
    if (known > 0) {
      return known - 1;
    }
    int action =
        rules.rule.decide(ill / population.size(), healthy / population.size()).action().ordinal();
    if (!immunity) {
      rules.known[(int) ill] = (byte) (action + 1);
    }
    return action;
  }

  @Override
  public void play(double[] state, double from, double to, double[] moves, Draws draws) {
    for (int era = eras.at(from); era < eras.starts().length && eras.starts()[era] < to; era++) {
      play(
          eras.rules().get(era),
          state,
          Math.min(to, eras.end(era)) - Math.max(from, eras.starts()[era]),
          moves,
          draws);
    }
  }

  /** The counts are doubles, and a sign stands in for the branch between the two moves. */
  private void play(Rules rules, double[] state, double duration, double[] moves, Draws draws) {
    XoRoShiRo128PlusPlus random = draws.random;
    ZigguratSampler.Exponential waits = draws.waits;
    double healthy = state[0];
    double ill = state[1];
    double back = immunity ? 0 : 0.5;
    double left = duration;
    long events = 0;
    boolean varies = rules.constant < 0;
    double exposure = varies ? 0 : rules.exposure[rules.constant];
    double recovery = varies ? 0 : rules.recovery[rules.constant];
    while (true) {
      if (varies) {
        int action = action(rules, healthy, ill);
        exposure = rules.exposure[action];
        recovery = rules.recovery[action];
      }
      double infections = exposure * healthy;
      left -= waits.sample() / (ill * (infections + recovery));
      if (!(left >= 0)) {
        break;
      }
      double draw = random.nextDouble();
      double sign =
          Math.copySign(
              1.0, healthy * (exposure * (1 - draw)) - (recovery * draw + Double.MIN_NORMAL));
      ill += sign;
      healthy = (healthy + (back - 0.5)) - sign * (back + 0.5);
      events++;
    }
    double infected = ((double) events + ill - state[1]) / 2;
    moves[0] += infected;
    moves[1] += (double) events - infected;
    state[0] = healthy;
    state[1] = ill;
    if (immunity) {
      state[2] += (double) events - infected;
    }
  }

  @Override
  public double level(double[] state, double time, int compartment, int choice) {
    Controls controls =
        ACTIONS[action(eras.rules().get(eras.at(time)), state[0], state[1])].controls();
    return choice == Contagion.TREATMENT.index() ? controls.treatment() : controls.prevention();
  }

  @Override
  public boolean isMemoryless() {
    return true;
  }

  @Override
  public void rates(double[] counts, double time, double[] rates) {
    Rules rules = eras.rules().get(eras.at(time));
    int action = action(rules, counts[0], counts[1]);
    rates[0] = rules.exposure[action] * counts[0] * counts[1];
    rates[1] = rules.recovery[action] * counts[1];
  }
}
