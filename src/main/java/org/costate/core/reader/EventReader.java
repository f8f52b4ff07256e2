package org.costate.core.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.costate.core.model.Economy;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.SavedState;
import org.costate.declared.model.Declared;
import org.costate.declared.reader.DeclaredReader;
import org.costate.declared.reader.StrataReader;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Reads the events. Each is checked as the whole scenario that it leads to. */
record EventReader(
    SettingsReader in,
    OwnKeys own,
    Optional<StrataReader> strata,
    double horizon,
    Model model,
    Economy first,
    List<String> warnings) {
  private static final int MAX_EVENTS = 1000;
  private static final Set<String> CHANGEABLE =
      Set.of("parameters", "disease", "economy", "treatment", "prevention", "behavior", "policy");

  private static final KeySet EVENT = new KeySet();
  private static final Key<Double> TIME =
      EVENT.required("time", Numbers.NON_NEGATIVE, "when it happens");
  private static final Key<Boolean> ANNOUNCED =
      EVENT.optional("announced", TextForms.FLAG, "whether it is known from time 0");
  private static final int MAX_ANNOUNCED = 50;
  private static final Key<Node> SET =
      EVENT.required("set", Nested.SECTION, "the keys that change, with their new values");

  private record Change(double time, Node set, boolean announced) {}

  /** The economy of time 0 as it foresees the announced events, and the later eras. */
  record Events(Economy first, List<Era> eras) {}

  Events read() {
    if (!in.has(Keys.EVENTS)) {
      return new Events(first, List.of());
    }
    List<Node> items = ((Node.Items) in.get(Keys.EVENTS)).items();
    if (items.size() > MAX_EVENTS) {
      in.refuse(Keys.EVENTS, "there can be at most " + MAX_EVENTS + " events.");
      return new Events(first, List.of());
    }
    List<Change> changes =
        items.stream().map(this::change).sorted(Comparator.comparingDouble(Change::time)).toList();
    List<Change> announced = changes.stream().filter(Change::announced).toList();
    if (announced.size() > MAX_ANNOUNCED) {
      in.refuse(
          Keys.EVENTS,
          "at most " + MAX_ANNOUNCED + " can be announced. For a schedule, write a formula of t.");
    }
    NavigableMap<Double, Era> eras = new TreeMap<>();
    Map<Double, List<String>> doubts = new TreeMap<>();
    Settings settings = in.settings();
    for (Change change : changes) {
      List<String> changed = new ArrayList<>();
      for (Node.Entry entry : Keys.ALL.changes(change.set, in)) {
        if (change.announced
            && model.has(Model.Feature.FORMULAS)
            && !KeyPath.isWithin(entry.key(), Keys.PARAMETERS.path())) {
          in.refuse(
              entry.value(),
              entry.key(),
              "an announced event can change only parameters. Set this in an event of its own, with no announcement.");
        } else if (canChange(entry)) {
          settings = settings.with(entry.key(), entry.value());
          changed.add(entry.key());
        }
      }
      SettingsReader later = in.instead(settings);
      ScenarioReader reader = new ScenarioReader(later);
      Era era = reader.era(model);
      if (in.faultCount() == 0 && !isSameTime(first, era.economy())) {
        in.refuse(
            change.set,
            "set",
            "this changes economy.discountRate or economy.endsAt, and welfare before and after an event has to be counted alike. Use another parameter there.");
      }
      doubts.put(
          change.time,
          Stream.concat(
                  reader.warnings().stream(),
                  changed.stream()
                      .filter(own.setByEveryGroup()::contains)
                      .map(path -> path + " has no effect, since every group has its own value."))
              .toList());
      changed.forEach(path -> later.refuseUnread(path, "this model has no such key. Remove it."));
      boolean foreseen =
          change.announced
              && (!eras.containsKey(change.time)
                  || Objects.requireNonNull(eras.get(change.time)).announced());
      eras.put(
          change.time,
          new Era(
              change.time,
              foreseeing(
                  era.economy() instanceof Declared declared
                      ? strata.orElseThrow().divide(settings, declared)
                      : era.economy(),
                  settings,
                  announced,
                  change.time),
              era.expectations(),
              era.policy(),
              foreseen));
    }
    warnOnce(doubts);
    return new Events(
        foreseeing(first, in.settings(), announced, 0),
        List.copyOf(eras.tailMap(0.0, false).values()));
  }

  private void warnOnce(Map<Double, List<String>> doubts) {
    Set<String> told = new HashSet<>(warnings);
    doubts.forEach(
        (time, texts) ->
            texts.stream()
                .filter(told::add)
                .forEach(
                    text ->
                        warnings.add(
                            "From the event at time " + Numbers.plain(time) + ": " + text)));
  }

  /** What agents expect at a time leaves out the surprises that are still to come. */
  private Economy foreseeing(Economy economy, Settings now, List<Change> announced, double time) {
    if (!(economy instanceof Declared declared) || in.faultCount() > 0) {
      return economy;
    }
    NavigableMap<Double, Declared> expected = new TreeMap<>();
    Settings settings = now;
    for (Change change : announced.stream().filter(later -> later.time > time).toList()) {
      for (Node.Entry entry : Keys.ALL.flatten(change.set)) {
        settings = settings.with(entry.key(), entry.value());
      }
      expected.put(
          change.time,
          strata
              .orElseThrow()
              .divide(settings, new DeclaredReader(in.instead(settings), warning -> {}).read()));
    }
    return declared.foreseeing(expected);
  }

  private static boolean isSameTime(Economy one, Economy other) {
    return !(one instanceof MarkovEconomy before && other instanceof MarkovEconomy after)
        || (before.discountRate() == after.discountRate() && before.endsAt() == after.endsAt());
  }

  static Settings inForce(Settings start, List<Node> events, double time) {
    SettingsReader in = new SettingsReader(start);
    Settings settings = start;
    for (SettingsReader event :
        events.stream()
            .map(item -> in.within(EVENT, item))
            .sorted(Comparator.comparing(item -> item.get(TIME)))
            .toList()) {
      for (Node.Entry entry :
          event.get(TIME) <= time ? Keys.ALL.flatten(event.get(SET)) : List.<Node.Entry>of()) {
        settings = settings.with(entry.key(), entry.value());
      }
    }
    return settings;
  }

  /** The events after a time, with their own times counted from it. */
  static List<Node> after(Settings start, List<Node> events, double time) {
    SettingsReader in = new SettingsReader(start);
    List<Node> later = new ArrayList<>();
    for (Node event : events) {
      double wait = SavedState.since(time, in.within(EVENT, event).get(TIME));
      if (wait > 0) {
        later.add(
            new Node.Mapping(
                event.place(),
                ((Node.Mapping) event)
                    .entries().stream()
                        .map(
                            entry ->
                                entry.key().equals(TIME.path())
                                    ? new Node.Entry(
                                        entry.key(),
                                        new Node.Scalar(event.place(), Numbers.plain(wait)))
                                    : entry)
                        .toList()));
      }
    }
    return later;
  }

  /** Whether an event can set this key, where agents have no values of their own. */
  static boolean canSet(String path) {
    return CHANGEABLE.contains(path.replaceFirst("\\..*", ""))
        && Stream.of(
                Keys.IMMUNITY,
                Keys.ENDS_AT,
                Keys.TIME_AT_START,
                Keys.DECISION_INTERVAL,
                Keys.REPLAN_INTERVAL,
                Keys.UNIFORM,
                Keys.INSTRUMENTS)
            .noneMatch(key -> KeyPath.isWithin(path, key.path()))
        && !isDiscounting(path);
  }

  private static boolean isDiscounting(String path) {
    return path.equals(Keys.DISCOUNT_RATE.path()) || path.equals(Keys.DISCOUNT_FACTOR.path());
  }

  private Change change(Node item) {
    SettingsReader event = in.within(EVENT, item);
    double time = event.get(TIME);
    boolean announced = event.get(ANNOUNCED, false);
    if (announced && !model.has(Model.Feature.FORMULAS)) {
      event.refuse(
          ANNOUNCED,
          "only a declared model's agents can foresee an event. Write this model as one; \"costate examples sis-declared\" and \"sir-declared\" show how.");
    }
    if (time == 0 && !announced) {
      event.refuse(
          TIME, "must be above 0. To start with other values, set them in the scenario itself.");
    } else if (time > horizon && !announced && in.isSound(Keys.HORIZON)) {
      event.refuse(
          TIME,
          "is past simulation.horizon, which is "
              + Numbers.plain(horizon)
              + ". Move the event or lengthen the run.");
    } else if (first instanceof MarkovEconomy economy && time >= economy.endsAt()) {
      event.refuse(
          TIME, "is not before economy.endsAt, so nothing would follow it. Move the event.");
    } else if (!model.has(Model.Feature.CONTINUOUS_TIME) && time % 1 != 0) {
      event.refuse(TIME, "must be a whole number of periods in the contacts model.");
    }
    return new Change(time, event.get(SET), announced);
  }

  private boolean canChange(Node.Entry entry) {
    String path = entry.key();
    String obstacle = "";
    if (Keys.ALL.find(path).isEmpty() && Keys.ALL.around(path).isEmpty()) {
      obstacle = "unknown key. " + Keys.ALL.advice(path);
    } else if (!canSet(path) && !isDiscounting(path)) {
      obstacle = "an event can change only parameters, expectations and policy. Remove this key.";
    } else if (isDiscounting(path)) {
      obstacle =
          "an event cannot change this, since welfare before and after it has to be discounted alike. Remove this key.";
    } else if (own.spread().contains(path)) {
      obstacle =
          "each agent has its own value of this, so an event cannot set it. Remove it here or from population.heterogeneity.";
    }
    if (!obstacle.isEmpty()) {
      in.refuse(entry.value(), path, obstacle);
    }
    return obstacle.isEmpty();
  }
}
