package org.costate.core.simulation;

import java.util.Arrays;
import org.costate.core.model.ChoiceRule;
import org.costate.core.model.Reply;
import org.costate.core.model.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Spares agents who share a rule and an observation from each solving it again. For one thread
 * only.
 */
public final class RememberedRule implements ChoiceRule {
  private final ChoiceRule rule;
  private double[] lastShares = new double[0];
  private double lastTime;
  private @Nullable Reply reply;

  public RememberedRule(ChoiceRule rule) {
    this.rule = rule;
  }

  @Override
  public Reply reply(Snapshot observed, double time) {
    if (reply == null
        || (time != lastTime && !rule.isStationary())
        || !Arrays.equals(observed.shares(), lastShares)) {
      reply = rule.reply(observed, time);
      lastShares = observed.shares();
      lastTime = time;
    }
    return reply;
  }
}
