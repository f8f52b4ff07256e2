package org.costate.papers;

import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.model.Economy;
import org.costate.core.reader.Keys;
import org.costate.core.reader.PopulationReader;
import org.costate.core.scenario.Model;
import org.costate.declared.reader.DeclaredReader;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sir.Sir;
import org.costate.papers.sis.Prevention;
import org.costate.papers.sis.Sis;

/** Reads the parameters of each model. The keys that it leaves unread are refused afterward. */
public record EconomyReader(SettingsReader in, Supplier<DeclaredReader> declared) {

  public Economy read(Model model) {
    return switch (model) {
      case SIS -> sis();
      case SIR -> sir();
      case CONTACTS -> contacts();
      case DECLARED -> declared.get().read();
    };
  }

  /** Whether the {@code other} way to say it is used. */
  private boolean saysOtherwise(Key<Double> usual, Key<Double> other) {
    if (in.has(usual) && in.has(other)) {
      in.refuse(usual, "says the same as " + other.path() + ". Keep one of the two.");
    }
    return in.has(other);
  }

  private double recoveryRate() {
    return saysOtherwise(Keys.RECOVERY_RATE, Keys.INFECTIOUS_PERIOD)
        ? 1 / in.get(Keys.INFECTIOUS_PERIOD)
        : in.get(Keys.RECOVERY_RATE);
  }

  private double transmissionRate() {
    if (!saysOtherwise(Keys.TRANSMISSION_RATE, Keys.REPRODUCTION_NUMBER)) {
      return in.get(Keys.TRANSMISSION_RATE);
    }
    double rate = in.get(Keys.REPRODUCTION_NUMBER) * recoveryRate();
    if (recoveryRate() == 0 || rate > Numbers.LARGEST) {
      in.refuse(
          Keys.REPRODUCTION_NUMBER,
          "gives no usable rate with this rate of recovery. Use disease.transmissionRate.");
    }
    return Math.min(Numbers.LARGEST, rate);
  }

  private Sis sis() {
    return new Sis(
        transmissionRate(),
        recoveryRate(),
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
            transmissionRate(),
            recoveryRate(),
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
