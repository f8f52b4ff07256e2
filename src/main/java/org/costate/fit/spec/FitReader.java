package org.costate.fit.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.chart.ChartStyle;
import org.costate.core.reader.BaseScenario;
import org.costate.core.reader.ChartsReader;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Keys;
import org.costate.core.reader.Source;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Environment;
import org.costate.core.scenario.Observation;
import org.costate.core.scenario.Scenario;
import org.costate.core.scenario.Warning;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;
import tools.jackson.databind.node.ObjectNode;

/** Builds a fit from its file, with the defaults and the rules that tie its keys together. */
public final class FitReader {
  private final Source source;
  private final Draft scenario;
  private final List<String> notices;

  private FitReader(Source source, Draft scenario, List<String> notices) {
    this.source = source;
    this.scenario = scenario;
    this.notices = notices;
  }

  /**
   * An assignment goes to the fit if the key is one of its own, and otherwise to its scenario.
   *
   * @param generator writes the table of a fit whose data are to be generated; without one it stays
   *     blank
   */
  public static FitSpec read(
      Source source, List<Assignment> assignments, Optional<Function<FitSpec, String>> generator) {
    if (!source.isFit()) {
      throw new InputException(
          source.fileName()
              + ": this is not a fit, which needs the keys scenario, data and observe. \"costate examples --fits\" lists some.");
    }
    Settings settings = Settings.of(FitKeys.ALL, source.root()).withOwn(assignments);
    SettingsReader in = new SettingsReader(settings);
    Node named = in.get(FitKeys.SCENARIO);
    List<Node.Entry> changes =
        new ArrayList<>(
            in.has(FitKeys.SET) ? Keys.ALL.changes(in.get(FitKeys.SET), in) : List.of());
    changes.addAll(settings.others(assignments));
    in.finish();
    List<String> notices = Collections.synchronizedList(new ArrayList<>());
    Map<String, Attachments.File> opened = new ConcurrentHashMap<>();
    Draft scenario =
        BaseScenario.of(source, named, changes, notices::add)
            .reading(
                files ->
                    (path, told) ->
                        opened.computeIfAbsent(path, any -> files.read(path, notices::add)));
    FitReader reader = new FitReader(source, scenario, notices);
    boolean generates =
        settings.get(FitKeys.DATA.path()).orElse(null) instanceof Node.Mapping data
            && Settings.of(DataTable.KEYS, data).has(DataTable.COUNT.section());
    FitSpec spec = reader.read(settings, Attachments.in(source.folder()), generates);
    if (!generates || generator.isEmpty()) {
      return spec;
    }
    String text = generator.get().apply(spec);
    return reader.read(
        settings.with(FitKeys.DATA.path(), new Node.Scalar(named.place(), "generated")),
        (path, told) -> new Attachments.File("generated data", text),
        true);
  }

  private FitSpec read(Settings settings, Attachments files, boolean generated) {
    SettingsReader in = new SettingsReader(settings);
    in.checkVersion(FitKeys.FORMAT_VERSION, 1);
    String name = in.get(FitKeys.NAME, source.stem());
    String description = in.get(FitKeys.DESCRIPTION, "");
    FitSpec.ProcessModel process = in.get(FitKeys.PROCESS, FitSpec.ProcessModel.MEAN_FIELD);
    FitSpec.Method method = in.get(FitKeys.METHOD, FitSpec.Method.MAXIMUM_LIKELIHOOD);
    boolean estimates = method != FitSpec.Method.EVALUATE;
    Map<String, Double> values = values(in);
    EstimateReader unknowns = new EstimateReader(in, scenario, values, generated);
    List<FreeParameter> listed = unknowns.read();
    checkValues(in, listed, values, estimates, generated);
    OptionalInt particles =
        in.has(FitKeys.PARTICLES)
            ? OptionalInt.of(in.get(FitKeys.PARTICLES).intValue())
            : OptionalInt.empty();
    var effort =
        new FitSpec.Effort(
            in.get(FitKeys.STARTS, 6L).intValue(),
            in.get(FitKeys.EFFECTIVE_SIZE, 1000L).intValue(),
            in.get(FitKeys.MAX_DRAWS, 200_000L).intValue());
    Map<String, ChartStyle> charts = ChartsReader.read(in, FitKeys.CHARTS);
    in.get(FitKeys.DATA);
    in.get(FitKeys.OBSERVE);
    in.finish();

    List<FreeParameter> parameters = estimates ? listed : List.of();
    Scenario first = atStart(scenario, parameters);
    Set<String> warnings = new LinkedHashSet<>(notices);
    Set<String> ownNames = new TreeSet<>(values.keySet());
    parameters.forEach(one -> ownNames.add(one.key()));
    DataReader data = new DataReader(in, first, files, warnings::add);
    List<Series> series = data.read(ownNames, process);
    checkProcess(in, first, process, warnings);
    in.finish();
    Set<String> used =
        series.stream().flatMap(one -> one.measurement().allNames()).collect(Collectors.toSet());
    checkNames(in, listed, values, used, first);
    in.finish();
    warnOfScenario(first, used, warnings);

    ObjectNode document =
        in.document()
            .put(FitKeys.SCENARIO.path(), "scenario.json")
            .set(FitKeys.DATA.path(), data.document());
    if (!listed.isEmpty()) {
      document.set(FitKeys.ESTIMATE.path(), unknowns.document());
    }
    Draft whole = reaching(series, first, data.notes());
    var spec =
        new FitSpec(
            name,
            description,
            whole,
            atStart(whole, parameters),
            process,
            method,
            parameters,
            values,
            series,
            particles,
            effort,
            charts,
            data.notes(),
            List.copyOf(warnings),
            FitKeys.ALL.ordered(document),
            data.files());
    spec.at(spec.start());
    return spec;
  }

  private static boolean isChanged(Scenario scenario, String key) {
    return key.contains(".")
        && !scenario.economy().parameters().containsKey(Trial.bare(key))
        && Stream.of("events", "population")
            .anyMatch(section -> scenario.document().path(section).findValue(key) != null);
  }

  /** A parameter that only a measurement {@code used} has an effect all the same. */
  private static void warnOfScenario(Scenario first, Set<String> used, Set<String> warnings) {
    used.stream()
        .sorted()
        .filter(key -> isChanged(first, key))
        .forEach(
            key ->
                warnings.add(
                    "Under observe, "
                        + key
                        + " has the scenario's own value, though a group or an event changes it. Only a declared model's parameters follow those."));
    first.notices().stream()
        .filter(notice -> notice.kind() != Warning.Kind.UNUSED_NAME || !used.contains(notice.key()))
        .map(Warning::text)
        .forEach(warnings::add);
  }

  private static Scenario atStart(Draft scenario, List<FreeParameter> parameters) {
    return FreeParameter.set(
            scenario, parameters, parameters.stream().mapToDouble(FreeParameter::start).toArray())
        .check();
  }

  private static void checkValues(
      SettingsReader in,
      List<FreeParameter> listed,
      Map<String, Double> values,
      boolean estimates,
      boolean generated) {
    if (estimates && listed.isEmpty() && in.faultCount() == 0) {
      in.refuse(
          FitKeys.ESTIMATE,
          "missing. Name the unknowns, as in disease.recoveryRate: {from: 0.1, to: 2}, or set method to evaluate.");
    }
    listed.stream()
        .filter(
            one -> (!estimates || generated) && !one.ofScenario() && !values.containsKey(one.key()))
        .forEach(
            one ->
                in.refuse(
                    new Node.Absent(one.place()),
                    "estimate." + one.key(),
                    "has no value to "
                        + (generated ? "generate the data" : "evaluate the likelihood")
                        + " at. Give it one, as in values: {"
                        + one.key()
                        + ": 1}."));
  }

  private static void checkNames(
      SettingsReader in,
      List<FreeParameter> listed,
      Map<String, Double> values,
      Set<String> used,
      Scenario first) {
    listed.stream()
        .filter(one -> !one.ofScenario() && !used.contains(one.key()))
        .forEach(
            one ->
                in.refuse(
                    new Node.Absent(one.place()),
                    "estimate." + one.key(),
                    "this is no key of the scenario, and no formula under observe uses it. "
                        + Keys.ALL
                            .advice(one.key())
                            .replaceFirst("^The keys here.*", "Use it, or remove it.")));
    values.keySet().stream()
        .filter(key -> !Double.isNaN(Trial.number(first, key)))
        .forEach(
            key ->
                in.refuse(
                    FitKeys.VALUES,
                    Spelling.quote(key) + " is the scenario's. Change it under set."));
  }

  private static Map<String, Double> values(SettingsReader in) {
    Map<String, Double> values = new TreeMap<>();
    for (Node.Entry entry :
        in.has(FitKeys.VALUES)
            ? ((Node.Mapping) in.get(FitKeys.VALUES)).entries()
            : List.<Node.Entry>of()) {
      if (values.put(
              entry.key(), in.value("values." + entry.key(), Distributions.SIGNED, entry.value()))
          != null) {
        in.refuse(entry.value(), "values." + entry.key(), "given twice. Keep one.");
      }
    }
    return values;
  }

  private static void checkProcess(
      SettingsReader in, Scenario scenario, FitSpec.ProcessModel process, Set<String> warnings) {
    Environment environment = scenario.environment();
    if (process == FitSpec.ProcessModel.MEAN_FIELD) {
      environment
          .network()
          .ifPresent(
              any ->
                  warnings.add(
                      "The mean field assumes that everyone mixes, so the fit does not use the network."));
      if (in.has(FitKeys.PARTICLES)) {
        warnings.add("particles has no effect unless process is agents.");
      }
      return;
    }
    String obstacle =
        environment.network().isPresent()
            ? "a network"
            : !environment.observation().equals(Observation.PERFECT)
                ? "late or local news"
                : Double.isFinite(scenario.simulation().replanInterval())
                    ? "behavior.replanInterval"
                    : environment.tellsAgentsApart(scenario.model())
                        ? "groups or heterogeneity in a built-in model"
                        : "";
    if (!obstacle.isEmpty()) {
      in.refuse(
          FitKeys.PROCESS,
          "the agents' likelihood follows the counts of the states, which do not tell all with "
              + obstacle
              + ". Remove that, or set process to meanField.");
    }
  }

  /** The scenario with a horizon that covers the data. */
  private Draft reaching(List<Series> series, Scenario first, List<String> notes) {
    double last =
        series.stream()
            .flatMap(one -> one.points().stream())
            .mapToDouble(Series.Point::time)
            .max()
            .orElseThrow();
    if (last <= first.simulation().horizon() || first.simulation().horizon() == first.endsAt()) {
      return scenario;
    }
    String horizon = Numbers.plain(Math.min(first.endsAt(), Math.ceil(last)));
    notes.add("simulation.horizon was raised to " + horizon + " to cover the data.");
    return scenario.set(List.of(new Assignment("data", Keys.HORIZON.path(), horizon)));
  }
}
