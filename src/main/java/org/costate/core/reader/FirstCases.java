package org.costate.core.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Network;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** The first cases: how many, and the agents that they are if those are named. */
public record FirstCases(int count, int[] named) {
  public static final FirstCases NONE = new FirstCases(0, new int[0]);

  public static FirstCases read(SettingsReader in, Agents agents) {
    Node written = in.get(Keys.INITIAL_INFECTED);
    if (!(written instanceof Node.Items list)) {
      return new FirstCases(
          in.value(Keys.INITIAL_INFECTED.path(), new Numbers.Whole(0, agents.size()), written)
              .intValue(),
          new int[0]);
    }
    List<String> names = agents.listed().map(Network.Listed::names).orElse(List.of());
    if (names.isEmpty() && !in.has(Keys.NETWORK_PATH)) {
      in.refuse(
          Keys.INITIAL_INFECTED,
          "only the nodes of a network file have names. Give a count instead.");
    }
    Map<String, Integer> wanted = new LinkedHashMap<>();
    for (Node item : list.items()) {
      if (wanted.put(item instanceof Node.Scalar name ? name.text().strip() : item.describe(), -1)
          != null) {
        in.refuse(
            item, Keys.INITIAL_INFECTED.path(), item.describe() + " is given twice. Keep one.");
      }
    }
    IntStream.range(0, names.size()).forEach(agent -> wanted.replace(names.get(agent), agent));
    wanted.forEach(
        (name, agent) -> {
          if (agent < 0 && !names.isEmpty()) {
            in.refuse(
                written,
                Keys.INITIAL_INFECTED.path(),
                Spelling.quote(name)
                    + " is no node. The nodes are called "
                    + new Row(0, names.subList(0, Math.min(21, names.size()))).listed()
                    + ".");
          }
        });
    int[] named =
        wanted.values().stream()
            .mapToInt(Integer::intValue)
            .filter(agent -> agent >= 0)
            .sorted()
            .toArray();
    return new FirstCases(named.length, named);
  }
}
