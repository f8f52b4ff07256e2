package org.costate.study.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.hipparchus.random.SobolSequenceGenerator;

/** Which levels each point of a study has. Points are numbered from 0. */
public sealed interface Design {
  /** How points are chosen. */
  enum Kind {
    GRID,
    SOBOL,
    POSTERIOR
  }

  List<Factor> factors();

  int size();

  List<Level> levels(int point);

  /** Every combination; the last factor changes fastest. */
  record Grid(List<Factor> factors) implements Design {
    @Override
    public int size() {
      return factors.stream().mapToInt(Factor::size).reduce(1, Math::multiplyExact);
    }

    @Override
    public List<Level> levels(int point) {
      int[] places = places(point);
      return IntStream.range(0, places.length)
          .mapToObj(factor -> factors.get(factor).level(places[factor]))
          .toList();
    }

    /** The index of the point's level in each factor. */
    public int[] places(int point) {
      int[] places = new int[factors.size()];
      for (int factor = places.length - 1; factor >= 0; factor--) {
        places[factor] = point % factors.get(factor).size();
        point /= factors.get(factor).size();
      }
      return places;
    }

    public int point(int[] places) {
      int point = 0;
      for (int factor = 0; factor < places.length; factor++) {
        point = point * factors.get(factor).size() + places[factor];
      }
      return point;
    }
  }

  /**
   * Sobol points under a fixed digital shift, which keeps their evenness and takes them off the
   * edges. For sensitivity indices each draw gives a point A, a point B, and for each factor the
   * point A with that factor from B.
   */
  final class Sobol implements Design {
    private static final long SHIFT_SEED = 1;

    private final List<Factor> factors;
    private final int draws;
    private final boolean sensitivity;
    private final SobolSequenceGenerator sequence;
    private final long[] shifts;

    Sobol(List<Factor> factors, int draws, boolean sensitivity) {
      this.factors = factors;
      this.draws = draws;
      this.sensitivity = sensitivity;
      int dimensions = (sensitivity ? 2 : 1) * factors.size();
      sequence = new SobolSequenceGenerator(dimensions);
      shifts = new SplitMix64(SHIFT_SEED).longs(dimensions).map(bits -> bits >>> 12).toArray();
    }

    @Override
    public List<Factor> factors() {
      return factors;
    }

    public boolean hasSensitivity() {
      return sensitivity;
    }

    /** How many points each draw gives. */
    public int stride() {
      return sensitivity ? factors.size() + 2 : 1;
    }

    @Override
    public int size() {
      return draws * stride();
    }

    @Override
    public List<Level> levels(int point) {
      double[] draw = draw(point / stride());
      int role = point % stride();
      List<Level> levels = new ArrayList<>();
      for (int factor = 0; factor < factors.size(); factor++) {
        int column = role == 1 || role == factor + 2 ? factors.size() + factor : factor;
        levels.add(
            factors.get(factor).at(((long) (draw[column] * 0x1p52) ^ shifts[column]) * 0x1p-52));
      }
      return levels;
    }

    private synchronized double[] draw(int index) {
      return sequence.skipTo(index);
    }
  }
}
