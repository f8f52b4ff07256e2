package org.costate.core.reader;

import org.costate.input.keys.KeySet;

/** What to do in place of the keys that users try, and that scenarios do not have. */
final class Hints {
  private Hints() {}

  static void addTo(KeySet keys) {
    keys.hint("Use disease.reproductionNumber.", "R0", "R", "Rt", "basicReproductionNumber");
    keys.hint("Use disease.transmissionRate.", "beta", "infectionRate", "contactRate");
    keys.hint(
        "Use disease.recoveryRate, or disease.infectiousPeriod.",
        "gamma",
        "duration",
        "recoveryTime",
        "infectiousDays");
    keys.hint(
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
    keys.hint(
        "Use population.initialImmune for a share that is vaccinated at the start. For vaccination over time, declare a model of your own: \"costate examples free-riding\" prints one.",
        "vaccination",
        "vaccinationRate",
        "vaccinated",
        "vaccine");
    keys.hint(
        "Only the contacts model has disease.waningProbability. Otherwise declare a model of your own: \"costate examples waning-immunity\" prints one.",
        "waningRate",
        "immunityDuration",
        "waning");
  }
}
