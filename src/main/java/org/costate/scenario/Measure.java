package org.costate.scenario;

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
    return model == Model.SIR || (this != FINAL_SIZE && this != MAJOR_OUTBREAK_PROBABILITY);
  }

  /** By its name, with or without the rest of its column's path. */
  record Named() implements Form<Measure> {
    private static final Form<Measure> SHORT = new Words.Choice<>(Measure.class);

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
