package org.costate.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.costate.core.simulation.CountProcess;
import org.costate.core.simulation.Draws;
import org.costate.core.simulation.StartingCounts;
import org.costate.runtime.Cores;
import org.costate.runtime.Heap;

/**
 * Populations that are played on from stop to stop. They come in blocks, each with its own stream,
 * so threads change nothing.
 */
final class Particles {
  private static final int BLOCK = 128;

  private final Stops stops;
  private final int size;
  private final int width;
  private final List<Block> blocks;
  private final int[] parents;
  private final double[] logWeights;
  private double[] earlier;
  private double[] later;

  Particles(Stops stops, Supplier<CountProcess> processes, int size, long seed) {
    this.stops = stops;
    this.size = size;
    long scrambled = new Draws(seed, 0).random().nextLong();
    StartingCounts starts = new StartingCounts(stops.trial.scenario());
    UniformRandomProvider random = new Draws(scrambled, 0).random();
    CountProcess process = processes.get();
    double[] first = process.start(starts.draw(random));
    width = first.length + stops.counted.length;
    Heap.require(16.0 * size * (width + 1), "This particle filter", "fewer particles");
    earlier = Arrays.copyOf(first, size * width);
    later = new double[size * width];
    parents = new int[size];
    logWeights = new double[size];
    // Where there is one way to start, all descend from the first.
    for (int particle = starts.law(1).isPresent() ? size : 1; particle < size; particle++) {
      System.arraycopy(
          process.start(starts.draw(random)), 0, earlier, particle * width, first.length);
      parents[particle] = particle;
    }
    blocks =
        IntStream.range(0, (size + BLOCK - 1) / BLOCK)
            .mapToObj(number -> new Block(number, processes, scrambled))
            .toList();
  }

  /** Gives a particle another state to go on from. */
  void place(int particle, double[] state, int counts) {
    System.arraycopy(earlier, parents[particle] * width, later, particle * width, width);
    System.arraycopy(state, 0, later, particle * width, counts);
    System.arraycopy(
        state, counts, later, (particle + 1) * width - stops.counted.length, stops.counted.length);
  }

  /** After {@link #place}, for all of them. */
  void adopt() {
    double[] spare = earlier;
    earlier = later;
    later = spare;
    Arrays.setAll(parents, particle -> particle);
  }

  /**
   * Plays each up to a stop, and weighs it by the observations there. Some fill the {@code
   * replicas}, whose number must divide theirs.
   */
  void advance(int stop, List<Likelihood.Replica> replicas) {
    Cores.stopIfInterrupted();
    (blocks.size() > 2 ? Cores.shared(blocks.stream()) : blocks.stream())
        .forEach(block -> block.advance(stop, replicas));
    adopt();
  }

  /** Systematic resampling. Returns the logarithm of the mean weight. */
  double resample(double uniform) {
    double highest = blocks.stream().mapToDouble(block -> block.highest).max().orElseThrow();
    if (highest == Double.NEGATIVE_INFINITY) {
      return highest;
    }
    double total = 0;
    for (int particle = 0; particle < size; particle++) {
      total += Math.exp(logWeights[particle] - highest);
      logWeights[particle] = total;
    }
    systematic(logWeights, uniform, parents);
    return highest + Math.log(total / size);
  }

  /** Picks evenly spaced points of some cumulative weights. */
  static void systematic(double[] cumulative, double uniform, int[] picks) {
    double total = cumulative[cumulative.length - 1];
    int parent = 0;
    for (int pick = 0; pick < picks.length; pick++) {
      double point = (pick + uniform) / picks.length * total;
      while (cumulative[parent] <= point && cumulative[parent] < total) {
        parent++;
      }
      picks[pick] = parent;
    }
  }

  long transitions() {
    return blocks.stream().mapToLong(block -> block.transitions).sum();
  }

  private final class Block {
    private final int number;
    private final long seed;
    private final CountProcess process;
    private final Stops.Observer observer;
    private long transitions;
    private double highest;

    Block(int number, Supplier<CountProcess> processes, long seed) {
      this.number = number;
      this.seed = seed;
      process = processes.get();
      observer = stops.new Observer(process);
    }

    /** What it writes at each event is allocated here, so that threads share no cache line. */
    void advance(int place, List<Likelihood.Replica> replicas) {
      Stops.Stop stop = stops.all.get(place);
      Draws draws = new Draws(seed + place, number + 1);
      double[] cells = new double[width];
      double[] moves =
          new double
              [stops.trial.scenario().population().compartments().split().transitions().size()];
      double from = stops.before(place);
      int era = stops.trial.eraAt(from);
      // Neighbors have the same parents, so the replicas are taken from all over.
      int stride = size / Math.max(1, replicas.size());
      double made = 0;
      highest = Double.NEGATIVE_INFINITY;
      for (int particle = number * BLOCK;
          particle < Math.min(size, (number + 1) * BLOCK);
          particle++) {
        System.arraycopy(earlier, parents[particle] * width, cells, 0, width);
        process.play(cells, from, stop.time(), moves, draws);
        stops.count(moves, cells, era);
        for (int move = 0; move < moves.length; move++) {
          made += moves[move];
          moves[move] = 0;
        }
        logWeights[particle] = observer.logDensity(stop, cells);
        highest = Math.max(highest, logWeights[particle]);

        for (int sight = 0;
            particle % stride == 0
                && particle / stride < replicas.size()
                && sight < stop.sights().size();
            sight++) {
          Stops.Sight one = stop.sights().get(sight);
          replicas
              .get(particle / stride)
              .set(one.observation(), observer.see(one, stop.time(), cells), draws.random());
        }
        stops.restart(stop, cells);
        System.arraycopy(cells, 0, later, particle * width, width);
      }
      transitions += (long) made;
    }
  }
}
