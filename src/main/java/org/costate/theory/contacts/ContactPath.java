package org.costate.theory.contacts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.costate.model.Controls;
import org.costate.model.Snapshot;
import org.costate.model.contacts.Contacts;
import org.costate.model.contacts.Values;
import org.costate.theory.Course;
import org.costate.theory.Exploitability;

/** The shares and contacts, period by period, of an infinite population that follows one rule. */
public final class ContactPath implements Course {
  private static final int LONG_RUN = 20_000;
  private static final int CHECK_EVERY = 256;

  private final Contacts economy;
  private final List<Shares> states = new ArrayList<>();
  private final List<Double> contacts = new ArrayList<>();
  private final int period;
  private final LongRun longRun;

  /**
   * Follows {@code rule} until the path repeats, or else for long enough to tell what it does.
   *
   * @param earliest periods to follow in any case, since the rule may depend on time until then
   * @param latest the last period that will be asked about
   * @param accuracy of the rule; smaller relative swings are no cycle
   */
  public ContactPath(
      Contacts economy, ContactRule rule, Shares start, int earliest, int latest, double accuracy) {
    this.economy = economy;
    Flows flows = Flows.of(economy);
    int most = Math.max(Math.max(LONG_RUN, latest + 1), discountHorizon(economy));
    int closed = 0;
    for (Shares now = start; closed == 0 && states.size() < most; ) {
      double chosen = rule.contacts(states.size(), now);
      states.add(now);
      contacts.add(chosen);
      now = flows.next(now, economy.risk(now.infected(), chosen));
      closed = states.size() > earliest && states.size() % CHECK_EVERY == 0 ? repeats() : 0;
    }
    period = closed;
    longRun =
        LongRun.of(
            states,
            (t, at) -> flows.next(at, economy.risk(at.infected(), rule.contacts(t, at))),
            accuracy);
  }

  /** Once nobody is ill, the immune can still be fading. */
  private int repeats() {
    int last = states.size() - 1;
    int found = LongRun.period(states);
    return found > 0 && states.get(last).distance(states.get(last - found)) <= 1e-9 ? found : 0;
  }

  /** Later periods carry less than 1e-14 of the weight. */
  static int discountHorizon(Contacts economy) {
    return 1 + (int) (Math.log(1e-14) / Math.log(economy.discountFactor()));
  }

  private int index(int time) {
    int last = states.size() - 1;
    return time <= last ? time : last - Math.floorMod(last - time, Math.max(1, period));
  }

  public Shares sharesAt(int time) {
    return states.get(index(time));
  }

  public double contactsAt(int time) {
    return contacts.get(index(time));
  }

  @Override
  public Snapshot at(double time) {
    Shares shares = sharesAt((int) time);
    return new Snapshot(
        shares.infected(),
        shares.susceptible(),
        new Controls(Double.NaN, Double.NaN),
        contactsAt((int) time));
  }

  public LongRun longRun() {
    return longRun;
  }

  @Override
  public double longRunPrevalence() {
    return longRun.kind() == LongRun.Kind.STEADY ? longRun.mean() : Double.NaN;
  }

  /** Not a number if the path never settles. */
  public double longRunContacts() {
    return longRun.kind() == LongRun.Kind.STEADY ? contacts.get(contacts.size() - 1) : Double.NaN;
  }

  /** Over the periods before {@code horizon}. */
  @Override
  public double welfareTo(double horizon) {
    double welfare = 0;
    for (int time = (int) Math.min(horizon, discountHorizon(economy)) - 1; time >= 0; time--) {
      welfare =
          sharesAt(time).payoff(economy, contactsAt(time)) + economy.discountFactor() * welfare;
    }
    return welfare;
  }

  /** The values in period 0 of an agent who does as the others do. */
  public Values values() {
    return values((time, later) -> contactsAt(time));
  }

  /** What an agent drawn at random gains by choosing its contacts best, in its own eyes. */
  public Exploitability exploitability() {
    Values following = values();
    Values best =
        values(
            (time, later) -> Choice.best(economy, sharesAt(time).infected(), later.shadowCost()));
    ToDoubleFunction<Values> expected =
        values -> states.get(0).mean(values.susceptible(), values.infected(), values.recovered());
    double gain = Math.max(0, expected.applyAsDouble(best) - expected.applyAsDouble(following));
    return new Exploitability(
        gain, gain / Math.max(1, Math.abs(expected.applyAsDouble(following))), true);
  }

  private Values values(BiFunction<Integer, Values, Double> choice) {
    Values values = new Values(0, 0, 0);
    for (int time = discountHorizon(economy) - 1; time >= 0; time--) {
      double chosen = choice.apply(time, values);
      values = values.earlier(economy, chosen, economy.risk(sharesAt(time).infected(), chosen));
    }
    return values;
  }
}
