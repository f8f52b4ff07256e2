package org.costate.papers.reader;

import static org.costate.input.keys.Numbers.NON_NEGATIVE;
import static org.costate.input.keys.Numbers.POSITIVE;
import static org.costate.input.keys.Numbers.SHARE;

import org.costate.core.reader.Distributions;
import org.costate.core.scenario.ModelKeys;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.TextForms.Choice;
import org.costate.papers.contacts.Contacts;

/** The keys that only the built-in models have. */
public final class PaperKeys {
  public static final ModelKeys ALL = new ModelKeys();

  private static final KeySet DISEASE = ALL.before("economy.discountRate");
  static final Key<Double> TRANSMISSION_RATE =
      DISEASE.optional(
          "disease.transmissionRate", NON_NEGATIVE, "the rate of infection per unit of prevalence");
  static final Key<Double> RECOVERY_RATE =
      DISEASE.optional(
          "disease.recoveryRate", NON_NEGATIVE, "the rate of recovery without treatment");
  static final Key<Double> REPRODUCTION_NUMBER =
      DISEASE.optional(
          "disease.reproductionNumber",
          NON_NEGATIVE,
          "the cases that one untreated case causes where all are susceptible, in place of transmissionRate");
  static final Key<Double> INFECTIOUS_PERIOD =
      DISEASE.optional(
          "disease.infectiousPeriod",
          POSITIVE,
          "the mean time ill without treatment, in place of recoveryRate");
  static final Key<Double> INFECTION_PROBABILITY =
      DISEASE.optional(
          "disease.infectionProbability", SHARE, "the chance that one infected contact transmits");
  static final Key<Double> PER_ACT_PROBABILITY =
      DISEASE.optional(
          "disease.perActProbability",
          SHARE,
          "the chance that one act transmits, in place of infectionProbability");
  static final Key<Double> ACTS_PER_CONTACT =
      DISEASE.optional(
          "disease.actsPerContact",
          POSITIVE,
          "the number of acts with each contact, beside perActProbability");
  static final Key<Double> RECOVERY_PROBABILITY =
      DISEASE.optional("disease.recoveryProbability", SHARE, "the chance of recovery in a period");
  static final Key<Contacts.Immunity> IMMUNITY =
      DISEASE.optional(
          "disease.immunity",
          Choice.of(Contacts.Immunity.class),
          "whether recovery gives immunity, and agents know it (default none)");
  static final Key<Double> WANING_PROBABILITY =
      DISEASE.optional(
          "disease.waningProbability",
          SHARE,
          "the chance of losing immunity in a period (default 0)");
  static final Key<Double> BIRTH_DEATH_PROBABILITY =
      DISEASE.optional(
          "disease.birthDeathProbability",
          SHARE,
          "the chance of being replaced by a newborn in a period (default 0)");
  static final Key<Contacts.Demography> DEMOGRAPHY =
      DISEASE.optional(
          "disease.demography",
          Choice.of(Contacts.Demography.class),
          "how deaths combine with other transitions (default sequential)");
  static final Key<Double> HEALTH_PREMIUM =
      DISEASE.optional(
          "economy.healthPremium", NON_NEGATIVE, "the loss per unit of time from being ill");

  private static final KeySet COSTS = ALL.before("population.size");
  static final Key<Double> RECOVERED_LOSS =
      COSTS.optional(
          "economy.recoveredLoss",
          Distributions.SIGNED,
          "the loss per unit of time of the immune; below 0 for a gain (default 0)");
  static final Key<Double> DISCOUNT_FACTOR =
      COSTS.optional(
          "economy.discountFactor",
          new Numbers.Real(0.001, 0.99999),
          "the weight of the next period");
  static final Key<Double> MAX_CONTACTS =
      COSTS.optional(
          "economy.maxContacts", new Numbers.Real(0.001, 1e6), "the most contacts in a period");
  static final Key<Double> EFFICACY =
      COSTS.required(
          "treatment.efficacy", NON_NEGATIVE, "what treatment adds to the recovery rate");
  static final Key<Double> TREATMENT_COST =
      COSTS.required("treatment.cost", NON_NEGATIVE, "the cost of treatment per unit of time");
  static final Key<Double> PREVENTION_COST =
      COSTS.required("prevention.cost", NON_NEGATIVE, "the cost of prevention per unit of time");
  static final Key<Double> FAILURE_RATE =
      COSTS.optional(
          "prevention.failureRate",
          SHARE,
          "the share of transmission that gets through (default 0)");
  static final Key<Double> LEAK_RATE =
      COSTS.optional(
          "prevention.leakRate",
          NON_NEGATIVE,
          "transmission by a route that prevention does not touch (default 0)");

  private static final KeySet START = ALL.before("population.saved");
  static final Key<Double> INITIAL_IMMUNE =
      START.optional(
          "population.initialImmune",
          SHARE,
          "the share immune at the start, as by vaccination (default 0)");

  private static final KeySet POLICY = ALL.after("policy.type");
  static final Key<Double> TREATMENT_SUBSIDY =
      POLICY.optional(
          "policy.treatment",
          NON_NEGATIVE,
          "the cut in the cost of treatment under a subsidy (default 0)");
  static final Key<Double> PREVENTION_SUBSIDY =
      POLICY.optional(
          "policy.prevention",
          NON_NEGATIVE,
          "the cut in the cost of prevention under a subsidy (default 0)");
  static final Key<Double> CONTACT_TAX =
      POLICY.optional(
          "policy.contacts",
          new Numbers.Real(0, 0.999),
          "the rate of a contactTax: an agent pays it times the logarithm of its contacts");

  static {
    ALL.changeable("disease", "treatment", "prevention");
    ALL.fix(IMMUNITY);
    ALL.discounting(DISCOUNT_FACTOR);
    ALL.subsidy(TREATMENT_SUBSIDY, TREATMENT_COST);
    ALL.subsidy(PREVENTION_SUBSIDY, PREVENTION_COST);
    DISEASE.alternatives(TRANSMISSION_RATE, REPRODUCTION_NUMBER);
    DISEASE.alternatives(RECOVERY_RATE, INFECTIOUS_PERIOD);
    // Users try these keys, which scenarios do not have.
    DISEASE.hint("Use disease.reproductionNumber.", "R0", "R", "Rt", "basicReproductionNumber");
    DISEASE.hint("Use disease.transmissionRate.", "beta", "infectionRate", "contactRate");
    DISEASE.hint(
        "Use disease.recoveryRate, or disease.infectiousPeriod.",
        "gamma",
        "duration",
        "recoveryTime",
        "infectiousDays");
    DISEASE.hint(
        "The built-in models have no such state. Declare a model of your own: \"costate examples hospitals\" prints one with a latent period, hospitals and deaths.",
        "deathRate",
        "mortality",
        "mortalityRate",
        "fatalityRate",
        "ifr",
        "cfr",
        "latentPeriod",
        "incubationPeriod",
        "latency",
        "sigma",
        "hospitalizationRate",
        "asymptomatic");
    DISEASE.hint(
        "Use population.initialImmune for a share that is vaccinated at the start. For vaccination over time, declare a model of your own: \"costate examples free-riding\" prints one.",
        "vaccination",
        "vaccinationRate",
        "vaccinated",
        "vaccine");
    DISEASE.hint(
        "Only the contacts model has disease.waningProbability. Otherwise declare a model of your own: \"costate examples waning-immunity\" prints one.",
        "waningRate",
        "immunityDuration",
        "waning");
  }

  private PaperKeys() {}
}
