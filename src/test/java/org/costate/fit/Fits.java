package org.costate.fit;

import java.util.Optional;
import java.util.stream.Stream;
import org.costate.core.reader.Source;
import org.costate.fit.spec.FitSpec;
import org.costate.input.keys.Assignment;

/** Small fits for tests. */
final class Fits {
  /** An outbreak among 200, as a line of YAML. */
  static final String SIR =
      "scenario: {model: sir, disease: {transmissionRate: 1.5, recoveryRate: 0.5}, economy: {healthPremium: 1, discountRate: 0.01}, population: {size: 200, initialPrevalence: 0.05}}\n";

  private Fits() {}

  static FitSpec of(String yaml, String... settings) {
    return Fitter.read(
        Source.parse("fit.yaml", yaml), Stream.of(settings).map(Assignment::parse).toList());
  }

  static FitResult fitted(String yaml, String... settings) {
    return new Fitter(of(yaml, settings), Optional.empty()).fit();
  }
}
