package org.costate.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.costate.runtime.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds nodes from SnakeYAML's events, with anchors and merge keys. The library's own tree would
 * not say where an alias stands, and it has no limit on nesting.
 */
final class YamlDocuments {
  private static final String MERGE = "<<";

  private final Origin origin;
  private final Iterator<Event> events;
  private final Map<String, Node> anchors = new HashMap<>();

  private YamlDocuments(Origin origin, String text) {
    this.origin = origin;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  static List<Node> of(Origin origin, String text) {
    try {
      return new YamlDocuments(origin, text).all();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
      throw origin.invalid(
          line, "YAML", String.valueOf(e.getProblem()), "indentation, colons and quotes");
    } catch (ReaderException e) {
      int line = (int) text.substring(0, text.indexOf(e.getCodePoint()) + 1).lines().count();
      String problem = "it has the control character U+%04X".formatted(e.getCodePoint());
      throw origin.invalid(line, "YAML", problem, "text");
    } catch (YamlEngineException | NumberFormatException e) {
      throw origin.invalid(0, "YAML", String.valueOf(e.getMessage()), "text");
    }
  }

  private List<Node> all() {
    List<Node> documents = new ArrayList<>();
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        documents.add(value(start, "", placeOf(start), 0));
      }
    }
    return documents;
  }

  private Location placeOf(Event event) {
    return origin.at(event.getStartMark().orElseThrow().getLine() + 1);
  }

  private Node value(NodeEvent start, String key, Location place, int depth) {
    if (start instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), place, depth);
    }
    origin.count(place, depth);
    Node node;
    if (start instanceof ScalarEvent scalar) {
      boolean absent = scalar.isPlain() && Set.of("", "~", "null").contains(scalar.getValue());
      node = absent ? new Node.Absent(place) : new Node.Scalar(place, scalar.getValue());
    } else {
      node =
          start.getEventId() == Event.ID.SequenceStart
              ? list(key, place, depth)
              : section(place, depth);
    }
    start.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  private Node aliased(String name, Location place, int depth) {
    Node node = anchors.get(name);
    if (node == null) {
      throw new InputException(
          "%s: the alias *%s names no value that ends before it. Put &%2$s before the value that it should repeat.%s"
              .formatted(
                  place,
                  Spelling.shorten(name),
                  Spelling.suggestion(name, new TreeSet<>(anchors.keySet()))));
    }
    count(node, place, depth);
    if (node instanceof Node.Items list) {
      return new Node.Items(place, list.items());
    }
    if (node instanceof Node.Mapping section) {
      return new Node.Mapping(place, section.entries());
    }
    return node instanceof Node.Scalar scalar
        ? new Node.Scalar(place, scalar.text())
        : new Node.Absent(place);
  }

  /** An alias counts as all that it repeats, since aliases of aliases grow exponentially. */
  private void count(Node node, Location place, int depth) {
    origin.count(place, depth);
    if (node instanceof Node.Items list) {
      list.items().forEach(item -> count(item, place, depth + 1));
    } else if (node instanceof Node.Mapping section) {
      section.entries().forEach(entry -> count(entry.value(), place, depth + 1));
    }
  }

  private Node list(String key, Location place, int depth) {
    List<Node> items = new ArrayList<>();
    Commas commas = new Commas();
    while (events.next() instanceof NodeEvent start) {
      Node item = value(start, "", placeOf(start), depth + 1);
      Mark mark = start.getStartMark().orElseThrow();
      commas.add(item, mark.getLine(), mark.getColumn());
      items.add(item);
    }
    commas.check(place, key);
    return new Node.Items(place, items);
  }

  /** A section's own keys win over merged ones, and those merged earlier over later ones. */
  private Node section(Location place, int depth) {
    List<Node.Entry> entries = new ArrayList<>();
    List<Node.Mapping> merged = new ArrayList<>();
    while (events.next() instanceof NodeEvent start) {
      Location line = placeOf(start);
      String key = key(start, line, depth);
      Node value = value((NodeEvent) events.next(), key, line, depth + 1);
      if (key.equals(MERGE) && start instanceof ScalarEvent scalar && scalar.isPlain()) {
        merged.addAll(sections(value));
      } else {
        entries.add(new Node.Entry(key, value));
      }
    }
    for (Node.Mapping other : merged) {
      Set<String> taken = entries.stream().map(Node.Entry::key).collect(Collectors.toSet());
      other.entries().stream().filter(entry -> !taken.contains(entry.key())).forEach(entries::add);
    }
    return new Node.Mapping(place, entries);
  }

  private String key(NodeEvent start, Location place, int depth) {
    if (start instanceof ScalarEvent scalar && scalar.getAnchor().isEmpty()) {
      return scalar.getValue();
    }
    Node node = value(start, "", place, depth + 1);
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw new InputException(
        place
            + ": a key must be a name, not "
            + node.describe()
            + ". Check the brackets and colons.");
  }

  private static List<Node.Mapping> sections(Node merged) {
    List<Node> nodes = merged instanceof Node.Items list ? list.items() : List.of(merged);
    if (!nodes.stream().allMatch(Node.Mapping.class::isInstance)) {
      throw new InputException(
          merged.place()
              + ": <<: only sections can be merged. Name one as in <<: *ill, or several as in <<: [*ill, *old].");
    }
    return nodes.stream().map(Node.Mapping.class::cast).toList();
  }
}
