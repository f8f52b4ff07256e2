package org.costate.papers.reader;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.GroupsReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Heterogeneity;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contagion.PaperTrait;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;

/** Reads the groups and the distributions of traits of a built-in model. */
record HeterogeneityReader(SettingsReader in, Set<PaperTrait> possible, GroupsReader written) {
  private static final Distributions SPREAD = new Distributions();

  Heterogeneity read() {
    List<Heterogeneity.Spread> spreads = new ArrayList<>();
    if (in.has(Keys.HETEROGENEITY)) {
      traits(in.get(Keys.HETEROGENEITY))
          .forEach(
              (trait, node) -> {
                if (trait.isSubsidy()) {
                  in.refuse(
                      node,
                      trait.key(),
                      "only a group can have a subsidy of its own. Set it in population.groups.");
                }
                spreads.add(spread(trait, node));
              });
    }
    List<Heterogeneity.Group> groups = groups(spreads);
    return new Heterogeneity(groups.isEmpty() ? Heterogeneity.NONE.groups() : groups, spreads);
  }

  private List<Heterogeneity.Group> groups(List<Heterogeneity.Spread> spreads) {
    List<Heterogeneity.Group> groups = new ArrayList<>();
    for (GroupsReader.Written group :
        written.read(possible.stream().map(PaperTrait::key).toList())) {
      group
          .initial()
          .ifPresent(
              node ->
                  in.refuse(
                      node,
                      "initial",
                      "only the groups of a declared model start from shares of their own. Remove this key."));
      Map<PaperTrait, Double> values = new EnumMap<>(PaperTrait.class);
      traits(group.set())
          .forEach(
              (trait, node) -> {
                if (spreads.stream().anyMatch(spread -> spread.trait() == trait)) {
                  in.refuse(
                      node,
                      trait.key(),
                      "has a distribution in population.heterogeneity, so a group cannot fix it. Keep one of the two.");
                }
                values.put(trait, in.value(trait.key(), form(trait), node));
              });
      checkSubsidy(
          group,
          values,
          PaperTrait.TREATMENT_SUBSIDY,
          PaperTrait.TREATMENT_COST,
          PaperKeys.TREATMENT_COST);
      checkSubsidy(
          group,
          values,
          PaperTrait.PREVENTION_SUBSIDY,
          PaperTrait.PREVENTION_COST,
          PaperKeys.PREVENTION_COST);
      groups.add(new Heterogeneity.Group(group.name(), group.share(), new LinkedHashMap<>(values)));
    }
    return groups;
  }

  private void checkSubsidy(
      GroupsReader.Written group,
      Map<PaperTrait, Double> values,
      PaperTrait subsidy,
      PaperTrait cost,
      Key<Double> common) {
    if (values.containsKey(subsidy) && !in.has(common)) {
      in.refuse(
          group.set(),
          subsidy.key(),
          "there is no "
              + common.section()
              + " to subsidize. Add that section, or remove this key.");
    } else if (values.containsKey(subsidy)
        && values.get(subsidy) > values.getOrDefault(cost, in.get(common))) {
      in.refuse(
          group.set(), subsidy.key(), "must be from 0 to this group's " + common.path() + ".");
    }
  }

  private static Form<Double> form(PaperTrait trait) {
    return switch (trait) {
      case DISCOUNT_RATE -> Keys.DISCOUNT_RATE.form();
      case DISCOUNT_FACTOR -> PaperKeys.DISCOUNT_FACTOR.form();
      default -> Numbers.NON_NEGATIVE;
    };
  }

  private Heterogeneity.Spread spread(PaperTrait trait, Node node) {
    RealDistribution distribution = SPREAD.read(in.within(SPREAD.keys, node));
    if (distribution.getSupportLowerBound() < 0) {
      in.refuse(
          node,
          trait.key(),
          "cannot be negative. Use a lognormal or gamma distribution, or a uniform one with a min of 0 or more.");
    }
    if (trait == PaperTrait.DISCOUNT_FACTOR && distribution.getSupportUpperBound() > 0.99999) {
      in.refuse(
          node,
          trait.key(),
          "must stay at or below 0.99999. Use a uniform distribution with such a max.");
      return new Heterogeneity.Spread(trait, new UniformRealDistribution(0.1, 0.9));
    }
    return new Heterogeneity.Spread(trait, distribution);
  }

  /** By trait, whether written as {@code treatment.cost} or in a section. */
  private Map<PaperTrait, Node> traits(Node section) {
    Map<PaperTrait, Node> found = new EnumMap<>(PaperTrait.class);

    for (Node.Entry entry : Keys.ALL.flatten(section)) {
      PaperTrait trait =
          possible.stream()
              .filter(known -> known.key().equals(entry.key()))
              .findFirst()
              .orElse(null);
      if (trait == null) {
        List<String> keys = possible.stream().map(PaperTrait::key).toList();
        in.refuse(
            entry.value(),
            entry.key(),
            "agents can differ only in "
                + String.join(", ", keys)
                + "."
                + Spelling.suggestion(entry.key(), keys));
      } else if (!trait.isSubsidy() && !in.has(KeySet.parent(trait.key()))) {
        in.refuse(
            entry.value(),
            entry.key(),
            "the scenario has no "
                + KeySet.parent(trait.key())
                + " section. Add it, or remove this key.");
      } else if (found.put(trait, entry.value()) != null) {
        in.refuse(entry.value(), entry.key(), "given twice. Keep one.");
      }
    }
    return found;
  }
}
