package org.costate.fit.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.fit.spec.FitSpec;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;
import org.hipparchus.util.MathArrays;

/**
 * Metropolis and Hastings's sampler, in epochs. Within one the proposal is fixed, so its draws are
 * a true Markov chain. Between them it is fitted to all chains' draws, and only the last epoch is
 * kept. A chain keeps the likelihood of its point, which makes it exact for a noisy but unbiased
 * one too.
 */
public final class Sampler {
  private static final int CHAINS = 4;

  /** The draws of one chain in one task. */
  private static final int BLOCK = 125;

  private static final int WARM_EPOCHS = 2;

  private final Work work;
  private final Coordinates coordinates;
  private final Target target;
  private final int size;

  /**
   * By chain, the epoch's rows: a point, its log-likelihood, and 1 or 0 after a jump that was
   * accepted or refused.
   */
  private final List<List<double[]>> epoch =
      Stream.<List<double[]>>generate(ArrayList::new).limit(CHAINS).toList();

  private List<double[]> heads = List.of();
  private int drawn;

  /** {@code coordinates} are those of the prior. */
  public Sampler(Work work, Coordinates coordinates, Target target) {
    this.work = work;
    this.coordinates = coordinates;
    this.target = target;
    size = coordinates.size();
  }

  /** The chains start scattered around the {@code modes}. */
  public Posterior sample(List<Mode> modes, FitSpec.Effort effort) {
    Proposal proposal =
        new Proposal(
            modes.stream()
                .map(
                    mode ->
                        new Proposal.Part(
                            1.0 / modes.size(),
                            coordinates.point(mode.values()),
                            mode.curvature().axes()))
                .toList(),
            0.5);
    heads = scatter(proposal);
    int blocks = 1 + size / 3;
    for (int epochs = 0; ; epochs++, blocks *= 2) {
      extend(proposal, blocks, "Warming up the sampler");
      int left = (effort.maxDraws() - drawn) / (CHAINS * BLOCK);
      while (epochs >= WARM_EPOCHS || left < 2 * blocks) {
        Posterior posterior = posterior(proposal);
        double shortfall = effort.effectiveSampleSize() / posterior.leastEffectiveSize();
        if (left <= 0 || (shortfall <= 1 && posterior.highestRHat() <= Posterior.AGREEMENT)) {
          return posterior;
        }
        int have = epoch.get(0).size() / BLOCK;
        // A proposal that does this badly is worth learning anew, while there is time for that.
        if ((posterior.highestRHat() > 1.05 || posterior.leastEffectiveSize() < 100)
            && left >= 4 * have) {
          blocks = have;
          break;
        }
        int more =
            (int)
                Math.min(left, Math.ceil(have * Math.max(0.2, Math.min(2, 1.05 * shortfall - 1))));
        extend(proposal, more, "Sampling, effective size " + (int) posterior.leastEffectiveSize());
        left -= more;
      }
      List<double[]> rows =
          epoch.stream().flatMap(chain -> chain.stream().skip(chain.size() / 5)).toList();
      proposal =
          proposal.fittedTo(
              rows,
              rows.stream()
                  .mapToDouble(row -> row[size + 1])
                  .filter(Double::isFinite)
                  .average()
                  .orElse(0));
      epoch.forEach(List::clear);
    }
  }

  private List<double[]> scatter(Proposal proposal) {
    return work.each(
        "Starting the chains",
        CHAINS,
        (chain, random, usage) -> {
          Proposal.Part part = proposal.parts().get(chain % proposal.parts().size());
          double[] mode = part.center();
          double[] step = part.step(random);
          double[] row =
              row(
                  MathArrays.ebeAdd(mode, MathArrays.scale(Math.sqrt(size), step)),
                  random.nextLong(),
                  usage);
          return Double.isFinite(row[size]) ? row : row(mode, random.nextLong(), usage);
        });
  }

  private double[] row(double[] point, long seed, Usage usage) {
    double[] row = Arrays.copyOf(point, size + 2);
    row[size] = target.at(coordinates.values(point), seed, usage);
    return row;
  }

  private void extend(Proposal proposal, int blocks, String stage) {
    try (Progress progress = Progress.of(stage, 0, blocks)) {
      for (int block = 0; block < blocks; block++) {
        List<double[]> from = heads;
        List<double[]> runs =
            work.each(
                stage,
                CHAINS,
                (chain, random, usage) -> run(from.get(chain), proposal, random, usage));
        for (int chain = 0; chain < CHAINS; chain++) {
          for (int start = 0; start < runs.get(chain).length; start += size + 2) {
            epoch.get(chain).add(Arrays.copyOfRange(runs.get(chain), start, start + size + 2));
          }
        }
        heads = epoch.stream().map(chain -> chain.get(chain.size() - 1)).toList();
        drawn += CHAINS * BLOCK;
        progress.advance();
      }
    }
  }

  /**
   * A jump does not depend on where the chain is, so all of them are evaluated first, side by side.
   */
  private double[] run(
      double[] head, Proposal proposal, UniformRandomProvider random, Usage usage) {
    record Move(boolean isJump, double[] vector, long seed, Usage usage) {}
    List<Move> moves =
        Stream.generate(() -> random.nextDouble() < proposal.jumps())
            .limit(BLOCK)
            .map(
                jumps ->
                    new Move(
                        jumps,
                        jumps ? proposal.jump(random) : proposal.step(random),
                        random.nextLong(),
                        new Usage()))
            .toList();
    List<double[]> landings =
        Cores.shared(moves.stream())
            .map(move -> move.isJump ? row(move.vector, move.seed, move.usage) : move.vector)
            .toList();
    DoubleStream.Builder rows = DoubleStream.builder();
    double[] now = head.clone();
    for (int draw = 0; draw < BLOCK; draw++) {
      Move move = moves.get(draw);
      double[] point = Arrays.copyOf(now, size);
      double[] offer =
          move.isJump
              ? landings.get(draw)
              : row(MathArrays.ebeAdd(point, move.vector), move.seed, move.usage);
      double[] offered = Arrays.copyOf(offer, size);
      double odds =
          offer[size]
              + coordinates.logWeight(offered)
              - now[size]
              - coordinates.logWeight(point)
              + (move.isJump ? proposal.logDensity(point) - proposal.logDensity(offered) : 0);
      boolean accepted = StrictMath.log(random.nextDouble()) < odds;
      now = accepted ? offer : now;
      now[size + 1] = move.isJump ? (accepted ? 1 : 0) : Double.NaN;
      Arrays.stream(now).forEach(rows);
      usage.add(move.usage);
    }
    return rows.build().toArray();
  }

  private Posterior posterior(Proposal proposal) {
    List<double[]> all = epoch.stream().flatMap(List::stream).toList();
    List<Posterior.Peak> peaks =
        proposal.sort(all).stream()
            .filter(rows -> rows.size() >= Posterior.NOTABLE * all.size())
            .map(
                rows ->
                    new Posterior.Peak(
                        coordinates.values(
                            IntStream.range(0, size)
                                .mapToDouble(
                                    place ->
                                        rows.stream()
                                            .mapToDouble(row -> row[place])
                                            .average()
                                            .orElseThrow())
                                .toArray()),
                        (double) rows.size() / all.size()))
            .toList();
    return Posterior.of(
        Cores.shared(epoch.stream())
            .map(
                chain ->
                    chain.stream()
                        .map(
                            row ->
                                DoubleStream.concat(
                                        Arrays.stream(coordinates.values(row)),
                                        DoubleStream.of(row[size]))
                                    .toArray())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new),
        peaks,
        drawn - CHAINS * epoch.get(0).size());
  }
}
