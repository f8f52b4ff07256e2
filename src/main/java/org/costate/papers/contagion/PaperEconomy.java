package org.costate.papers.contagion;

import java.util.List;
import java.util.Set;
import org.costate.core.model.Economy;
import org.costate.core.scenario.Heterogeneity;

/** The economy of a built-in model, whose agents can differ in some traits. */
public interface PaperEconomy extends Economy {
  /** Those in which its agents can differ. */
  Set<PaperTrait> traits();

  double trait(PaperTrait trait);

  /** The economy, of the same class, of an agent who has {@code value} for this trait. */
  PaperEconomy with(PaperTrait trait, double value);

  default void require(PaperTrait trait) {
    if (!traits().contains(trait)) {
      throw new IllegalArgumentException("This economy has no " + trait.key() + ".");
    }
  }

  /**
   * The economy with the mean costs. Under a policy that treats all alike, health is independent of
   * traits, so this has the welfare of the whole. Welfare is discounted at the common rate.
   */
  default PaperEconomy average(Heterogeneity agents) {
    PaperEconomy average = this;
    for (PaperTrait trait :
        List.of(PaperTrait.HEALTH_PREMIUM, PaperTrait.TREATMENT_COST, PaperTrait.PREVENTION_COST)) {
      if (traits().contains(trait)) {
        // As departures from the common value, so that identical groups give exactly that.
        double departure =
            agents.groups().stream()
                .mapToDouble(
                    group ->
                        group.share()
                            * (agents
                                    .economyOf(
                                        this,
                                        group,
                                        index ->
                                            agents
                                                .spreads()
                                                .get(index)
                                                .distribution()
                                                .getNumericalMean())
                                    .trait(trait)
                                - trait(trait)))
                .sum();
        average = average.with(trait, Math.max(0, trait(trait) + departure));
      }
    }
    return average;
  }
}
