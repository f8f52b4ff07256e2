package org.costate.input.network;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.costate.input.Spelling;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/** Gathers nodes and ties as a file gives them, and merges ties that are repeated or reversed. */
final class TieList {
  /** Stands for the weight of a tie that has none. */
  static final double UNWEIGHED = Double.NaN;

  private static final double BYTES_PER_TIE = 28;
  private static final double BYTES_PER_NODE = 100;

  final List<String> notes = new ArrayList<>();

  private final String file;
  private final double textBytes;
  private final NetworkLayout layout;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<Integer, String> labels = new HashMap<>();
  private final List<String> boxes = new ArrayList<>();

  /** The lower node in the high half, and the higher in the low. */
  private long[] pairs = new long[1024];

  private double[] weights;
  private int count;
  private int loops;
  private int zeros;
  private int weighed;

  TieList(String file, String text, NetworkLayout layout) {
    this.file = file;
    this.layout = layout;
    textBytes = text.length();
    weights = new double[layout.weighs() ? pairs.length : 0];
  }

  /**
   * The number of a node, which is added if it is new. pandas writes 7 as 7.0 in a column with
   * gaps.
   */
  int node(String name) {
    String key =
        name.endsWith(".0") && name.matches("\\d+\\.0")
            ? name.substring(0, name.length() - 2)
            : name;
    Integer known = numbers.putIfAbsent(key, names.size());
    if (known != null) {
      return known;
    }
    names.add(name);
    return names.size() - 1;
  }

  int nodes() {
    return names.size();
  }

  /**
   * Adds the nodes that a file counts but does not list: a prefix, and each number from {@code
   * first} on.
   */
  void declare(String prefix, int first, long many) {
    require(many);
    LongStream.range(first, first + many).forEach(number -> node(prefix + number));
  }

  /** Labels take the place of ids if no two nodes then have one name. */
  void label(int node, String label) {
    if (!label.isBlank()) {
      labels.put(node, label.strip());
    }
  }

  /** Passes over a node that only groups others in a drawing. A tie to it still adds it. */
  void box(String id) {
    boxes.add(id);
  }

  private void noteBoxes() {
    boxes.stream()
        .filter(numbers::containsKey)
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    file
                        + ": "
                        + Spelling.quote(id)
                        + " is a box around other nodes, but it has ties, and so counts as an agent. If it is none, tie the nodes inside it instead."));
  }

  private void require(long moreNodes) {
    Heap.require(
        textBytes
            + BYTES_PER_NODE * (double) moreNodes
            + (BYTES_PER_TIE + (layout.weighs() ? 16 : 0)) * count,
        "Reading " + file,
        "a smaller network");
  }

  void add(int one, int other, double weight, int line) {
    if (weight < 0 && layout.weighs() && !layout.counts()) {
      throw new InputException(
          file
              + ":"
              + line
              + ": a tie cannot weigh less than 0. Correct it, or leave network.weight out.");
    }
    weighed += Double.isNaN(weight) ? 0 : 1;
    if (weight == 0 && !layout.ignoresZeros()) {
      zeros++;
    } else if (one == other) {
      loops++;
    } else {
      if (count == pairs.length) {
        require(0);
        pairs = Arrays.copyOf(pairs, count + count / 2);
        weights = Arrays.copyOf(weights, layout.weighs() ? pairs.length : 0);
      }
      if (layout.weighs()) {
        weights[count] = Double.isNaN(weight) ? 1 : weight;
      }
      pairs[count++] = (long) Math.min(one, other) << 32 | Math.max(one, other);
    }
  }

  /** For a format whose weights are no column that could be counted. */
  void addValued(int one, int other, double value, int line) {
    add(one, other, layout.counts() && value != 0 ? UNWEIGHED : value, line);
  }

  /**
   * The ties are sorted by their lower node and then their higher. That order is part of every
   * published result.
   */
  NetworkFile finish(NetworkFormat format) {
    if (count == 0) {
      throw new InputException(file + ": nothing in it ties two different nodes.");
    }
    int[] starts = new int[names.size() + 1];
    long[] sorted = byLowerNode(starts);
    pairs = new long[0];
    int[] ends = new int[2 * count];
    double[] sums = new double[layout.weighs() ? count : 0];
    int distinct = 0;
    for (int node = 0; node < names.size(); node++) {
      Arrays.sort(sorted, starts[node], starts[node + 1]);
      for (int place = starts[node]; place < starts[node + 1]; place++) {
        if (place == starts[node] || sorted[place] >> 32 != sorted[place - 1] >> 32) {
          ends[2 * distinct] = node;
          ends[2 * distinct++ + 1] = (int) (sorted[place] >> 32);
        }
        if (layout.weighs()) {
          sums[distinct - 1] += weights[(int) sorted[place]];
        }
      }
    }
    note(format, distinct);
    noteLookalikes();
    noteBoxes();
    List<String> ids = List.copyOf(names);
    List<String> labelled =
        labels.isEmpty()
            ? names
            : IntStream.range(0, names.size())
                .mapToObj(node -> labels.getOrDefault(node, names.get(node)))
                .toList();
    return new NetworkFile(
        format,
        labels.isEmpty() || Set.copyOf(labelled).size() < names.size() ? ids : labelled,
        ids,
        distinct == count ? ends : Arrays.copyOf(ends, 2 * distinct),
        Arrays.copyOf(sums, layout.weighs() ? distinct : 0),
        notes);
  }

  /**
   * A counting sort. Each entry is a tie's higher node, and then its place among all that were
   * added.
   */
  private long[] byLowerNode(int[] starts) {
    for (int tie = 0; tie < count; tie++) {
      starts[(int) (pairs[tie] >> 32)]++;
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    long[] sorted = new long[count];
    for (int tie = 0; tie < count; tie++) {
      sorted[--starts[(int) (pairs[tie] >> 32)]] = pairs[tie] << 32 | tie;
    }
    return sorted;
  }

  /** Names are compared exactly, so two spellings of one person would be two people. */
  private void noteLookalikes() {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      if (!StringUtils.isNumeric(name)) {
        String other =
            seen.put(
                StringUtils.stripEnd(
                    Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), "."),
                name);
        if (other != null) {
          notes.add(
              file
                  + ": "
                  + Spelling.quote(other)
                  + " and "
                  + Spelling.quote(name)
                  + " are two nodes. If they are one, spell them alike.");
          return;
        }
      }
    }
  }

  private void note(NetworkFormat format, int distinct) {
    if (layout.weighs() && !layout.counts() && weighed == 0) {
      throw new InputException(
          file
              + ": no tie has a weight called "
              + Spelling.quote(layout.weight().orElseThrow())
              + ". Check network.weight.");
    }
    boolean table = format == NetworkFormat.MATRIX;
    boolean mirrored = count == 2 * distinct && format != NetworkFormat.EDGE_LIST;
    List<String> changes = new ArrayList<>();
    if (distinct < count && !mirrored) {
      changes.add(
          (count - distinct)
              + " repeated or reversed entries were merged"
              + (layout.weighs() ? ", and their weights added" : ""));
    }
    if (loops > 0) {
      changes.add(loops + " that tie a node to itself were dropped");
    }
    if (zeros > 0 && !table) {
      changes.add(zeros + " with a weight of 0 are no ties");
    }
    if (layout.weighs() && !layout.counts() && weighed < count + loops + zeros) {
      changes.add((count + loops + zeros - weighed) + " with no weight were given 1");
    }
    if (!changes.isEmpty()) {
      notes.add(
          "The network has %s nodes and %s ties: %s."
              .formatted(names.size(), distinct, String.join("; ", changes)));
    }
  }
}
