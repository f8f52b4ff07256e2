package org.costate.core.reader;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costate.core.scenario.Agents;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.Network;
import org.costate.input.Names;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;
import org.costate.input.network.NetworkFile;
import org.costate.input.network.NetworkLayout;
import org.costate.input.network.NodeTable;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/** Reads the network, and with it the number of agents. */
record NetworkReader(SettingsReader in, Attachments attachments, Consumer<String> note) {
  private static final double MAX_TIE_ENDS = 2e9;

  Agents read(Model model) {
    if (!in.has("network") || !model.has(Model.Feature.CONTINUOUS_TIME)) {
      return new Agents(in.get(Keys.SIZE).intValue(), Optional.empty());
    }
    Network.Type type =
        in.has(Keys.NETWORK_PATH)
            ? in.get(Keys.NETWORK_TYPE, Network.Type.FILE)
            : in.get(Keys.NETWORK_TYPE);
    Agents agents;
    if (type == Network.Type.FILE && in.isSound(Keys.NETWORK_TYPE)) {
      Optional<Network.Listed> listed = listed();
      agents =
          new Agents(
              listed
                  .map(known -> known.names().size())
                  .orElseGet(() -> in.get(Keys.SIZE, 1_000_000L).intValue()),
              listed.map(Network.class::cast));
    } else {
      int size = in.get(Keys.SIZE).intValue();
      agents =
          new Agents(
              size,
              in.isSound(Keys.NETWORK_TYPE)
                  ? Optional.of(generated(type, size))
                  : Optional.empty());
    }
    in.refuseUnread(
        "network",
        in.isSound(Keys.NETWORK_TYPE)
            ? "a " + Names.of(type) + " network has no such key. Remove it."
            : "needs a valid network.type.");
    return agents;
  }

  private Network generated(Network.Type type, int size) {
    double degree = in.get(Keys.MEAN_DEGREE);
    String needed =
        switch (type) {
          case LATTICE ->
              (degree == 4 || degree == 6 || degree == 8) && size >= 16
                  ? ""
                  : "4, 6 or 8, with at least 16 agents";
          case SMALL_WORLD, SCALE_FREE ->
              degree % 2 == 0 && degree < size ? "" : "an even whole number below population.size";
          case REGULAR ->
              degree % 1 == 0 && degree * size % 2 == 0 && degree <= size / 2.0
                  ? ""
                  : "a whole number up to half of population.size, and even if that is odd";
          default -> degree <= size - 1 ? "" : "below population.size";
        };
    if (in.isSound(Keys.SIZE) && !needed.isEmpty()) {
      in.refuse(Keys.MEAN_DEGREE, "must be " + needed + " in a " + Names.of(type) + " network.");
    } else if (degree * size > MAX_TIE_ENDS) {
      in.refuse(
          Keys.MEAN_DEGREE,
          "times population.size must be at most " + Numbers.plain(MAX_TIE_ENDS) + ".");
    }
    return new Network.Generated(
        type, degree, type == Network.Type.SMALL_WORLD ? in.get(Keys.REWIRING, 0.1) : 0);
  }

  private <T> Optional<T> given(Key<T> key) {
    return in.has(key) ? Optional.of(in.get(key)) : Optional.empty();
  }

  private NetworkLayout layout() {
    List<Node> items =
        given(Keys.COLUMNS).map(list -> ((Node.Items) list).items()).orElse(List.of());
    List<String> columns =
        items.stream().filter(Node.Scalar.class::isInstance).map(Form::text).distinct().toList();
    if (in.has(Keys.COLUMNS) && (columns.size() != 2 || items.size() != 2)) {
      in.refuse(
          Keys.COLUMNS, "must be two different names or positions, as in [from, to] or [2, 3].");
    }
    return new NetworkLayout(
        given(Keys.NETWORK_FORMAT), columns, given(Keys.HEADER), given(Keys.WEIGHT));
  }

  /** Reads the file that a key names, and records its copy in that name's place. */
  private <T> Optional<T> file(
      Key<String> key,
      String copy,
      Map<String, Attachments.File> files,
      Function<Attachments.File, T> parse) {
    String path = in.get(key);
    in.record(key, copy);
    if (!in.isSound(key, Keys.COLUMNS, Keys.NETWORK_FORMAT)) {
      return Optional.empty();
    }
    try {
      Attachments.File file =
          attachments.read(
              path,
              any ->
                  note.accept(
                      "The file of "
                          + key.path()
                          + " is not UTF-8, and was read as Windows-1252."));
      files.put(copy, file);
      return Optional.of(parse.apply(file));
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException e) {
      in.refuse(key, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Network.Listed> listed() {
    NetworkLayout layout = layout();
    Map<String, Attachments.File> files = new TreeMap<>();
    Optional<NetworkFile> ties =
        file(Keys.NETWORK_PATH, Network.Listed.COPY, files, file -> file.network(layout));
    Optional<NodeTable> nodes =
        in.has(Keys.NODES)
            ? file(Keys.NODES, Network.Listed.NODES_COPY, files, Attachments.File::nodes)
            : Optional.empty();
    return ties.map(
        read -> {
          in.record(Keys.NETWORK_FORMAT, read.format());
          read.notes().forEach(note);
          nodes.ifPresent(table -> table.notes().forEach(note));
          List<String> own = spelling(read, nodes);
          List<String> names =
              nodes
                  .map(
                      table ->
                          Stream.concat(own.stream(), table.names().stream()).distinct().toList())
                  .orElse(own);
          List<String> groups = nodes.map(table -> groups(names, table)).orElse(List.of());
          return new Network.Listed(
              withUnnamed(names, groups.isEmpty()),
              read.ends(),
              read.weights(),
              groups,
              read.format(),
              files);
        });
  }

  /** The nodes go by their labels, unless the table of nodes or the first cases use their ids. */
  private List<String> spelling(NetworkFile read, Optional<NodeTable> nodes) {
    Set<String> used = new HashSet<>(nodes.map(NodeTable::names).orElse(List.of()));
    if (in.settings().get(Keys.INITIAL_INFECTED.path()).orElse(null) instanceof Node.Items cases) {
      cases.items().stream()
          .filter(Node.Scalar.class::isInstance)
          .map(Form::text)
          .forEach(used::add);
    }
    return read.ids().stream().filter(used::contains).count()
            > read.names().stream().filter(used::contains).count()
        ? read.ids()
        : read.names();
  }

  private List<String> groups(List<String> names, NodeTable table) {
    Map<String, String> byName = new HashMap<>();
    IntStream.range(0, table.groups().size())
        .forEach(row -> byName.put(table.names().get(row), table.groups().get(row)));
    Set<String> listed = Set.copyOf(table.names());
    List<String> missing = names.stream().filter(name -> !listed.contains(name)).toList();
    if (!missing.isEmpty()) {
      in.refuse(
          Keys.NODES,
          "has no row for %s of the network's nodes, such as %s. Add them; names must match exactly."
              .formatted(missing.size(), Spelling.quote(missing.get(0))));
    }
    return byName.isEmpty() || !missing.isEmpty()
        ? List.of()
        : names.stream().map(name -> byName.getOrDefault(name, "")).toList();
  }

  /** Agents beyond the nodes have no ties and no names. */
  private List<String> withUnnamed(List<String> names, boolean allowed) {
    int size = in.get(Keys.SIZE, (long) names.size()).intValue();
    if (size < names.size() || (size > names.size() && !allowed)) {
      in.refuse(
          Keys.SIZE,
          "the network has "
              + names.size()
              + " nodes"
              + (size < names.size() ? "" : ", and further agents would have no group")
              + ". Leave this key out.");
    }
    if (size <= names.size() || !in.isSound(Keys.SIZE)) {
      return names;
    }
    note.accept(
        "population.size is %s, and the network has %s nodes. The other %s agents have no ties, and lower the mean degree by which exposure is divided."
            .formatted(size, names.size(), size - names.size()));
    return new AbstractList<>() {
      @Override
      public String get(int agent) {
        return agent < names.size() ? names.get(agent) : "(agent " + agent + ")";
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
