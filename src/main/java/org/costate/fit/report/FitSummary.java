package org.costate.fit.report;

import java.util.stream.IntStream;
import org.costate.files.Version;
import org.costate.fit.FitResult;
import org.costate.fit.Fitted;
import org.costate.fit.inference.Diagnostics;
import org.costate.fit.spec.FitSpec;
import org.costate.input.Names;
import org.costate.statistics.Estimate;
import org.hipparchus.stat.StatUtils;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The summary.json of a fit. */
public final class FitSummary {
  private static final int FORMAT_VERSION = 1;

  private FitSummary() {}

  public static ObjectNode of(FitResult result) {
    FitSpec spec = result.spec();
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("formatVersion", FORMAT_VERSION)
            .put("version", Version.NUMBER)
            .put("commit", Version.COMMIT)
            .put("name", spec.name());
    root.put("model", result.scenario().model().name())
        .put("process", Names.of(spec.process()))
        .put("method", Names.of(spec.method()));
    result.warnings().forEach(root.putArray("warnings")::add);
    likelihood(root, "logLikelihood", result.logLikelihood());
    likelihood(root, "maximumLogLikelihood", result.best().logLikelihood());
    root.put("aic", result.best().aic());
    ArrayNode estimates = root.putArray("estimates");
    for (int place = 0; place < result.estimates().size(); place++) {
      FitResult.Estimated one = result.estimates().get(place);
      ObjectNode node =
          estimates
              .addObject()
              .put("key", one.parameter().key())
              .put("value", one.value())
              .put("lower95", one.lower())
              .put("upper95", one.upper());
      if (result.posterior().isPresent()) {
        double[] draws = result.posterior().get().column(place);
        Diagnostics mixing = result.posterior().get().diagnostics().get(place);
        node.put("mean", StatUtils.mean(draws))
            .put("sd", Math.sqrt(StatUtils.variance(draws)))
            .put("rHat", mixing.rHat())
            .put("effectiveSampleSize", mixing.effectiveSampleSize());
      }
      if (!Double.isNaN(one.parameter().truth())) {
        node.put("truth", one.parameter().truth());
      }
    }
    result
        .withoutBehavior()
        .ifPresent(
            idle -> {
              ObjectNode node = root.putObject("withoutBehavior");
              likelihood(node, "logLikelihood", idle.logLikelihood());
              ArrayNode values = node.put("aic", idle.aic()).putArray("estimates");
              IntStream.range(0, idle.values().length)
                  .forEach(
                      place ->
                          values
                              .addObject()
                              .put("key", spec.parameters().get(place).key())
                              .put("value", idle.values()[place]));
            });
    root.put("observations", result.fitted().size())
        .put("outsideBand", result.fitted().stream().filter(Fitted::isOutside).count());
    result.posterior().ifPresent(posterior -> root.put("draws", posterior.size()));
    result.particles().ifPresent(particles -> root.put("particles", particles));
    return root.put("evaluations", result.usage().evaluations())
        .put("failedEvaluations", result.usage().failures())
        .put("transitions", result.usage().transitions());
  }

  private static void likelihood(ObjectNode parent, String name, Estimate estimate) {
    parent
        .putObject(name)
        .put("mean", estimate.mean())
        .put("standardError", estimate.standardError());
  }
}
