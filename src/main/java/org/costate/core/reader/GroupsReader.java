package org.costate.core.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.costate.core.scenario.Attachments;
import org.costate.input.Node;
import org.costate.input.Row;
import org.costate.input.Spelling;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;
import org.costate.runtime.InputException;

/**
 * Reads the groups, from a list or from a table with a row for each.
 *
 * @param byNode each node's group, where a table of nodes gives it
 */
public record GroupsReader(
    SettingsReader in, Attachments attachments, List<String> byNode, Consumer<String> note) {
  public static final int MOST_GROUPS = 100;

  public static final KeySet GROUP = new KeySet();
  static final Key<String> NAME =
      GROUP.required("name", new TextForms.Text(60), "what to call the group");
  static final Key<Double> SHARE =
      GROUP.required("share", new Numbers.Real(1e-9, 1), "its share of the population");
  static final Key<Node> SET =
      GROUP.optional("set", Nested.SECTION, "the keys in which it differs");
  static final Key<Node> INITIAL =
      GROUP.optional("initial", Nested.NAMES, "in a declared model, its own shares at the start");

  /** A group as it was written. */
  public record Written(String name, double share, Node set, Optional<Node> initial) {}

  /** There may be none. {@code settable} are the keys in which a group can differ. */
  public List<Written> read(List<String> settable) {
    Node written = in.has(Keys.GROUPS) ? in.get(Keys.GROUPS) : Nested.LIST.placeholder();
    if (written instanceof Node.Scalar path) {
      try {
        written =
            new GroupTable(settable, note)
                .read(attachments.read(path.text().strip(), note).table());
        in.record(Keys.GROUPS, written);
      } catch (InputException e) {
        in.refuse(Keys.GROUPS, String.valueOf(e.getMessage()));
        return List.of();
      }
    }
    List<Written> groups = new ArrayList<>();
    Map<String, Double> counted = new TreeMap<>();
    byNode.forEach(name -> counted.merge(name, 1.0, Double::sum));
    counted.replaceAll((name, count) -> count / byNode.size());
    for (Node item : ((Node.Items) written).items()) {
      SettingsReader group = in.within(GROUP, item);
      String name = group.get(NAME);
      if (group.isSound(NAME) && groups.stream().anyMatch(other -> other.name.equals(name))) {
        group.refuse(NAME, "another group has this name. Give each its own.");
      }
      if (!byNode.isEmpty() && !counted.containsKey(name)) {
        group.refuse(
            NAME,
            "no node is in this group. Those of network.nodes are "
                + new Row(0, List.copyOf(counted.keySet())).listed()
                + ".");
      } else if (!byNode.isEmpty()
          && Math.abs(
                  group.get(SHARE, counted.getOrDefault(name, 0.0))
                      - counted.getOrDefault(name, 0.0))
              > 0.01) {
        note.accept(
            "The share of group "
                + Spelling.quote(name)
                + " has no effect, since network.nodes says who is in it.");
      }
      groups.add(
          new Written(
              name,
              byNode.isEmpty() ? group.get(SHARE) : counted.getOrDefault(name, 0.0),
              group.get(SET, SET.form().placeholder()),
              group.has(INITIAL) ? Optional.of(group.get(INITIAL)) : Optional.empty()));
    }
    // A group that only the nodes name sets nothing.
    counted.forEach(
        (name, share) -> {
          if (groups.stream().noneMatch(group -> group.name.equals(name))) {
            groups.add(new Written(name, share, SET.form().placeholder(), Optional.empty()));
          }
        });
    double total = groups.stream().mapToDouble(Written::share).sum();
    if (groups.size() > MOST_GROUPS) {
      in.refuse(
          Keys.GROUPS,
          "there are "
              + groups.size()
              + " groups, and the limit is "
              + MOST_GROUPS
              + ". Merge some, or use population.heterogeneity.");
    } else if (!groups.isEmpty() && Math.abs(total - 1) > 1e-9) {
      in.refuse(
          Keys.GROUPS,
          "the shares must add up to 1; they come to "
              + Numbers.plain(Math.rint(total * 1e12) / 1e12)
              + ". A share may be written as 1/3.");
    }
    return groups;
  }
}
