package org.costate.study.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.costate.files.Format;

/** Warnings or faults of many points. Those that differ only in their figures are told once. */
public final class Notices {
  private static final int MOST_KINDS = 10;

  private record Notice(String text, int point, int count) {}

  private final Map<String, Notice> kinds = new LinkedHashMap<>();
  private long untold;

  public void add(int point, String text) {
    String kind = text.replaceAll("\\d[\\d.e+-]*", "");
    if (kinds.size() < MOST_KINDS || kinds.containsKey(kind)) {
      kinds.merge(
          kind,
          new Notice(text, point, 1),
          (first, next) -> new Notice(first.text, first.point, first.count + 1));
    } else {
      untold++;
    }
  }

  public List<String> sentences() {
    Stream<String> told =
        kinds.values().stream()
            .map(
                notice ->
                    "At point "
                        + notice.point
                        + (notice.count > 1
                            ? " and " + Format.count(notice.count - 1L) + " more"
                            : "")
                        + ": "
                        + notice.text);
    return Stream.concat(
            told,
            untold == 0
                ? Stream.empty()
                : Stream.of(
                    Format.count(untold)
                        + " more, of other kinds, are not listed here; points.csv has each."))
        .toList();
  }
}
