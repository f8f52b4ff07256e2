package org.costate.papers.sir;

import java.util.Arrays;
import org.costate.papers.contagion.Action;
import org.costate.papers.contagion.Controls;
import org.costate.runtime.Progress;

/**
 * The exact end of an SIR epidemic among N agents. The chain never returns to a state, so one sweep
 * over the counts of susceptible and infected carries each state's chance of being reached.
 *
 * @param probabilities by the number ever infected, the first cases included
 * @param welfare expected, per head, over an infinite horizon
 */
public record FinalSizeLaw(double[] probabilities, double welfare) {
  private static final double UNDERFLOW = 1e-250;

  public static FinalSizeLaw of(
      Sir sir, SwitchingCurve treatment, int size, int susceptible, int infected) {
    try (Progress progress = Progress.of("Solving the exact final size", 0, susceptible + 1L)) {
      return sweep(sir, treatment, size, susceptible, infected, progress);
    }
  }

  private static FinalSizeLaw sweep(
      Sir sir,
      SwitchingCurve treatment,
      int size,
      int susceptible,
      int infected,
      Progress progress) {
    double rho = sir.discountRate();
    double[] law = new double[size + 1];
    double[] chance = new double[size + 2];
    double[] discounted = new double[size + 2];
    chance[infected] = 1;
    discounted[infected] = 1;
    double cost = sir.recoveredLoss() * (size - susceptible - infected) / rho;
    for (int left = susceptible; left >= 0; left--) {
      int ever = infected + susceptible - left;
      double spread = sir.transmissionRate() * left / size;
      double treatedBelow = treatment.at((double) left / size);
      // Downward, so that count + 1 is free to take what moves on to the next row.
      for (int count = ever; count > 0; count--) {
        Controls controls = Action.of((double) count / size < treatedBelow, false).controls();
        double recovery = sir.recovery(controls);
        double reach = chance[count] < UNDERFLOW ? 0 : chance[count];
        double stay =
            discounted[count] < UNDERFLOW
                ? 0
                : discounted[count] * count / (rho + count * (spread + recovery));
        cost += stay * (sir.costs().whileInfected(controls) + sir.recoveredLoss() * recovery / rho);
        if (spread + recovery == 0) {
          law[ever] += reach;
          reach = 0;
        }
        double each = reach == 0 ? 0 : reach / (spread + recovery);
        chance[count + 1] = each * spread;
        chance[count - 1] += each * recovery;
        discounted[count + 1] = stay * spread;
        discounted[count - 1] += stay * recovery;
      }
      progress.advance();
      law[ever] += chance[0];
      Arrays.fill(chance, 0, 2, 0);
      Arrays.fill(discounted, 0, 2, 0);
    }
    return new FinalSizeLaw(law, 0 - cost / size);
  }
}
