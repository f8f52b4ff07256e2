package org.costate.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.costate.model.Expectations;
import org.costate.model.Policy;
import org.costate.model.Prices;
import org.costate.model.Treatment;
import org.costate.model.sis.Prevention;
import org.costate.model.sis.Sis;

/** Builds a scenario from its keys, with their defaults and the rules that tie them together. */
final class ScenarioReader {
  private static final int MAX_SAMPLES = 1_000_000;
  private static final double MAX_STEPS = 1e9;
  private static final int MAX_LEDGERS = 100_000_000;

  private final Reading in;
  private final List<String> warnings = new ArrayList<>();

  ScenarioReader(Reading in) {
    this.in = in;
  }

  Scenario read(String defaultName) {
    if (in.get(Keys.FORMAT_VERSION, (long) Scenario.FORMAT_VERSION) > Scenario.FORMAT_VERSION) {
      in.refuse(
          Keys.FORMAT_VERSION, "this file is from a newer Costate. Update Costate to read it.");
    }
    String name = in.get(Keys.NAME, defaultName);
    String description = in.get(Keys.DESCRIPTION, "");
    Model model = in.get(Keys.MODEL, Model.SIS);
    String timeUnit = in.get(Keys.TIME_UNIT, "period");
    Sis economy = sis();
    var population =
        new Scenario.Population(in.get(Keys.SIZE).intValue(), in.get(Keys.INITIAL_PREVALENCE));
    Expectations expectations = in.get(Keys.EXPECTATIONS, Expectations.STATIC);
    Policy policy = policy(economy.costs());
    Scenario.Simulation simulation = simulation(economy.fastestRate());
    var output =
        new Scenario.Output(in.get(Keys.OUTPUT_AGENTS, false), in.get(Keys.OUTPUT_EVENTS, false));
    if (output.agents() && population.size() > MAX_LEDGERS) {
      in.refuse(
          Keys.OUTPUT_AGENTS,
          "ledgers are limited to "
              + MAX_LEDGERS
              + " agents. Turn them off, or use a smaller population.size.");
    }
    in.refuseUnread(
        "the " + Names.of(model) + " model has no such key. Remove it, or change the model.");
    in.finish();
    return new Scenario(
        name,
        description,
        model,
        timeUnit,
        economy,
        population,
        expectations,
        policy,
        simulation,
        output,
        List.copyOf(warnings),
        in.document());
  }

  private Sis sis() {
    return new Sis(
        in.get(Keys.TRANSMISSION_RATE),
        in.get(Keys.RECOVERY_RATE),
        in.get(Keys.HEALTH_PREMIUM),
        in.get(Keys.DISCOUNT_RATE),
        in.has("treatment")
            ? new Treatment(in.get(Keys.EFFICACY), in.get(Keys.TREATMENT_COST))
            : Treatment.NONE,
        in.has("prevention")
            ? new Prevention(
                in.get(Keys.PREVENTION_COST),
                in.get(Keys.FAILURE_RATE, 0.0),
                in.get(Keys.LEAK_RATE, 0.0))
            : Prevention.NONE);
  }

  private Policy policy(Prices costs) {
    Policy.Type type = in.get(Keys.POLICY, Policy.Type.NONE);
    double treatment =
        subsidy(type, Keys.TREATMENT_SUBSIDY, Keys.TREATMENT_COST, costs.treatment());
    double prevention =
        subsidy(type, Keys.PREVENTION_SUBSIDY, Keys.PREVENTION_COST, costs.prevention());
    if (type != Policy.Type.SUBSIDY) {
      return Policy.of(type);
    }
    if (treatment == 0 && prevention == 0) {
      warnings.add("The subsidy is zero. Set policy.treatment or policy.prevention.");
    }
    return Policy.subsidy(treatment, prevention);
  }

  private double subsidy(Policy.Type type, Key<Double> key, Key<Double> costKey, double cost) {
    if (type != Policy.Type.SUBSIDY && !in.has(key)) {
      return 0;
    }
    double subsidy = in.get(key, 0.0);
    if (subsidy > 0 && type != Policy.Type.SUBSIDY) {
      warnings.add(key.path() + " has no effect unless policy.type is subsidy.");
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

  private Scenario.Simulation simulation(double fastestRate) {
    double horizon = in.get(Keys.HORIZON, 100.0);
    double interval = in.get(Keys.SAMPLE_INTERVAL, part(horizon, 200));
    if (in.isSound(Keys.HORIZON) && horizon / interval > MAX_SAMPLES) {
      in.refuse(
          Keys.SAMPLE_INTERVAL,
          "gives more than "
              + MAX_SAMPLES
              + " samples. Use at least "
              + Numbers.plain(part(horizon, MAX_SAMPLES))
              + ".");
    }
    int replications = in.get(Keys.REPLICATIONS, 100L).intValue();
    long seed = in.get(Keys.SEED, 1L);
    Scenario.Engine engine = in.get(Keys.ENGINE, Scenario.Engine.EXACT);
    double timeStep = 0;
    if (engine == Scenario.Engine.STEPPED) {
      timeStep = in.get(Keys.TIME_STEP, roundDown(Math.min(interval, 0.01 / fastestRate)));
      if (in.isSound(Keys.HORIZON) && horizon / timeStep > MAX_STEPS) {
        in.refuse(
            Keys.TIME_STEP,
            "gives more than "
                + Numbers.plain(MAX_STEPS)
                + " steps. Use a longer step or the exact engine.");
      }
    } else if (in.has(Keys.TIME_STEP)) {
      timeStep = in.get(Keys.TIME_STEP);
      warnings.add("simulation.timeStep has no effect unless simulation.engine is stepped.");
    }
    return new Scenario.Simulation(horizon, interval, replications, seed, engine, timeStep);
  }

  private static double part(double whole, int parts) {
    double part = BigDecimal.valueOf(whole).divide(BigDecimal.valueOf(parts)).doubleValue();
    return Math.max(1 / Numbers.LARGEST, part);
  }

  /** To one significant digit. */
  private static double roundDown(double value) {
    double rounded =
        BigDecimal.valueOf(value).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
    return Math.max(1 / Numbers.LARGEST, rounded);
  }
}
