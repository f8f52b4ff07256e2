package org.costate.papers.report;

import static org.costate.files.Format.number;
import static org.costate.files.Format.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.experiment.Result;
import org.costate.core.model.Expectations;
import org.costate.core.model.Exploitability;
import org.costate.core.model.Policy;
import org.costate.core.model.Transfers;
import org.costate.core.report.Findings;
import org.costate.core.report.PolicyEffect;
import org.costate.files.Format;
import org.costate.papers.contagion.Controls;
import org.costate.papers.sis.Equilibria;
import org.costate.papers.sis.MeanFieldPath;
import org.costate.papers.sis.SecondBest;
import org.costate.papers.sis.SteadyState;
import org.costate.papers.sis.finite.HorizonLaw;
import org.costate.papers.solution.FiniteSolution;
import org.costate.papers.solution.SecondBestSolution;
import org.costate.papers.solution.SisSolution;

/** The SIS economy's finding, in plain sentences. */
record SisFindings(SisSolution solution, Result result) {
  List<String> all() {
    List<String> findings = new ArrayList<>();
    findings.add(new Findings(result).agents() + meanField() + " " + planner());
    findings.add(new Findings(result).cost());
    Stream.of(
            policy(),
            foresight(),
            solution.exactChain().map(this::finite),
            solution.secondBest().map(this::secondBest))
        .flatMap(Optional::stream)
        .forEach(findings::add);
    return findings;
  }

  private String meanField() {
    MeanFieldPath path = solution.meanField();
    String tipping =
        solution.tippingPoints().isEmpty()
            ? ""
            : " Its tipping point is at " + percent(solution.tippingPoints().get(0)) + ".";
    return new Findings(result).inTheMeanField()
        + (path.longRunPrevalence() == 0
            ? "the disease fades away"
            : "prevalence settles at " + state(path))
        + "."
        + tipping;
  }

  private String planner() {
    MeanFieldPath path = solution.planner();
    List<Double> skiba = solution.optimum().skibaPoints();
    String aim =
        path.longRunPrevalence() == 0
            ? "The planner would have the disease die out"
            : "The planner would take it to " + state(path);
    if (skiba.isEmpty() || path.prevalenceAt(0) == 0) {
      return aim + ".";
    }
    boolean below = path.prevalenceAt(0) < skiba.get(0);
    SteadyState other = solution.optimum().candidates().get(below ? 1 : 0).saddle();
    return "%s; from %s the Skiba point at %s it would go to %s instead."
        .formatted(
            aim, below ? "above" : "below", percent(skiba.get(0)), percent(other.prevalence()));
  }

  private String state(MeanFieldPath path) {
    Controls controls = path.longRunControls();
    List<String> parts = new ArrayList<>();
    if (solution.sis().canTreat()) {
      parts.add(share(controls.treatment()) + " of the infected in treatment");
    }
    if (solution.sis().canProtect()) {
      parts.add(share(controls.prevention()) + " of the susceptible protected");
    }
    return percent(path.longRunPrevalence())
        + (parts.isEmpty() ? "" : ", with " + Format.list(parts));
  }

  private static String share(double share) {
    return share == 0 ? "none" : share == 1 ? "all" : percent(share);
  }

  private Optional<String> policy() {
    String without =
        "Without the policy, the mean field would settle at "
            + percent(solution.withoutPolicy().longRunPrevalence())
            + ". ";
    return new PolicyEffect(solution, solution::outlayTo).sentences().map(without::concat);
  }

  private Optional<String> foresight() {
    List<Equilibria.Outcome> paths = solution.equilibriumPaths();
    List<String> sentences = new ArrayList<>();
    if (paths.size() > 1) {
      Equilibria.Outcome low = paths.get(0);
      Equilibria.Outcome high = paths.get(paths.size() - 1);
      Policy.Type type = solution.scenario().policy().type();
      sentences.add(
          "%s perfect foresight, expectations are self-fulfilling from this start: optimists go to %s and pessimists to %s, at %s and %s times the planner's cost."
              .formatted(
                  type == Policy.Type.NONE || type == Policy.Type.SUBSIDY
                      ? "With"
                      : "Without the policy and with",
                  percent(low.path().longRunPrevalence()),
                  percent(high.path().longRunPrevalence()),
                  number(solution.priceOfAnarchy(low), 3),
                  number(solution.priceOfAnarchy(high), 3)));
    }
    Exploitability found = solution.exploitability();
    boolean gains = found.relative() >= Exploitability.CERTIFIED_BELOW && found.converged();
    if (solution.scenario().policy().type() == Policy.Type.PLANNER && gains) {
      sentences.add(
          "The orders need enforcing: in the mean field, one agent would gain "
              + number(found.gain(), 3)
              + " by disobeying.");
    } else if (solution.scenario().expectations() == Expectations.STATIC && gains) {
      sentences.add(
          "Myopia has a price: one agent who foresaw the mean field's path would gain "
              + number(found.gain(), 3)
              + ".");
    }
    return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  private String finite(FiniteSolution finite) {
    HorizonLaw law = finite.law();
    double time = finite.log10ExtinctionTime();
    return "For exactly %s, expected welfare is %s, and the N-agent planner, who can count them, reaches %s. The mean-field planner's %s is for an infinite population, in which the last case never recovers.%s%s"
        .formatted(
            Format.count(finite.welfare().length - 1, "agent"),
            number(finite.welfare()[finite.start()], 4),
            number(finite.planner().welfare(finite.start()), 4),
            number(solution.planner().welfare(), 4),
            law == null
                ? ""
                : " Without that planner, the agents' chance of extinction by the horizon is "
                    + SisTables.chance(law.extinctionProbability())
                    + ".",
            Double.isFinite(time)
                ? " The agents' time to extinction is "
                    + Format.fromLog10(time)
                    + " "
                    + Format.units(solution.scenario().timeUnit())
                    + " on average."
                : "");
  }

  private String secondBest(SecondBestSolution search) {
    String best =
        search.best().subsidy().equals(Transfers.NONE)
            ? "In the mean field, no constant subsidy was found to do better than none."
            : "In the mean field, the best constant subsidy found is %s. It %s."
                .formatted(
                    amounts(search.best()),
                    PolicyEffect.verdict(
                        solution, search.welfareWithout(), search.best().welfare()));
    String edge =
        search.onEdge() ? " It only just tips the population, so a finite one needs a margin." : "";
    if (search.harmful().isEmpty()) {
      return best + edge + " None of the subsidies on the map does harm.";
    }
    SecondBest.Point worst = search.harmful().get(0);
    return "%s%s Of all the subsidies on the map, %s do harm; the worst, %s, lowers welfare by %s per head."
        .formatted(
            best,
            edge,
            percent((double) search.harmful().size() / search.map().size()),
            amounts(worst),
            number(search.welfareWithout() - worst.welfare(), 3));
  }

  private String amounts(SecondBest.Point point) {
    List<String> parts = new ArrayList<>();
    if (solution.sis().canTreat()) {
      parts.add(Format.exactly(point.subsidy().treatmentSubsidy()) + " for treatment");
    }
    if (solution.sis().canProtect()) {
      parts.add(Format.exactly(point.subsidy().preventionSubsidy()) + " for prevention");
    }
    return Format.list(parts);
  }
}
