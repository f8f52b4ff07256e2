package org.costate.papers.reader;

import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.core.reader.EraReader;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Warning;
import org.costate.core.scenario.Warnings;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.papers.contagion.PaperEconomy;
import org.costate.papers.contagion.PaperTrait;

/** Reads the amounts of a built-in model's policy. */
record PolicyReader(SettingsReader in, Model model, Warnings warnings) {
  Policy read(PaperEconomy economy) {
    Policy.Type type = new EraReader(in, model).policy();
    if (model.has(Policy.Type.CONTACT_TAX)
        && (type == Policy.Type.CONTACT_TAX || in.has(PaperKeys.CONTACT_TAX))) {
      double rate = in.get(PaperKeys.CONTACT_TAX);
      if (type == Policy.Type.CONTACT_TAX) {
        return new Policy(type, Transfers.NONE, rate);
      }
      warnings.accept("policy.contacts has no effect unless policy.type is contactTax.");
    }
    if (!model.has(Policy.Type.SUBSIDY)) {
      return Policy.of(type);
    }
    double treatment =
        subsidy(
            type,
            PaperKeys.TREATMENT_SUBSIDY,
            PaperKeys.TREATMENT_COST,
            economy.trait(PaperTrait.TREATMENT_COST));
    double prevention =
        economy.traits().contains(PaperTrait.PREVENTION_COST)
            ? subsidy(
                type,
                PaperKeys.PREVENTION_SUBSIDY,
                PaperKeys.PREVENTION_COST,
                economy.trait(PaperTrait.PREVENTION_COST))
            : 0;
    if (type != Policy.Type.SUBSIDY) {
      return Policy.of(type);
    }
    // A zero that is written is meant, as in the baseline of a study.
    if (!in.has(PaperKeys.TREATMENT_SUBSIDY) && !in.has(PaperKeys.PREVENTION_SUBSIDY)) {
      warnings.add(
          new Warning(
              Warning.Kind.NO_AMOUNT,
              Keys.POLICY.path(),
              "The subsidy is zero. Set policy.treatment or policy.prevention."));
    }
    return Policy.subsidy(treatment, prevention);
  }

  private double subsidy(Policy.Type type, Key<Double> key, Key<Double> costKey, double cost) {
    if (type != Policy.Type.SUBSIDY && !in.has(key)) {
      return 0;
    }
    double subsidy = in.get(key, 0.0);
    if (subsidy > 0 && type != Policy.Type.SUBSIDY) {
      warnings.accept(key.path() + " has no effect unless policy.type is subsidy.");
    } else if (subsidy > 0 && !in.has(costKey.section())) {
      in.refuse(
          key,
          "there is no "
              + costKey.section()
              + " to subsidize. Add that section, or remove this key.");
    } else if (subsidy > cost && in.isSound(costKey)) {
      in.refuse(
          key, "must be from 0 to " + costKey.path() + ", which is " + Numbers.plain(cost) + ".");
    }
    return subsidy;
  }
}
