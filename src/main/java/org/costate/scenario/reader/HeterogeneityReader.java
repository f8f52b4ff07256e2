package org.costate.scenario.reader;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.model.Trait;
import org.costate.scenario.Heterogeneity;
import org.costate.scenario.Model;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;

/** Reads the groups and the distributions of traits. */
record HeterogeneityReader(SettingsReader in, Model model) {
  private static final int MAX_GROUPS = 100;

  private static final KeySet GROUP = new KeySet();
  private static final Key<String> NAME =
      GROUP.required("name", new TextForms.Text(60), "what to call the group");
  private static final Key<Double> SHARE =
      GROUP.required("share", new Numbers.Real(1e-9, 1), "its share of the population");
  private static final Key<Node> SET =
      GROUP.optional("set", Nested.SECTION, "the keys in which it differs");

  private static final KeySet SPREAD = new KeySet();
  private static final Key<Family> FAMILY =
      SPREAD.required(
          "distribution", new TextForms.Choice<>(Family.class), "the kind of distribution");
  private static final Key<Double> MIN =
      SPREAD.optional("min", Numbers.NON_NEGATIVE, "the lowest value");
  private static final Key<Double> MAX =
      SPREAD.optional("max", Numbers.POSITIVE, "the highest value");
  private static final Key<Double> MEDIAN =
      SPREAD.optional("median", Numbers.POSITIVE, "the middle value");
  private static final Key<Double> SIGMA =
      SPREAD.optional(
          "sigma", new Numbers.Real(1e-6, 3), "the standard deviation of the logarithm");
  private static final Key<Double> MEAN = SPREAD.optional("mean", Numbers.POSITIVE, "the mean");
  private static final Key<Double> SHAPE =
      SPREAD.optional("shape", new Numbers.Real(0.1, 1e4), "the squared mean over the variance");

  private enum Family {
    UNIFORM,
    LOGNORMAL,
    GAMMA
  }

  Heterogeneity read() {
    List<Heterogeneity.Spread> spreads = new ArrayList<>();
    if (in.has(Keys.HETEROGENEITY)) {
      traits(in.get(Keys.HETEROGENEITY)).forEach((trait, node) -> spreads.add(spread(trait, node)));
    }
    List<Heterogeneity.Group> groups = in.has(Keys.GROUPS) ? groups(spreads) : List.of();
    return new Heterogeneity(groups.isEmpty() ? Heterogeneity.NONE.groups() : groups, spreads);
  }

  private List<Heterogeneity.Group> groups(List<Heterogeneity.Spread> spreads) {
    List<Heterogeneity.Group> groups = new ArrayList<>();
    for (Node item : ((Node.Items) in.get(Keys.GROUPS)).items()) {
      SettingsReader group = in.within(GROUP, item);
      Map<Trait, Double> values = new EnumMap<>(Trait.class);
      traits(group.get(SET, SET.form().placeholder()))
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
      String name = group.get(NAME);
      if (group.isSound(NAME) && groups.stream().anyMatch(other -> other.name().equals(name))) {
        group.refuse(NAME, "another group has this name. Give each its own.");
      }
      groups.add(new Heterogeneity.Group(name, group.get(SHARE), values));
    }
    double total = groups.stream().mapToDouble(Heterogeneity.Group::share).sum();
    if (groups.size() > MAX_GROUPS) {
      in.refuse(
          Keys.GROUPS,
          "there are "
              + groups.size()
              + " groups, and the limit is "
              + MAX_GROUPS
              + ". Merge some, or use population.heterogeneity.");
    } else if (!groups.isEmpty() && Math.abs(total - 1) > 1e-9) {
      in.refuse(
          Keys.GROUPS,
          "the shares must add up to 1; they come to "
              + Numbers.plain(Math.rint(total * 1e12) / 1e12)
              + ". A share may be written as 1/3.");
    }
    return groups;
  }

  private static Form<Double> form(Trait trait) {
    return switch (trait) {
      case DISCOUNT_RATE -> Keys.DISCOUNT_RATE.form();
      case DISCOUNT_FACTOR -> Keys.DISCOUNT_FACTOR.form();
      default -> Numbers.NON_NEGATIVE;
    };
  }

  private Heterogeneity.Spread spread(Trait trait, Node node) {
    RealDistribution distribution = distribution(node);
    if (trait == Trait.DISCOUNT_FACTOR && distribution.getSupportUpperBound() > 0.999) {
      in.refuse(
          node,
          trait.key(),
          "must stay at or below 0.999. Use a uniform distribution with such a max.");
      return new Heterogeneity.Spread(trait, new UniformRealDistribution(0.1, 0.9));
    }
    return new Heterogeneity.Spread(trait, distribution);
  }

  /** By trait, whether written as {@code treatment.cost} or in a section. */
  private Map<Trait, Node> traits(Node section) {
    Map<Trait, Node> found = new EnumMap<>(Trait.class);
    List<Trait> possible = model.traits();
    for (Node.Entry entry : Keys.ALL.flatten(section)) {
      Trait trait =
          possible.stream()
              .filter(known -> known.key().equals(entry.key()))
              .findFirst()
              .orElse(null);
      if (trait == null) {
        List<String> keys = possible.stream().map(Trait::key).toList();
        in.refuse(
            entry.value(),
            entry.key(),
            "agents can differ only in "
                + String.join(", ", keys)
                + "."
                + Spelling.suggestion(entry.key(), keys));
      } else if (!in.has(KeySet.parent(trait.key()))) {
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

  private RealDistribution distribution(Node node) {
    SettingsReader spread = in.within(SPREAD, node);
    Family family = spread.get(FAMILY);
    if (!spread.isSound(FAMILY)) {
      return new UniformRealDistribution();
    }
    RealDistribution distribution =
        switch (family) {
          case UNIFORM -> uniform(spread);
          case LOGNORMAL ->
              new LogNormalDistribution(Math.log(spread.get(MEDIAN)), spread.get(SIGMA), 1e-300);
          case GAMMA ->
              new GammaDistribution(
                  spread.get(SHAPE), spread.get(MEAN) / spread.get(SHAPE), 1e-300);
        };
    spread.refuseUnread("a " + Names.of(family) + " distribution has no such key. Remove it.");
    return distribution;
  }

  private static RealDistribution uniform(SettingsReader spread) {
    double min = spread.get(MIN);
    double max = spread.get(MAX);
    if (min >= max && spread.isSound(MIN)) {
      spread.refuse(MAX, "must be above min, which is " + Numbers.plain(min) + ".");
    }
    return min < max ? new UniformRealDistribution(min, max) : new UniformRealDistribution();
  }
}
