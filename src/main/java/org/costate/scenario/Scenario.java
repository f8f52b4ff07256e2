package org.costate.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.costate.model.Economy;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import tools.jackson.databind.JsonNode;

/**
 * A checked scenario.
 *
 * @param warnings about settings that have no effect
 * @param document the scenario with every default filled in
 */
public record Scenario(
    String name,
    String description,
    Model model,
    String timeUnit,
    Economy economy,
    Population population,
    Expectations expectations,
    Policy policy,
    Simulation simulation,
    Output output,
    List<String> warnings,
    JsonNode document) {

  /** The newest version of the format, and the one that is written. */
  public static final int FORMAT_VERSION = 1;

  /** How many agents there are and how they start. */
  public record Population(int size, double initialPrevalence, double initialImmune) {
    public int initialInfected() {
      return count(initialPrevalence);
    }

    public int initialRecovered() {
      return Math.min(count(initialImmune), size - initialInfected());
    }

    public int initialSusceptible() {
      return size - initialInfected() - initialRecovered();
    }

    /** In decimal, as the user wrote it: 0.145 × 100 is 14.5, not a little less. */
    private int count(double share) {
      return BigDecimal.valueOf(share)
          .multiply(BigDecimal.valueOf(size))
          .setScale(0, RoundingMode.HALF_UP)
          .intValue();
    }
  }

  /** How time passes in a replication. */
  public enum Engine {
    EXACT,
    STEPPED
  }

  /** What to simulate. */
  public record Simulation(
      double horizon,
      double sampleInterval,
      int replications,
      long seed,
      Engine engine,
      double timeStep) {

    /** Multiples of the interval, in decimal so that 3 × 0.1 is 0.3, and then the horizon. */
    public double[] sampleTimes() {
      BigDecimal interval = BigDecimal.valueOf(sampleInterval);
      int before = (int) Math.max(1, Math.ceil(horizon / sampleInterval * (1 - 1e-12)));
      return IntStream.rangeClosed(0, before)
          .mapToDouble(
              i -> i == before ? horizon : interval.multiply(BigDecimal.valueOf(i)).doubleValue())
          .toArray();
    }
  }

  /** Which details of the first replication to write. */
  public record Output(boolean agents, boolean events) {}
}
