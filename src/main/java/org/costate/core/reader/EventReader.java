package org.costate.core.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.costate.core.model.Economy;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.OwnKeys;
import org.costate.core.scenario.SavedState;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.input.keys.TextForms;

/** Reads the events, and checks their times and keys. The model checks their values. */
record EventReader(SettingsReader in, OwnKeys own, double horizon, Model model, Economy first) {
  private static final int MAX_EVENTS = 1000;

  private static final KeySet EVENT = new KeySet();
  private static final Key<Double> TIME =
      EVENT.required("time", Numbers.NON_NEGATIVE, "when it happens");
  private static final Key<Boolean> ANNOUNCED =
      EVENT.optional("announced", TextForms.FLAG, "whether it is known from time 0");
  private static final int MAX_ANNOUNCED = 50;
  private static final Key<Node> SET =
      EVENT.required("set", Nested.SECTION, "the keys that change, with their new values");

  private record Written(double time, Node set, boolean announced) {}

  /** In the order of time. */
  List<ModelReader.Change> read() {
    if (!in.has(Keys.EVENTS)) {
      return List.of();
    }
    List<Node> items = ((Node.Items) in.get(Keys.EVENTS)).items();
    if (items.size() > MAX_EVENTS) {
      in.refuse(Keys.EVENTS, "there can be at most " + MAX_EVENTS + " events.");
      return List.of();
    }
    List<Written> events =
        items.stream().map(this::event).sorted(Comparator.comparingDouble(Written::time)).toList();
    if (events.stream().filter(Written::announced).count() > MAX_ANNOUNCED) {
      in.refuse(
          Keys.EVENTS,
          "at most " + MAX_ANNOUNCED + " can be announced. For a schedule, write a formula of t.");
    }
    return events.stream()
        .map(
            event ->
                new ModelReader.Change(
                    event.time,
                    event.set,
                    Keys.ALL.changes(event.set, in).stream()
                        .filter(entry -> canChange(entry, event.announced))
                        .toList(),
                    event.announced))
        .toList();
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

  private Written event(Node item) {
    SettingsReader event = in.within(EVENT, item);
    double time = event.get(TIME);
    boolean announced = event.get(ANNOUNCED, false);
    if (announced && !model.has(Model.Feature.ANNOUNCEMENTS)) {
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
      event.refuse(TIME, "must be a whole number of periods in the " + model.name() + " model.");
    }
    return new Written(time, event.get(SET), announced);
  }

  private boolean canChange(Node.Entry entry, boolean announced) {
    String path = entry.key();
    String obstacle = "";
    if (announced
        && model.has(Model.Feature.ANNOUNCEMENTS)
        && !KeyPath.isWithin(path, Keys.PARAMETERS.path())) {
      obstacle =
          "an announced event can change only parameters. Set this in an event of its own, with no announcement.";
    } else if (Keys.ALL.find(path).isEmpty() && Keys.ALL.around(path).isEmpty()) {
      obstacle = "unknown key. " + Keys.ALL.advice(path);
    } else if (!Keys.canChange(path) && !Keys.discounts(path)) {
      obstacle = "an event can change only parameters, expectations and policy. Remove this key.";
    } else if (Keys.discounts(path)) {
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
