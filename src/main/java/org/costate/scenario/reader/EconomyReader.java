package org.costate.scenario.reader;

import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.costate.input.keys.SettingsReader;
import org.costate.model.Economy;
import org.costate.model.contacts.Contacts;
import org.costate.model.contagion.Treatment;
import org.costate.model.sir.Sir;
import org.costate.model.sis.Prevention;
import org.costate.model.sis.Sis;
import org.costate.scenario.Model;
import org.costate.scenario.keys.Keys;
import org.costate.scenario.population.PopulationReader;

/** Reads the parameters of each model. The keys that it leaves unread are refused afterward. */
record EconomyReader(SettingsReader in, Supplier<DeclaredReader> declared) {

  Economy read(Model model) {
    return switch (model) {
      case SIS -> sis();
      case SIR -> sir();
      case CONTACTS -> contacts();
      case DECLARED -> declared.get().read();
    };
  }

  private Sis sis() {
    return new Sis(
        in.get(Keys.TRANSMISSION_RATE),
        in.get(Keys.RECOVERY_RATE),
        in.get(Keys.HEALTH_PREMIUM),
        in.get(Keys.DISCOUNT_RATE),
        treatment(),
        in.has("prevention")
            ? new Prevention(
                in.get(Keys.PREVENTION_COST),
                in.get(Keys.FAILURE_RATE, 0.0),
                in.get(Keys.LEAK_RATE, 0.0))
            : Prevention.NONE);
  }

  private Sir sir() {
    int faults = in.faultCount();
    Sir sir =
        new Sir(
            in.get(Keys.TRANSMISSION_RATE),
            in.get(Keys.RECOVERY_RATE),
            in.get(Keys.HEALTH_PREMIUM),
            in.get(Keys.RECOVERED_LOSS, 0.0),
            in.get(Keys.DISCOUNT_RATE),
            treatment());
    if (sir.infectionPays() && in.faultCount() == faults) {
      in.refuse(Keys.RECOVERED_LOSS, StringUtils.substringAfter(Sir.INFECTION_PAYS, ": "));
    }
    return sir;
  }

  private Treatment treatment() {
    return in.has("treatment")
        ? new Treatment(in.get(Keys.EFFICACY), in.get(Keys.TREATMENT_COST))
        : Treatment.NONE;
  }

  private Contacts contacts() {
    Contacts.Immunity immunity = in.get(Keys.IMMUNITY, Contacts.Immunity.NONE);
    double waning = in.get(Keys.WANING_PROBABILITY, 0.0);
    if (waning > 0 && immunity == Contacts.Immunity.NONE && in.isSound(Keys.IMMUNITY)) {
      in.refuse(Keys.WANING_PROBABILITY, PopulationReader.NO_IMMUNITY);
    }
    return new Contacts(
        infectionProbability(),
        in.get(Keys.RECOVERY_PROBABILITY),
        waning,
        in.get(Keys.BIRTH_DEATH_PROBABILITY, 0.0),
        immunity,
        in.get(Keys.DEMOGRAPHY, Contacts.Demography.SEQUENTIAL),
        in.get(Keys.HEALTH_PREMIUM),
        in.get(Keys.DISCOUNT_FACTOR),
        in.get(Keys.MAX_CONTACTS));
  }

  private double infectionProbability() {
    if (!in.has(Keys.PER_ACT_PROBABILITY) && !in.has(Keys.ACTS_PER_CONTACT)) {
      return in.get(Keys.INFECTION_PROBABILITY);
    }
    if (in.has(Keys.INFECTION_PROBABILITY)) {
      in.refuse(
          Keys.INFECTION_PROBABILITY,
          "give either this, or perActProbability with actsPerContact, not both.");
    }
    return 0
        - Math.expm1(in.get(Keys.ACTS_PER_CONTACT) * Math.log1p(-in.get(Keys.PER_ACT_PROBABILITY)));
  }
}
