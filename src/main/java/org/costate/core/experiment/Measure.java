package org.costate.core.experiment;

import java.util.List;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Scenario;
import org.costate.core.simulation.Totals;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.TextForms;
import org.costate.statistics.Estimate;
import org.costate.statistics.RunningMean;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What each replication gives one value of, named as in the summary's {@code simulation}. */
public enum Measure {
  FINAL_PREVALENCE,
  WELFARE,
  PEAK_PREVALENCE,
  INFECTIONS_PER_HEAD,
  EXTINCTION_PROBABILITY,
  DISTANCE_FROM_MEAN_FIELD,
  LARGEST_DISTANCE_FROM_MEAN_FIELD,
  OUTLAY,
  POLICY_GAIN,
  FINAL_SIZE,
  MAJOR_OUTBREAK_PROBABILITY;

  public String path() {
    return "simulation." + Names.of(this);
  }

  /** Whether each replication gives 0 or 1. */
  public boolean isProbability() {
    return this == EXTINCTION_PROBABILITY || this == MAJOR_OUTBREAK_PROBABILITY;
  }

  public boolean existsIn(Model model) {
    return model.has(Model.Feature.OUTBREAKS)
        || (this != FINAL_SIZE && this != MAJOR_OUTBREAK_PROBABILITY);
  }

  /** Without a policy, its outlay and gain are zero. */
  public double of(Replication run, Scenario.Population population) {
    double size = population.size();
    Totals totals = run.totals();
    return switch (this) {
      case FINAL_PREVALENCE -> run.atHorizon().infected() / size;
      case WELFARE -> totals.welfare();
      case PEAK_PREVALENCE -> totals.peak() / size;
      case INFECTIONS_PER_HEAD -> (double) totals.infections() / size;
      case EXTINCTION_PROBABILITY -> Double.isNaN(totals.extinctionTime()) ? 0 : 1;
      case DISTANCE_FROM_MEAN_FIELD -> run.distance();
      case LARGEST_DISTANCE_FROM_MEAN_FIELD -> run.largestDistance();
      case OUTLAY -> totals.outlay();
      case POLICY_GAIN ->
          Double.isNaN(run.welfareWithoutPolicy())
              ? 0
              : totals.welfare() - run.welfareWithoutPolicy();
      case FINAL_SIZE -> (double) (population.initialInfected() + totals.infections()) / size;
      case MAJOR_OUTBREAK_PROBABILITY -> run.fate() == Fate.MAJOR_OUTBREAK ? 1 : 0;
    };
  }

  public Estimate estimate(List<Replication> runs, Scenario.Population population) {
    if (isProbability()) {
      return Estimate.ofProportion(
          runs.stream().filter(run -> of(run, population) == 1).count(), runs.size());
    }
    RunningMean mean = new RunningMean();
    runs.forEach(run -> mean.add(of(run, population)));
    return mean.estimate();
  }

  /** By its name, with or without the rest of its column's path. */
  public record Named() implements Form<Measure> {
    private static final Form<Measure> SHORT = TextForms.Choice.of(Measure.class);

    @Override
    public Measure read(Node node) {
      return SHORT.read(
          new Node.Scalar(
              node.place(), Form.text(node).replaceAll("(?i)^simulation\\.|\\.mean$", "")));
    }

    @Override
    public JsonNode write(Measure value) {
      return JSON.stringNode(value.path());
    }

    @Override
    public String expectation() {
      return SHORT.expectation();
    }

    @Override
    public void describe(ObjectNode schema) {
      schema.put("type", "string");
    }

    @Override
    public Measure placeholder() {
      return WELFARE;
    }
  }
}
