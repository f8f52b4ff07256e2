package org.costate.declared.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Source;

/**
 * The example {@code shielding} with any number of ages, who mostly meet their own and those a
 * generation apart.
 */
public final class AgeGroups {
  private AgeGroups() {}

  /** The text of such a scenario, whose transmission changes by announcement once a week. */
  public static String announcing(int count, int events) {
    return of(count)
        .set(
            "events="
                + IntStream.rangeClosed(1, events)
                    .mapToObj(
                        week ->
                            "{time: %s, announced: true, set: {parameters.beta: %s}}"
                                .formatted(7 * week, 0.03 + 1e-4 * week))
                    .toList())
        .check()
        .document()
        .toString();
  }

  public static Draft of(int count) {
    List<String> groups =
        IntStream.range(0, count)
            .mapToObj(
                group ->
                    "{name: age%s, share: 1/%s, set: {parameters.fatality: %s}}"
                        .formatted(group, count, Math.pow(10, -5 + 3.8 * (group + 0.5) / count)))
            .toList();
    List<List<Double>> contacts =
        IntStream.range(0, count)
            .mapToObj(
                one ->
                    IntStream.range(0, count)
                        .mapToObj(
                            other -> {
                              double gap = Math.abs(one - other) / (double) count;
                              return (5
                                      + 30 * Math.exp(-10 * gap)
                                      + 8 * Math.exp(-15 * Math.abs(gap - 0.35)))
                                  * (1.3 - 0.4 * (one + other + 1) / count)
                                  / count;
                            })
                        .toList())
            .toList();
    return Draft.of(Source.example("shielding"))
        .set("population.groups=" + groups)
        .set("population.contacts=" + contacts);
  }
}
