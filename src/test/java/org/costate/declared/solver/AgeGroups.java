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
