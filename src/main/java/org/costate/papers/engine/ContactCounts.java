package org.costate.papers.engine;

import org.costate.core.model.Transition;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.Eras;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contacts.Shares;
import org.costate.runtime.InputException;

/** The counts of the {@code contacts} model, where each period's moves are binomial. */
public final class ContactCounts implements CountProcess.InPeriods {
  private final Scenario.Population population;
  private final Eras<ContactRules> eras;
  private final boolean idle;

  public ContactCounts(Scenario scenario, Eras<ContactRules> eras, boolean idle) {
    population = scenario.population();
    this.eras = eras;
    this.idle = idle;
    if (!eras.rules().stream()
        .allMatch(
            rules ->
                population
                    .structure()
                    .transitions()
                    .containsAll(rules.economy().structure().transitions()))) {
      throw new InputException(
          "events: one of them adds a move that the model lacks at time 0, which the agents' likelihood cannot follow. Give that move a small probability from the start, or set process to meanField.");
    }
  }

  @Override
  public double level(double[] state, double time, int compartment, int choice) {
    int era = eras.at(time);
    ContactRules rules = eras.rules().get(era);
    double size = population.size();
    return idle
        ? rules.economy().maxContacts()
        : rules
            .rules()
            .get(0)
            .contacts(
                (int) (time - eras.starts()[era]),
                new Shares(state[1] / size, (size - state[0] - state[1]) / size));
  }

  @Override
  public void play(double[] state, double from, double to, double[] moves, Draws draws) {
    for (int period = (int) from; period < to; period++) {
      period(state, period, moves, draws::binomial);
    }
  }

  @Override
  public void period(double[] state, int period, double[] moves, Binomials binomials) {
    Contacts economy = eras.rules().get(eras.at(period)).economy();
    double risk = economy.risk(state[1] / population.size(), level(state, period, 0, 0));
    // Those who make one move cannot make another, so each chance is among the rest.
    double[] left = state.clone();
    double[] unspent = {1, 1, 1};
    for (Transition move : population.structure().transitions()) {
      int from = move.from().index();
      double chance = economy.chance(move, risk);
      int movers =
          binomials.next((int) left[from], chance > 0 ? Math.min(1, chance / unspent[from]) : 0);
      unspent[from] -= chance;
      left[from] -= movers;
      state[from] -= movers;
      state[move.to().index()] += movers;
      moves[move.index()] += movers;
    }
  }
}
