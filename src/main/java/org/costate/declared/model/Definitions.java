package org.costate.declared.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.costate.input.Location;
import org.costate.input.keys.Fault;
import org.costate.input.keys.Numbers;

/**
 * All that a scenario says of its parameters, from which the {@link ParameterSchedule} of each era
 * follows. A kind keeps its own values through an event.
 *
 * @param common by parameter
 * @param own by kind
 * @param events in the order of time
 */
public record Definitions(
    Formulas formulas,
    Strata strata,
    List<Declaration.Term> common,
    List<Change> own,
    InitialShares initial,
    List<Event> events) {
  private static final String SAME_DISCOUNTING =
      "this changes economy.discountRate or economy.endsAt, and %s has to be counted alike. Use another parameter there.";

  /**
   * New definitions of some parameters, by their places. A fault of the whole change is told at
   * {@code location}.
   */
  public record Change(Map<Integer, Declaration.Term> terms, Location location) {
    List<Declaration.Term> applyTo(List<Declaration.Term> definitions) {
      List<Declaration.Term> changed = new ArrayList<>(definitions);
      terms.forEach(changed::set);
      return changed;
    }
  }

  public record Event(double time, Change change, boolean announced) {}

  /** Of like agents, before groups, start and events are known. */
  public static Definitions of(Formulas formulas, List<Declaration.Term> common) {
    return new Definitions(
        formulas,
        new Strata(List.of(new Strata.Kind("all", 0, 1)), new double[0][]),
        common,
        List.of(new Change(Map.of(), new Location("", 0))),
        new InitialShares(List.of()),
        List.of());
  }

  public Definitions withEvents(List<Event> all) {
    return new Definitions(formulas, strata, common, own, initial, all);
  }

  /** With numbers in place of some common definitions, by their places. */
  public Definitions withValues(int[] places, double[] values) {
    List<Declaration.Term> changed = new ArrayList<>(common);
    for (int index = 0; index < places.length; index++) {
      changed.set(places[index], common.get(places[index]).withValue(values[index]));
    }
    return new Definitions(formulas, strata, changed, own, initial, events);
  }

  /**
   * The economy of time 0, and one for each later time of an event. Each has the announced changes
   * that are still to come, but no later surprise. Only the first definitions that have faults add
   * theirs to the list.
   */
  public List<Declared> economies(List<Fault> faults) {
    List<Declared> economies = new ArrayList<>();
    List<Declaration.Term> actual = common;
    Optional<Binding> first = Optional.empty();
    ParameterSchedule expected = null;
    int next = 0;
    for (double time = 0;
        time < Double.POSITIVE_INFINITY;
        time = next < events.size() ? events.get(next).time : Double.POSITIVE_INFINITY) {
      boolean surprises = false;
      for (; next < events.size() && events.get(next).time == time; next++) {
        actual = events.get(next).change.applyTo(actual);
        surprises |= !events.get(next).announced;
      }
      if (expected == null || surprises) {
        expected = expect(time, actual, next, first, faults);
        first = Optional.of(first.orElse(expected.at(0).common()));
      }
      economies.add(new Declared(this, expected, time));
    }
    return economies;
  }

  /** From a time on, at which the events before the one numbered {@code next} have happened. */
  private ParameterSchedule expect(
      double time,
      List<Declaration.Term> actual,
      int next,
      Optional<Binding> first,
      List<Fault> faults) {
    List<ParameterSchedule.Row> rows = new ArrayList<>(List.of(row(time, actual, faults)));
    Binding base = first.orElse(rows.get(0).common());
    if (next > 0) {
      requireSameDiscounting(base, rows.get(0), events.get(next - 1), faults);
    }
    List<Declaration.Term> definitions = actual;
    for (int number = next; number < events.size(); number++) {
      Event event = events.get(number);
      definitions = event.announced ? event.change.applyTo(definitions) : definitions;
      if (event.announced
          && events.subList(number + 1, events.size()).stream()
              .takeWhile(other -> other.time == event.time)
              .noneMatch(Event::announced)) {
        rows.add(row(event.time, definitions, faults));
        requireSameDiscounting(base, rows.get(rows.size() - 1), event, faults);
      }
    }
    return new ParameterSchedule(rows);
  }

  private static void requireSameDiscounting(
      Binding base, ParameterSchedule.Row row, Event event, List<Fault> faults) {
    if (faults.isEmpty() && !base.discountsLike(row.common())) {
      faults.add(
          new Fault(
              event.change.location,
              "set",
              SAME_DISCOUNTING.formatted("welfare before and after an event")));
    }
  }

  private ParameterSchedule.Row row(
      double time, List<Declaration.Term> definitions, List<Fault> faults) {
    Consumer<Fault> dated =
        fault ->
            faults.add(
                time == 0
                    ? fault
                    : new Fault(
                        fault.place(),
                        fault.key(),
                        "after the event at time "
                            + Numbers.plain(time)
                            + ", it "
                            + fault.problem()));
    Binding shared = formulas.bind(definitions, faults.isEmpty() ? dated : fault -> {});
    List<Binding> kinds = new ArrayList<>();
    for (Change change : own) {
      int kind = kinds.size();
      kinds.add(
          change.terms.isEmpty() || !faults.isEmpty()
              ? shared
              : formulas.bind(
                  change.applyTo(definitions),
                  fault -> dated.accept(strata.concerning(kind, fault))));
      if (faults.isEmpty() && !shared.discountsLike(kinds.get(kind))) {
        faults.add(
            new Fault(
                change.location,
                "for " + strata.kinds().get(kind).name(),
                SAME_DISCOUNTING.formatted("all agents' welfare")));
      }
    }
    return new ParameterSchedule.Row(time, shared, kinds);
  }
}
