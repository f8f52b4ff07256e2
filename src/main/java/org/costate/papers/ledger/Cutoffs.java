package org.costate.papers.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.costate.papers.classes.Thresholds;
import org.costate.papers.contagion.Action;

/**
 * Each agent's rule as two whole numbers in one word: it treats while fewer than the high half are
 * infected, and protects from the low half on. A half below zero stands for a rule of another
 * shape, which is looked up.
 */
public final class Cutoffs {
  /** The rough cutoff of a rule that has to be looked up. */
  public static final int IRREGULAR = 0xFFFF;

  private final long[] words;
  private final int coarseness;
  private final boolean anyoneTreats;
  // The counts at which an irregular rule's side changes, starting below its cutoff.
  private final List<int[]> irregular = new ArrayList<>();

  public Cutoffs(Thresholds thresholds, int size) {
    words = new long[size];
    coarseness = Math.max(0, 17 - Integer.numberOfLeadingZeros(size + 1));
    for (int agent = 0; agent < size; agent++) {
      int treatment = cutoff(thresholds.toggles(agent, action -> !action.treats(), size), size);
      int prevention = cutoff(thresholds.toggles(agent, Action::protects, size), size);
      words[agent] = (long) treatment << 32 | Integer.toUnsignedLong(prevention);
    }
    anyoneTreats = Arrays.stream(words).anyMatch(word -> treatment(word) != 0);
  }

  private int cutoff(int[] toggles, int size) {
    if (toggles.length <= 1) {
      return toggles.length == 0 ? size + 1 : toggles[0];
    }
    irregular.add(toggles);
    return -irregular.size();
  }

  public boolean anyoneTreats() {
    return anyoneTreats;
  }

  public long of(int agent) {
    return words[agent];
  }

  /** The leading bits of both cutoffs, which nearly always tell which side a count is on. */
  public int sketch(int agent) {
    return roughly(treatment(words[agent])) << 16 | roughly(prevention(words[agent]));
  }

  public int roughly(int count) {
    return count < 0 ? IRREGULAR : count >> coarseness;
  }

  /** The cutoff of treatment if {@code treatment} is all ones, and of prevention if it is zero. */
  public static int half(long word, int treatment) {
    return (int) (word >> (treatment & 32));
  }

  public static int rough(int sketch, int treatment) {
    return sketch >> (treatment & 16) & 0xFFFF;
  }

  public static int treatment(long word) {
    return (int) (word >> 32);
  }

  public static int prevention(long word) {
    return (int) word;
  }

  int[] toggles(int irregularCutoff) {
    return irregular.get(~irregularCutoff);
  }

  /** All ones if this many infected are at or past the cutoff, and otherwise zero. */
  public int past(int cutoff, int infected) {
    if (cutoff >= 0) {
      return (cutoff - 1 - infected) >> 31;
    }
    int past = 0;
    for (int toggle : toggles(cutoff)) {
      past ^= (toggle - 1 - infected) >> 31;
    }
    return past;
  }
}
