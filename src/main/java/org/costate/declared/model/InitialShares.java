package org.costate.declared.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.costate.core.model.Compartments;
import org.costate.core.model.State;
import org.costate.input.Location;
import org.costate.input.keys.Fault;
import org.costate.input.keys.Numbers;

/** How each group starts, as formulas that every kind works out with its own parameters. */
public record InitialShares(List<Group> groups) {
  /**
   * The shares of one group.
   *
   * @param shares by the number of a state
   * @param rest the state that takes what they leave
   * @param location with {@code key}, where a wrong sum is told
   */
  public record Group(
      Map<Integer, Declaration.Term> shares, OptionalInt rest, Location location, String key) {}

  /** The compartment that takes what a kind's other shares leave, if there is one. */
  public static OptionalInt restOf(Declared economy, int kind) {
    return economy
        .definitions()
        .initial()
        .groups
        .get(economy.strata().kinds().get(kind).group())
        .rest
        .stream()
        .map(state -> economy.compartments().entry(kind, economy.structure().states().get(state)))
        .findFirst();
  }

  public boolean usesParameters() {
    for (Group group : groups) {
      for (Declaration.Term term : group.shares.values()) {
        if (!term.formula().names().isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** By compartment. */
  public double[] of(Declared economy, List<Fault> faults) {
    Compartments compartments = economy.compartments();
    double[] shares = new double[compartments.size()];
    for (int kind = 0; kind < compartments.kinds(); kind++) {
      Group group = groups.get(economy.strata().kinds().get(kind).group());
      double[] byState = byState(group, economy, kind, faults);
      for (State state : economy.structure().states()) {
        shares[compartments.entry(kind, state)] = compartments.share(kind) * byState[state.index()];
      }
    }
    return shares;
  }

  private static double[] byState(Group group, Declared economy, int kind, List<Fault> faults) {
    double[] shares = new double[economy.structure().states().size()];
    Binding binding = economy.schedule().at(0).kinds().get(kind);
    Consumer<Fault> own =
        faults.isEmpty()
            ? fault -> faults.add(economy.strata().concerning(kind, fault))
            : fault -> {};
    double left = 1;
    for (Map.Entry<Integer, Declaration.Term> entry : group.shares.entrySet()) {
      double share = economy.formulas().valueOf(entry.getValue(), binding, own);
      if (share < 0 || share > 1) {
        faults.add(
            entry
                .getValue()
                .fault(
                    "must be a share from 0 to 1, not "
                        + Numbers.plain(share)
                        + ". For a count, divide it by population.size, as in 10 / 1e5."));
      }
      shares[entry.getKey()] = share >= 0 && share <= 1 ? share : 0;
      left -= share;
    }
    if (faults.isEmpty() && (left < -1e-9 || (group.rest.isEmpty() && left > 1e-9))) {
      faults.add(
          new Fault(
              group.location,
              group.key,
              "the shares add up to "
                  + Numbers.rounded(1 - left, 10)
                  + ". Make them add up to 1; one of them can be \"rest\"."));
    }
    if (group.rest.isPresent()) {
      shares[group.rest.getAsInt()] = left > 0 ? left : 0;
    }
    return shares;
  }
}
