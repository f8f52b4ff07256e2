package org.costate.core.scenario;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.model.Trait;

/** The economies that a scenario can describe, with what each one has. */
public enum Model {
  SIS(
      EnumSet.complementOf(EnumSet.of(Policy.Type.CONTACT_TAX)),
      EnumSet.complementOf(EnumSet.of(Trait.DISCOUNT_FACTOR)),
      EnumSet.of(
          Feature.CONTINUOUS_TIME,
          Feature.EXPECTATIONS,
          Feature.PREVENTION,
          Feature.EXACT_CHAIN,
          Feature.SECOND_BEST)),
  SIR(
      EnumSet.complementOf(EnumSet.of(Policy.Type.CONTACT_TAX)),
      EnumSet.of(
          Trait.HEALTH_PREMIUM, Trait.DISCOUNT_RATE, Trait.TREATMENT_COST, Trait.TREATMENT_SUBSIDY),
      EnumSet.of(
          Feature.CONTINUOUS_TIME, Feature.IMMUNITY, Feature.OUTBREAKS, Feature.EXACT_CHAIN)),
  CONTACTS(
      EnumSet.of(Policy.Type.NONE, Policy.Type.PLANNER, Policy.Type.CONTACT_TAX),
      EnumSet.of(Trait.HEALTH_PREMIUM, Trait.DISCOUNT_FACTOR),
      EnumSet.of(Feature.EXPECTATIONS, Feature.IMMUNITY)),
  DECLARED(
      EnumSet.of(Policy.Type.NONE, Policy.Type.PLANNER, Policy.Type.PIGOUVIAN),
      EnumSet.noneOf(Trait.class),
      EnumSet.of(
          Feature.CONTINUOUS_TIME, Feature.EXPECTATIONS, Feature.FORMULAS, Feature.SECOND_BEST));

  /** What code outside a model may ask about it, in place of asking which model it is. */
  public enum Feature {
    /** Without it, time comes in whole periods and there are no networks. */
    CONTINUOUS_TIME,
    /** What agents believe about the future affects their choices. */
    EXPECTATIONS,
    PREVENTION,
    /** Some agents can start immune. */
    IMMUNITY,
    /** A run ends as a minor or a major outbreak. */
    OUTBREAKS,
    /** The population of N agents can be solved exactly. */
    EXACT_CHAIN,
    SECOND_BEST,
    /** The user writes its states, choices and transitions. */
    FORMULAS
  }

  @SuppressWarnings("ImmutableEnumChecker") // The three sets are never changed.
  private final Set<Enum<?>> parts = new HashSet<>();

  Model(Set<Policy.Type> policies, Set<Trait> traits, Set<Feature> features) {
    Stream.of(policies, traits, features).forEach(parts::addAll);
  }

  public boolean has(Feature feature) {
    return parts.contains(feature);
  }

  public boolean has(Expectations expectations) {
    return expectations != Expectations.FORESIGHT || has(Feature.FORMULAS);
  }

  public boolean has(Policy.Type policy) {
    return parts.contains(policy);
  }

  /** Those in which its agents can differ. */
  public List<Trait> traits() {
    return Stream.of(Trait.values()).filter(parts::contains).toList();
  }
}
