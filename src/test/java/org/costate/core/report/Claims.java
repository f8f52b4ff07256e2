package org.costate.core.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Reads findings as a user would, and checks each against {@code summary.json}. A sentence that no
 * claim here covers fails, so a new finding needs its check.
 */
final class Claims {
  static final String NUMBER = "([<>]?-?\\d[\\d,]*(?:\\.\\d+)?(?:e[+-]\\d+)?%?)";

  private final JsonNode summary;
  private String sentence = "";
  private boolean covered;

  /** The patterns that some sentence has matched. */
  final Set<String> met = new HashSet<>();

  Claims(JsonNode summary) {
    this.summary = summary;
  }

  JsonNode at(String path) {
    return summary.at("/" + path.replace('.', '/'));
  }

  double of(String path) {
    return (at(path).isObject() ? at(path + ".mean") : at(path)).asDouble(Double.NaN);
  }

  /** Each # in the pattern is a number, which must be the matching value to the digits printed. */
  private void claim(String pattern, boolean holds, double... values) {
    Matcher found = Pattern.compile(pattern.replace("#", NUMBER)).matcher(sentence);
    if (!found.find()) {
      return;
    }
    covered = true;
    met.add(pattern);
    assertThat(holds).as(sentence).isTrue();
    for (int index = 0; index < values.length; index++) {
      assertPrints(
          sentence, found.group(index + 1), values[index], pattern.contains("closes") ? 1e-4 : 0);
    }
  }

  /** The text must be the value to the digits printed, or a true bound on it. */
  static void assertPrints(String where, String text, double figure, double slack) {
    double value = figure * (text.endsWith("%") ? 100 : 1);
    BigDecimal printed = new BigDecimal(text.replaceAll("[<>%,]", ""));
    if (text.startsWith("<") || text.startsWith(">")) {
      assertThat(value < printed.doubleValue()).as(where).isEqualTo(text.startsWith("<"));
    } else {
      assertThat(value)
          .as(where)
          .isCloseTo(printed.doubleValue(), within(0.5001 * printed.ulp().doubleValue() + slack));
    }
  }

  private void claim(String pattern, String... paths) {
    claim(pattern, true, Stream.of(paths).mapToDouble(this::of).toArray());
  }

  void check(List<String> findings) {
    for (String paragraph : findings) {
      for (String one : paragraph.split("(?<=\\.) (?=[A-Z])")) {
        sentence = one;
        covered = false;
        agents();
        endings(one.startsWith("Under") || one.startsWith("The planner") ? "planner" : "meanField");
        welfare();
        policy();
        models();
        declared(
            one.startsWith("Under")
                ? "planner"
                : one.startsWith("Then") ? "classical" : "meanField");
        assertThat(covered).as("a claim for: " + one).isTrue();
      }
    }
  }

  private void agents() {
    boolean split = at("simulation.split").asBoolean(false);
    claim("^After .*?, # of the .* agents are infected", !split, of("simulation.finalPrevalence"));
    claim("^After .*?, # of the .* agents have been infected", !split, of("simulation.finalSize"));
    claim("a peak of # ill at once", "simulation.peakPrevalence");
    claim(
        "dies out in every one of .*, after #",
        of("simulation.extinctionProbability") == 1,
        of("simulation.extinctionTime"));
    claim("has died out in # of the runs", "simulation.extinctionProbability");
    claim("The outcomes split", split);
    claim(
        "# have about # [a-z ]* and # have about #",
        "simulation.modes.0.share",
        "simulation.modes.0.level",
        "simulation.modes.1.share",
        "simulation.modes.1.level");
    Map.of(
            "extinct",
            "have died out",
            "dyingOut",
            "are dying out",
            "ongoing",
            "go on",
            "low",
            "are endemic at",
            "endemic",
            "are endemic \\(")
        .forEach(
            (fate, words) ->
                claim(
                    "# " + words,
                    true,
                    at("simulation.outcomes")
                        .valueStream()
                        .filter(one -> one.path("fate").asString().equals(fate))
                        .mapToDouble(one -> one.at("/share/mean").asDouble())
                        .sum()));
    claim(
        "agents' gap to the mean-field planner is #",
        !(of("simulation.welfareGap.upper95") < 0),
        of("simulation.welfareGap"));
    claim(
        "ahead of the mean-field planner by #",
        of("simulation.welfareGap.upper95") < 0,
        -of("simulation.welfareGap"));
    claim(
        "On the network, the agents' prevalence peaks at #, and # are",
        "simulation.peakPrevalence",
        "simulation.finalPrevalence");
    claim(
        "On the network, the agents' prevalence peaks at #, and # have",
        "simulation.peakPrevalence",
        "simulation.finalSize");
    claim(
        "runs that cycle go between # and # every #",
        "simulation.cycleLowest",
        "simulation.cycleHighest",
        "simulation.cyclePeriod");
    var illness = cohorts("finalPrevalence");
    claim("Illness is unequal .* from # in .* to # in", true, illness.getMin(), illness.getMax());
    claim(
        "gain per head runs from # in .* to # in",
        true,
        cohorts("netGain").getMin(),
        cohorts("netGain").getMax());
  }

  private DoubleSummaryStatistics cohorts(String figure) {
    return Stream.concat(
            at("simulation.groups").valueStream(), at("simulation.deciles").valueStream())
        .mapToDouble(one -> one.path(figure).path("mean").asDouble(0))
        .summaryStatistics();
  }

  private void endings(String who) {
    double level = of(who + ".longRunPrevalence");
    claim("prevalence settles at #", who + ".longRunPrevalence");
    claim("would take it to #", who + ".longRunPrevalence");
    claim("the disease fades away|would have the disease die out", level == 0);
    claim("# (?:are ever|would ever be|be) infected", who + ".finalSize");
    claim("a peak of #(?![\\d.]*%? ill)", who + ".peakPrevalence");
    claim("a peak of [^ ]* after #", who + ".peakTime");
    String range = at(who + ".cycle").isObject() ? who + ".cycle" : who + ".longRun";
    if (at(range).isObject()) {
      claim(
          "between # and # \\(mean #",
          Double.isNaN(level),
          of(range + ".lowestPrevalence"),
          of(range + ".highestPrevalence"),
          of(range + ".meanPrevalence"));
      claim("it cycles every #", range + ".period");
    }
    claim("never settles|does not settle", Double.isNaN(level));
    claim("# of the infected in treatment", who + ".longRunTreatment");
    claim("# of the susceptible protected", who + ".longRunPrevention");
    claim("with # contacts for each", who + ".longRunContacts");
    claim(
        "finds prevalence at # in the mean field and at # under",
        "events.0.meanFieldPrevalence",
        "events.0.plannerPrevalence");
    claim("in which everyone meets everyone, has #", of("meanField.finalPrevalence") >= 0);
  }

  private void welfare() {
    double gap = of("meanField.welfareGap");
    double optimum = of("planner.welfare");
    claim("difference from the planner costs #", gap > 0, gap);
    claim("adds # to the planner's cost of #", true, gap / -optimum, -optimum);
    claim("reaches the planner's welfare of #", Math.abs(gap) <= 1e-3 * Math.abs(optimum), optimum);
    claim("beats the planner by #", gap < 0, -gap);
    claim(
        "because the planner",
        at("planner.treatsAllAlike").asBoolean(false) || at("model").asString().equals("contacts"));
    claim("does not foresee the events", !at("events").isEmpty());
    claim("Both leave the network out", at("meanField.assumesMixing").asBoolean(false));
    claim("would gain (?:an agent )?#", "meanField.exploitability");
    claim("Myopia has a price|need enforcing", !at("meanField.certified").asBoolean(true));
    claim("The agents anticipate one path", of("meanField.exploitability") >= 0);
  }

  private void policy() {
    double gain = of("meanField.welfare") - of("policy.welfareWithout");
    claim("policy closes # of", gain > 0, of("policy.gapClosed"));
    claim("policy raises welfare by #", gain > 0, gain);
    claim("policy does harm: it lowers welfare by #", gain < 0, -gain);
    claim(
        "policy leaves welfare as it is",
        Math.abs(gain) <= 1e-3 * Math.abs(of("meanField.welfare")));
    claim("costs the public # per head .* tax of #", "policy.outlay", "policy.balancingTax");
    claim(
        "It raises # per head .* rebate of #",
        true,
        -of("policy.outlay"),
        -of("policy.balancingTax"));
    claim("the mean field would settle at #", "policy.longRunPrevalenceWithout");
    claim("The subsidy is # per .*, for #", "policy.treatmentSubsidy", "policy.treatments");
  }

  private void declared(String who) {
    claim("prevalence peaks at # after #", "peaks." + who + ".value", "peaks." + who + ".time");
    claim(", # are infected, with", who + ".finalPrevalence");
    at(who + ".states")
        .propertyNames()
        .forEach(state -> claim("# in " + state + "\\b", who + ".states." + state + ".final"));
    claim("the reproduction number is #", "reproductionNumber");
    claim("the reproduction number is infinite", at("reproductionNumber").isNull());
    for (String choice : at("meanField.choices").propertyNames()) {
      String own = "meanField.choices." + choice;
      String planned = "planner.choices." + choice;
      claim("choice " + choice + " moves between # and # in", own + ".min", own + ".max");
      claim("choice " + choice + " stays at # in", own + ".max");
      claim(
          "choice " + choice + " .* and moves between # and # under",
          planned + ".min",
          planned + ".max");
      claim("choice " + choice + " .* and stays at # under", planned + ".max");
    }
    long certified =
        at("equilibria.paths")
            .valueStream()
            .filter(path -> path.path("certified").asBoolean(false))
            .count();
    claim("One equilibrium was found", certified == 1);
    claim("# equilibria were found", true, certified);
    claim("could be certified as an equilibrium", certified == 0);
    claim("best that a search from several starts found;", at("planner.candidates").size() == 1);
    claim("among # local optima", true, at("planner.candidates").size());
    claim(
        "reaches the planner's welfare\\.",
        Math.abs(of("meanField.welfareGap")) <= 1e-3 * Math.abs(of("planner.welfare")));
    claim("The agents stray far", of("simulation.largestDistanceFromMeanField") > 0.2);
    double targeting = of("planner.targeted.welfare") - of("planner.uniform.welfare");
    claim("who targets gains # per head over", targeting > 0, targeting);
    claim(
        "gains nothing by targeting",
        Math.abs(targeting) <= 1e-4 * Math.abs(of("planner.welfare")));
    claim("must treat all alike ends # per head ahead", targeting < 0, -targeting);
    Map.of(
            "planner who targets",
            "planner.targeted",
            "planner who treats all alike",
            "planner.uniform",
            "policy, after transfers and tax",
            "policy")
        .forEach(this::winners);
  }

  private void winners(String words, String who) {
    double[] gains =
        IntStream.range(0, at(who + ".groups").size())
            .mapToDouble(group -> gain(who, group))
            .toArray();
    double most = Arrays.stream(gains).max().orElse(0);
    double least = Arrays.stream(gains).min().orElse(0);
    double error = 1e-3 * Math.abs(of("planner.welfare"));
    String under = "Under the " + words + ",.* ";
    for (int group = 0; group < gains.length; group++) {
      String name = "group \"" + at(who + ".groups." + group + ".name").asString() + "\"";
      claim(under + name + " gains most \\(#", gains[group] == most, most);
      claim(under + name + " loses most \\(#", gains[group] == least, -least);
    }
    claim(under + "none gains", most <= error);
    claim(under + "none loses", least >= -error);
  }

  /** Of a group, over agents who are left alone. */
  double gain(String who, int group) {
    return who.equals("policy")
        ? of("policy.groups." + group + ".netGain")
        : of(who + ".groups." + group + ".welfare") - leftAlone(group);
  }

  double leftAlone(int group) {
    return of(
        at("policy.groups").isArray()
            ? "policy.groups." + group + ".welfareWithout"
            : "meanField.groups." + group + ".welfare");
  }

  private void models() {
    claim("tipping point is at #", "meanField.tippingPoints.0");
    claim("the Skiba point at #", "planner.skibaPoints.0");
    String last = "equilibria.paths." + (at("equilibria.paths").size() - 1);
    claim(
        "optimists go to # and pessimists to #, at # and # times",
        "equilibria.paths.0.longRunPrevalence",
        last + ".longRunPrevalence",
        "equilibria.paths.0.priceOfAnarchy",
        last + ".priceOfAnarchy");
    claim(
        "expected welfare is #, and the N-agent planner, who can count them, reaches #",
        "finite.welfare",
        "finite.plannerWelfare");
    claim("The mean-field planner's # is for", "planner.welfare");
    claim("chance of extinction by the horizon is #", "finite.extinctionProbability");
    claim(
        "chance of extinction by the horizon is below", of("finite.extinctionProbability") < 1e-20);
    claim("time to extinction is # ", "finite.meanExtinctionTime");
    claim("time to extinction is 10\\^#", "finite.log10MeanExtinctionTime");
    claim("treatment pays for", at("meanField.treatsPrivately").asBoolean(false));
    claim("treatment does not pay for", !at("meanField.treatsPrivately").asBoolean(true));
    claim("would not treat", at("planner.regime").asString("").equals("none"));
    claim("would treat everyone", at("planner.regime").asString("").equals("eradication"));
    claim("treat for # .* stop with #", "planner.stopTime", "planner.stopSusceptible");
    String first =
        at("equilibria.steadyStates").isEmpty()
            ? "equilibria.maxContactState"
            : "equilibria.steadyStates.0";
    claim(
        "has steady states at # contacts \\(# infected",
        first + ".contacts",
        first + ".prevalence");
    claim("there is no steady state", at("equilibria.steadyStates").isEmpty());
  }
}
