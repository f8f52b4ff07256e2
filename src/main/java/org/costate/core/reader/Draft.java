package org.costate.core.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.costate.core.scenario.Attachments;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.SavedState;
import org.costate.core.scenario.Scenario;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Syntax;
import org.costate.input.keys.Assignment;
import org.costate.input.keys.Form;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.Nested;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;
import org.costate.runtime.InputException;

/** A scenario as written, which can still be changed key by key before it is checked. */
public final class Draft {
  private final Settings settings;
  private final String defaultName;
  private final Attachments attachments;

  public Draft(Settings settings, String defaultName, Attachments attachments) {
    this.attachments = attachments;
    this.settings = settings;
    this.defaultName = defaultName;
  }

  public static Draft of(Source source) {
    if (source.isFit()) {
      throw new InputException(
          source.fileName() + ": this is a fit, not a scenario. Run it with \"costate fit\".");
    }
    if (source.isStudy()) {
      throw new InputException(
          source.fileName() + ": this is a study, not a scenario. Run it with \"costate study\".");
    }
    return new Draft(
        Settings.of(Keys.ALL, source.root()), source.stem(), Attachments.in(source.folder()));
  }

  /** As {@link Source#load}. */
  public static Draft load(String fileOrExample, Consumer<String> notice) {
    return of(Source.load(fileOrExample, notice));
  }

  /** As {@link Source#parse}. */
  public static Draft parse(String fileName, String text) {
    return of(Source.parse(fileName, text));
  }

  /** A scenario from elsewhere, which can read no file but the {@code copies} that came with it. */
  public static Draft ofCopy(
      String name, String json, Function<String, Optional<Attachments.File>> copies) {
    Map<String, Attachments.File> opened = new ConcurrentHashMap<>();
    return new Draft(
        Settings.of(Keys.ALL, Syntax.ofOwn(name, json)),
        "",
        (path, notice) ->
            opened.computeIfAbsent(
                path,
                any ->
                    copies
                        .apply(path)
                        .orElseThrow(
                            () -> new InputException("the copy of this file is missing."))));
  }

  /** A checked scenario, to be changed again. */
  public static Draft of(Scenario scenario) {
    return ofCopy(
        scenario.name(),
        scenario.document().toString(),
        name -> Optional.ofNullable(scenario.files().get(name)));
  }

  /** Applies {@code key.path=value}, as {@code --set} does. */
  public Draft set(String assignment) {
    return set(List.of(Assignment.parse(assignment)));
  }

  public Draft set(List<Assignment> assignments) {
    return with(assignments.stream().map(Assignment::entry).toList());
  }

  public Draft with(List<Node.Entry> entries) {
    Settings changed = settings;
    for (Node.Entry entry : entries) {
      changed = changed.with(entry.key(), entry.value());
    }
    return new Draft(changed, defaultName, attachments);
  }

  /** With one more event. */
  public Draft withEvent(double time, List<Assignment> changes) {
    Location place = new Location(changes.get(0).source(), 0);
    Node event =
        new Node.Mapping(
            place,
            List.of(
                new Node.Entry("time", new Node.Scalar(place, Numbers.plain(time))),
                new Node.Entry(
                    "set",
                    new Node.Mapping(place, changes.stream().map(Assignment::entry).toList()))));
    return with(
        List.of(
            new Node.Entry(
                Keys.EVENTS.path(),
                new Node.Items(
                    place, Stream.concat(events().stream(), Stream.of(event)).toList()))));
  }

  /**
   * The rest of a scenario from a time on, with its clock set back to 0. A run that has reached its
   * horizon goes on for as long again.
   */
  public static Draft continuing(Scenario scenario, double time, Attachments.File state) {
    if (time >= scenario.endsAt()) {
      throw new InputException(
          "the economy ends at time "
              + Numbers.plain(scenario.endsAt())
              + ", so there is nothing to continue. Save the run before then.");
    }
    Draft whole = of(scenario);
    double horizon = scenario.simulation().horizon();
    double end =
        Double.isFinite(scenario.endsAt())
            ? SavedState.since(time, scenario.endsAt())
            : Double.POSITIVE_INFINITY;
    Map<Key<?>, String> changes = new LinkedHashMap<>();
    changes.put(Keys.SAVED, SavedState.COPY);
    changes.put(
        Keys.HORIZON,
        Numbers.plain(Math.min(end, time < horizon ? SavedState.since(time, horizon) : horizon)));
    List.of(Keys.EVENTS, Keys.LESSON_PAUSES).forEach(key -> changes.put(key, "null"));
    if (Double.isFinite(end)) {
      changes.put(Keys.ENDS_AT, Numbers.plain(end));
    }
    if (scenario.model().has(Model.Feature.CALENDAR)) {
      changes.put(
          Keys.TIME_AT_START,
          Numbers.plain(
              SavedState.since(
                  -new SettingsReader(whole.settings).get(Keys.TIME_AT_START, 0.0), time)));
    }
    Draft rest =
        new Draft(
                whole.inForce(time),
                "",
                (path, notice) ->
                    path.equals(SavedState.COPY) ? state : whole.attachments.read(path, notice))
            .set(
                changes.entrySet().stream()
                    .map(
                        change ->
                            new Assignment(
                                scenario.name(), change.getKey().path(), change.getValue()))
                    .toList());
    // An instrument that names an event by its place would now mean another one.
    if (rest.settings.get(Keys.INSTRUMENTS.path()).orElse(null) instanceof Node.Mapping all) {
      List<Node.Entry> kept =
          all.entries().stream()
              .filter(one -> !KeyPath.isWithin(one.key(), Keys.EVENTS.path()))
              .toList();
      rest =
          rest.with(
              List.of(
                  new Node.Entry(
                      Keys.INSTRUMENTS.path(),
                      kept.isEmpty()
                          ? new Node.Absent(all.place())
                          : new Node.Mapping(all.place(), kept))));
    }
    List<Node> later = EventReader.after(whole.settings, whole.events(), time);
    return later.isEmpty()
        ? rest
        : rest.with(
            List.of(
                new Node.Entry(Keys.EVENTS.path(), new Node.Items(later.get(0).place(), later))));
  }

  private List<Node> events() {
    return settings.get(Keys.EVENTS.path()).orElse(null) instanceof Node.Items list
        ? list.items()
        : List.of();
  }

  /** The settings after the events up to a time. */
  Settings inForce(double time) {
    return EventReader.inForce(settings, events(), time);
  }

  public Draft reading(UnaryOperator<Attachments> other) {
    return new Draft(settings, defaultName, other.apply(attachments));
  }

  /** The value of a key, if it is one word and so may name a file. */
  public Optional<Node.Scalar> path(Key<?> key) {
    return settings
        .get(key.path())
        .filter(Node.Scalar.class::isInstance)
        .map(Node.Scalar.class::cast);
  }

  public Attachments attachments() {
    return attachments;
  }

  public Settings settings() {
    return settings;
  }

  /**
   * Whether a key takes only whole numbers from {@code lowest} on. A key inside a list or a free
   * section is known only to its reader, so that is asked whether it treats a half unlike the
   * numbers on both sides.
   */
  public boolean needsWholeNumber(String key, double lowest) {
    Form<?> form = Keys.ALL.key(key).<Form<?>>map(Key::form).orElse(Nested.SECTION);
    if (form instanceof Numbers.Whole
        || form instanceof Numbers.Real
        || lowest != Math.rint(lowest)
        || lowest < 0
        || KeyPath.isWithin(key, Keys.PARAMETERS.path())) {
      return form instanceof Numbers.Whole;
    }
    return faultsWith(key, lowest + 0.5)
        > Math.max(faultsWith(key, lowest), faultsWith(key, lowest + 1));
  }

  private int faultsWith(String key, double value) {
    try {
      set(key + "=" + Numbers.plain(value)).check();
      return 0;
    } catch (InputException e) {
      return e.faults().size();
    }
  }

  /** Throws an {@link InputException} with every fault, if there is any. */
  public Scenario check() {
    return new ScenarioReader(new SettingsReader(inForce(0))).read(defaultName, attachments);
  }
}
