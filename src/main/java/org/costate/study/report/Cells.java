package org.costate.study.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.costate.core.experiment.Fate;
import org.costate.core.reader.Keys;
import org.costate.core.report.SummaryFields;
import org.costate.core.scenario.Model;
import org.costate.input.Names;
import org.costate.input.keys.KeyPath;
import org.costate.statistics.Estimate;
import org.costate.study.design.Study;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Flattens a summary into the cells of a row. An item of a list goes by its name if it has one, and
 * otherwise by its place. Infeasible steady states are left out, since their figures mean nothing.
 */
public final class Cells {
  private static final Set<String> NOT_RESULTS =
      Set.of("formatVersion", "version", "name", "model", "warnings");
  private static final Set<String> LONG_LISTS =
      Set.of("policy", "switches", "roots", "comparativeStatics");
  private static final List<String> NAMING = List.of("name", "fate", "steadyState");

  private final List<String> wanted;
  private final boolean all;

  public Cells(Study study) {
    all = study.columns().isEmpty();
    wanted =
        Stream.concat(study.outcomes().stream(), study.columns().stream())
            .map(KeyPath::dotted)
            .toList();
  }

  public boolean wantsDetail() {
    return wanted.stream().anyMatch(path -> KeyPath.isWithin(path, "comparativeStatics"));
  }

  public List<Cell> of(ObjectNode summary) {
    addAbsentFates(summary);
    List<Cell> cells = new ArrayList<>();
    summary.forEachEntry(
        (name, value) -> {
          if (!NOT_RESULTS.contains(name)) {
            add(name, name, value, all, cells);
          }
        });
    return cells;
  }

  /** A fate that no run met has a share of zero, not an empty cell. */
  private static void addAbsentFates(ObjectNode summary) {
    if (!(summary.path("simulation").path("outcomes") instanceof ArrayNode outcomes)) {
      return;
    }
    boolean outbreaks =
        Keys.MODELS.stream()
            .anyMatch(
                model ->
                    model.name().equals(summary.path("model").stringValue())
                        && model.has(Model.Feature.OUTBREAKS));
    List<JsonNode> met = outcomes.valueStream().toList();
    outcomes.removeAll();
    for (Fate fate : Fate.values()) {
      Optional<JsonNode> found =
          met.stream()
              .filter(one -> one.path("fate").stringValue().equals(Names.of(fate)))
              .findFirst();
      if (found.isPresent()) {
        outcomes.add(found.get());
      } else if (outbreaks == (fate == Fate.MINOR_OUTBREAK || fate == Fate.MAJOR_OUTBREAK)) {
        ObjectNode none = outcomes.addObject().put("fate", Names.of(fate)).put("replications", 0);
        SummaryFields.estimate(
            none,
            "share",
            Estimate.ofProportion(0, summary.path("simulation").path("replications").longValue()));
      }
    }
  }

  private void add(String path, String name, JsonNode node, boolean inWanted, List<Cell> cells) {
    boolean kept = inWanted && !(node.isArray() && LONG_LISTS.contains(name));
    if (!kept) {
      kept = wanted.contains(path);
      if (!kept && wanted.stream().noneMatch(one -> KeyPath.isWithin(one, path))) {
        return;
      }
    }
    if (node.isObject()) {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        add(path + "." + field.getKey(), field.getKey(), field.getValue(), kept, cells);
      }
    } else if (node.isArray()) {
      addItems(path, node, kept, cells);
    } else if (node.isFloatingPointNumber()) {
      Cell.of(path, node.doubleValue()).forEach(cells::add);
    } else if (!node.isNull()) {
      cells.add(new Cell(path, node.asString(), node.isNumber()));
    }
  }

  private void addItems(String path, JsonNode list, boolean kept, List<Cell> cells) {
    Set<String> taken = new HashSet<>();
    for (int place = 0; place < list.size(); place++) {
      JsonNode item = list.get(place);
      String label = Integer.toString(place);
      if (!item.path("feasible").asBoolean(true)) {
        continue;
      }
      for (String field : NAMING) {
        if (item instanceof ObjectNode named
            && named.has(field)
            && taken.add(named.get(field).asString())) {
          label = named.remove(field).asString();
          named.remove("feasible");
          break;
        }
      }
      add(path + "." + label, label, item, kept, cells);
    }
  }
}
