package org.costate.papers.contacts;

/**
 * The law of motion under either demography: i′ = stayIll·i + survive·p·s and r′ = stayImmune·r +
 * immunize·i, for the risk p.
 */
record PeriodFlows(double stayIll, double survive, double stayImmune, double immunize) {
  static PeriodFlows of(Contacts economy) {
    double death = economy.birthDeathProbability();
    double recovery = economy.recoveryProbability();
    double waning = economy.waningProbability();
    double immunize = economy.immunity() == Contacts.Immunity.NONE ? 0 : recovery;
    return economy.demography() == Contacts.Demography.ADDITIVE
        ? new PeriodFlows(1 - recovery - death, 1, 1 - waning - death, immunize)
        : new PeriodFlows(
            (1 - death) * (1 - recovery),
            1 - death,
            (1 - death) * (1 - waning),
            (1 - death) * immunize);
  }

  Shares next(Shares now, double risk) {
    return new Shares(
        stayIll * now.infected() + survive * risk * now.susceptible(),
        stayImmune * now.recovered() + immunize * now.infected());
  }

  /** Without births or waning, lasting immunity burns the disease out. */
  boolean canBeEndemic() {
    return survive > 0 && (immunize == 0 || stayImmune < 1);
  }

  /** Where a constant positive risk leads. */
  Shares rest(double risk) {
    double immunePerIll = immunize == 0 ? 0 : immunize / (1 - stayImmune);
    double infected = survive * risk / (1 - stayIll + survive * risk * (1 + immunePerIll));
    return new Shares(infected, immunePerIll * infected);
  }
}
