package org.costate.core.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.costate.core.model.Economy;
import org.costate.core.model.MarkovEconomy;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.Model;
import org.costate.core.scenario.ModelReader;
import org.costate.core.scenario.OwnKeys;
import org.costate.core.scenario.Warning;
import org.costate.core.scenario.Warnings;
import org.costate.input.Node;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.Settings;
import org.costate.input.keys.SettingsReader;

/** Finds the eras that events begin, by reading the economy again with each one's changes. */
public record LaterEras(SettingsReader in, Model model, OwnKeys own, Warnings warnings) {
  /** Completes the economy that the settings after an event give. */
  @FunctionalInterface
  public interface Completion {
    Economy of(Economy read, Settings settings, double time);
  }

  /** Those after time 0. Changes at one time make one era. */
  public List<Era> read(Economy first, List<ModelReader.Change> changes, Completion completion) {
    NavigableMap<Double, Era> eras = new TreeMap<>();
    Map<Double, Warnings> doubts = new TreeMap<>();
    Settings settings = in.settings();
    for (ModelReader.Change change : changes) {
      for (Node.Entry entry : change.entries()) {
        settings = settings.with(entry.key(), entry.value());
      }
      SettingsReader later = in.instead(settings);
      Warnings found = new Warnings();
      Era era = model.reader(later, found).era();
      if (in.faultCount() == 0 && !isSameTime(first, era.economy())) {
        in.refuse(
            change.set(),
            "set",
            "this changes economy.discountRate or economy.endsAt, and welfare before and after an event has to be counted alike. Use another parameter there.");
      }
      for (Node.Entry entry : change.entries()) {
        if (own.setByEveryGroup().contains(entry.key())) {
          found.accept(entry.key() + " has no effect, since every group has its own value.");
        }
        later.refuseUnread(entry.key(), "this model has no such key. Remove it.");
      }
      doubts.put(change.time(), found);
      Era rival = eras.get(change.time());
      eras.put(
          change.time(),
          new Era(
              change.time(),
              completion.of(era.economy(), settings, change.time()),
              era.expectations(),
              era.policy(),
              change.announced() && (rival == null || rival.announced())));
    }
    warnOnce(doubts);
    return List.copyOf(eras.tailMap(0.0, false).values());
  }

  private void warnOnce(Map<Double, Warnings> doubts) {
    Set<Warning> told = new HashSet<>(warnings.list());
    doubts.forEach(
        (time, found) ->
            found.list().stream()
                .filter(told::add)
                .forEach(
                    warning ->
                        warnings.add(
                            warning.after(
                                "From the event at time " + Numbers.plain(time) + ": "))));
  }

  private static boolean isSameTime(Economy one, Economy other) {
    return !(one instanceof MarkovEconomy before && other instanceof MarkovEconomy after)
        || (before.discountRate() == after.discountRate() && before.endsAt() == after.endsAt());
  }
}
