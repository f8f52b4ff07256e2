package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.costate.api.Results;
import org.costate.api.Simulation;
import org.junit.jupiter.api.Test;

class AltruistsTest {
  /** They rest where w·βI·ω/(ρ + γ + βI) is the cost of prevention. */
  @Test
  void altruistsRestOnTheirThreshold() {
    double threshold = 0.3 * 0.45 / (1.2 * (2 - 0.3));
    Results results = new Altruists(2).run();
    assertEquals(threshold, results.number("meanField.longRunPrevalence"), 1e-9);
    // The count strays by a case or two; a mean of 100 runs is never ten cases off.
    assertEquals(threshold, results.number("simulation.finalPrevalence.mean"), 1e-3);
  }

  @Test
  void theLibraryDoesNotBundleItsDependencies() throws ClassNotFoundException {
    assertNotEquals(home(Simulation.class), home(Class.forName("sim.engine.SimState")));
  }

  private static String home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().toString();
  }
}
