package org.costate.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.costate.fit.inference.Target;
import org.costate.fit.inference.Usage;
import org.costate.fit.likelihood.Likelihood;
import org.costate.fit.spec.FitSpec;
import org.costate.fit.spec.FreeParameter;
import org.costate.fit.spec.Trial;
import org.costate.numerics.ConvergenceException;
import org.costate.runtime.Cores;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;
import org.hipparchus.exception.MathRuntimeException;

/**
 * A fit's likelihood as a function of some of its parameters. A trial value with no solution counts
 * as impossible, and is noted.
 *
 * @param free the places of those parameters
 * @param held the values of the others, in their places among all
 */
record FitTarget(FitSpec spec, Likelihood likelihood, int[] free, double[] held) implements Target {
  FitTarget with(Likelihood other) {
    return new FitTarget(spec, other, free, held);
  }

  List<FreeParameter> parameters() {
    return IntStream.of(free).mapToObj(spec.parameters()::get).toList();
  }

  double[] whole(double[] values) {
    double[] all = held.clone();
    IntStream.range(0, free.length).forEach(place -> all[free[place]] = values[place]);
    return all;
  }

  Trial trial(double[] values) {
    return spec.at(whole(values));
  }

  @Override
  public double at(double[] values, long seed, Usage usage) {
    Cores.stopIfInterrupted();
    Optional<Likelihood.Value> value =
        attempt(
            () -> likelihood.at(trial(values), seed),
            cause -> usage.failed(spec.describe(whole(values)) + ": " + cause));
    value.ifPresent(found -> usage.succeeded(found.transitions()));
    return value.map(Likelihood.Value::log).orElse(Double.NEGATIVE_INFINITY);
  }

  @Override
  public FitTarget near(double[] values) {
    return attempt(() -> with(likelihood.near(trial(values))), cause -> {}).orElse(this);
  }

  /** Empty where the scenario is invalid or a solver fails. */
  static <T> Optional<T> attempt(Supplier<T> work, Consumer<String> failure) {
    try {
      return Optional.of(work.get());
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException | ConvergenceException | MathRuntimeException e) {
      failure.accept(String.valueOf(e.getMessage()).replace('\n', ' '));
      return Optional.empty();
    }
  }

  /** The refusal for data that these values, and all others that were tried, cannot produce. */
  InputException impossible(double[] values) {
    String problem = likelihood.at(trial(values), 0).problem();
    return new InputException(
        "The likelihood is zero"
            + (free.length == 0
                ? ""
                : " wherever it was tried. With " + spec.describe(whole(values)))
            + (free.length == 0 ? ": the" : ", the")
            + " first observation that the model cannot produce is "
            + problem
            + ". Check data.origin and the initial state, or allow for noise, as with a distribution other than exact or a small constant added under of.");
  }
}
