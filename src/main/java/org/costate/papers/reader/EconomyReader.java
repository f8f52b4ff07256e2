package org.costate.papers.reader;

import org.apache.commons.lang3.StringUtils;
import org.costate.core.reader.Keys;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contacts.Contacts;
import org.costate.papers.contagion.Treatment;
import org.costate.papers.sir.Sir;
import org.costate.papers.sis.Prevention;
import org.costate.papers.sis.Sis;

/** Reads the parameters of each model. The keys that it leaves unread are refused afterward. */
public record EconomyReader(SettingsReader in) {
  static final String NO_IMMUNITY =
      "there is no immunity. Set disease.immunity to observed or unobserved, or remove this key.";

  /** Whether the {@code other} way to say it is used. */
  private boolean saysOtherwise(Key<Double> usual, Key<Double> other) {
    if (in.has(usual) && in.has(other)) {
      in.refuse(usual, "says the same as " + other.path() + ". Keep one of the two.");
    }
    return in.has(other);
  }

  private double recoveryRate() {
    return saysOtherwise(PaperKeys.RECOVERY_RATE, PaperKeys.INFECTIOUS_PERIOD)
        ? 1 / in.get(PaperKeys.INFECTIOUS_PERIOD)
        : in.get(PaperKeys.RECOVERY_RATE);
  }

  private double transmissionRate() {
    if (!saysOtherwise(PaperKeys.TRANSMISSION_RATE, PaperKeys.REPRODUCTION_NUMBER)) {
      return in.get(PaperKeys.TRANSMISSION_RATE);
    }
    double rate = in.get(PaperKeys.REPRODUCTION_NUMBER) * recoveryRate();
    if (recoveryRate() == 0 || rate > Numbers.LARGEST) {
      in.refuse(
          PaperKeys.REPRODUCTION_NUMBER,
          "gives no usable rate with this rate of recovery. Use disease.transmissionRate.");
    }
    return Math.min(Numbers.LARGEST, rate);
  }

  public Sis sis() {
    return new Sis(
        transmissionRate(),
        recoveryRate(),
        in.get(PaperKeys.HEALTH_PREMIUM),
        in.get(Keys.DISCOUNT_RATE),
        treatment(),
        in.has("prevention")
            ? new Prevention(
                in.get(PaperKeys.PREVENTION_COST),
                in.get(PaperKeys.FAILURE_RATE, 0.0),
                in.get(PaperKeys.LEAK_RATE, 0.0))
            : Prevention.NONE);
  }

  public Sir sir() {
    int faults = in.faultCount();
    Sir sir =
        new Sir(
            transmissionRate(),
            recoveryRate(),
            in.get(PaperKeys.HEALTH_PREMIUM),
            in.get(PaperKeys.RECOVERED_LOSS, 0.0),
            in.get(Keys.DISCOUNT_RATE),
            treatment());
    if (sir.infectionPays() && in.faultCount() == faults) {
      in.refuse(PaperKeys.RECOVERED_LOSS, StringUtils.substringAfter(Sir.INFECTION_PAYS, ": "));
    }
    return sir;
  }

  private Treatment treatment() {
    return in.has("treatment")
        ? new Treatment(in.get(PaperKeys.EFFICACY), in.get(PaperKeys.TREATMENT_COST))
        : Treatment.NONE;
  }

  public Contacts contacts() {
    Contacts.Immunity immunity = in.get(PaperKeys.IMMUNITY, Contacts.Immunity.NONE);
    double waning = in.get(PaperKeys.WANING_PROBABILITY, 0.0);
    if (waning > 0 && immunity == Contacts.Immunity.NONE && in.isSound(PaperKeys.IMMUNITY)) {
      in.refuse(PaperKeys.WANING_PROBABILITY, NO_IMMUNITY);
    }
    return new Contacts(
        infectionProbability(),
        in.get(PaperKeys.RECOVERY_PROBABILITY),
        waning,
        in.get(PaperKeys.BIRTH_DEATH_PROBABILITY, 0.0),
        immunity,
        in.get(PaperKeys.DEMOGRAPHY, Contacts.Demography.SEQUENTIAL),
        in.get(PaperKeys.HEALTH_PREMIUM),
        in.get(PaperKeys.DISCOUNT_FACTOR),
        in.get(PaperKeys.MAX_CONTACTS));
  }

  private double infectionProbability() {
    if (!in.has(PaperKeys.PER_ACT_PROBABILITY) && !in.has(PaperKeys.ACTS_PER_CONTACT)) {
      return in.get(PaperKeys.INFECTION_PROBABILITY);
    }
    if (in.has(PaperKeys.INFECTION_PROBABILITY)) {
      in.refuse(
          PaperKeys.INFECTION_PROBABILITY,
          "give either this, or perActProbability with actsPerContact, not both.");
    }
    return 0
        - Math.expm1(
            in.get(PaperKeys.ACTS_PER_CONTACT)
                * Math.log1p(-in.get(PaperKeys.PER_ACT_PROBABILITY)));
  }
}
