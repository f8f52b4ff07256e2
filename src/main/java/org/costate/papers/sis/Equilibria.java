package org.costate.papers.sis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Transfers;
import org.costate.numerics.ConvergenceException;

/** The perfect-foresight equilibria, under constant transfers or none. */
public final class Equilibria {
  private static final int MOST_SWINGING = 6;

  /** One feasible saddle, or two. */
  public enum Regime {
    UNIQUE,
    MULTIPLE
  }

  /** The prevalences from which either steady state can be reached. */
  public record Overlap(double from, double to) {}

  /** One equilibrium from a given start, with the evidence that it is one. */
  public record Outcome(String steadyState, MeanFieldPath path, Exploitability exploitability) {}

  private final Sis sis;
  private final Transfers transfers;
  private final Sis perceived;
  private final SteadyStates states;
  private final List<SaddlePath> saddlePaths;

  public Equilibria(Sis sis, Transfers transfers) {
    this.sis = sis;
    this.transfers = transfers;
    perceived = sis.pricedAt(sis.costs().after(transfers));
    CostateEquation equation = CostateEquation.individual(perceived);
    states = new SteadyStates(equation, sis.costs());
    saddlePaths = SaddlePath.all(equation, states);
    requireCover(sis, low(), high());
  }

  /** Theory says that every prevalence has a path; a gap would mean a missed one. */
  static void requireCover(Sis sis, SaddlePath low, SaddlePath high) {
    if (low.from() > 0 || high.to() < 1 || low.to() < high.from() * (1 - 1e-6)) {
      throw new ConvergenceException(
          "The saddle paths leave a gap. A cost may be within rounding of a tie: change its last digits. "
              + sis);
    }
  }

  private SaddlePath low() {
    return saddlePaths.get(0);
  }

  private SaddlePath high() {
    return saddlePaths.get(saddlePaths.size() - 1);
  }

  public List<SteadyState> steadyStates() {
    return states.all();
  }

  public List<SaddlePath> saddlePaths() {
    return saddlePaths;
  }

  public Regime regime() {
    return saddlePaths.size() == 1 ? Regime.UNIQUE : Regime.MULTIPLE;
  }

  public Optional<Overlap> overlap() {
    return saddlePaths.size() == 2 && high().from() < low().to()
        ? Optional.of(new Overlap(high().from(), low().to()))
        : Optional.empty();
  }

  /** The rule of agents who, in the overlap, expect the lower or the higher steady state. */
  ForesightRule rule(boolean optimistic) {
    double boundary = saddlePaths.size() == 1 ? 1 : optimistic ? low().to() : high().from();
    return new ForesightRule(perceived, low(), boundary, high());
  }

  /** Every monotone equilibrium from {@code prevalence}, by rising long-run prevalence. */
  public List<Outcome> from(double prevalence) {
    if (prevalence == 0) {
      return List.of(certify("diseaseFree", MeanFieldPath.follow(sis, low().policy(), 0)));
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (SaddlePath candidate : saddlePaths) {
      if (candidate.covers(prevalence) || (outcomes.isEmpty() && candidate == high())) {
        MeanFieldPath path = MeanFieldPath.follow(sis, candidate.policy(), prevalence);
        outcomes.add(certify(candidate.saddle().name(), path));
      }
    }
    for (SteadyState state : steadyStates()) {
      boolean startsThere = Math.abs(state.prevalence() - prevalence) <= 1e-9 * prevalence;
      if (startsThere && state.feasible() && !state.isFeasibleSaddle()) {
        outcomes.add(certify(state.name(), MeanFieldPath.hold(sis, prevalence, state.controls())));
      }
    }
    outcomes.sort(Comparator.comparingDouble(outcome -> outcome.path().longRunPrevalence()));
    return outcomes;
  }

  /**
   * The first few of the equilibria from {@code prevalence} along which it swings up and down, by
   * rising number of swings.
   */
  public List<Outcome> swingingFrom(double prevalence) {
    record Found(String steadyState, MeanFieldPath path) {}
    return saddlePaths.stream()
        .flatMap(saddle -> saddle.spirals().stream())
        .flatMap(
            spiral ->
                spiral.pathsFrom(sis, prevalence).stream()
                    .map(path -> new Found(spiral.saddle().name(), path)))
        .sorted(Comparator.comparingInt(found -> found.path.switches().size()))
        .limit(MOST_SWINGING)
        .map(found -> certify(found.steadyState, found.path))
        .toList();
  }

  private Outcome certify(String steadyState, MeanFieldPath path) {
    return new Outcome(
        steadyState, path, BestResponse.exploitability(sis, path, prevalence -> transfers));
  }
}
