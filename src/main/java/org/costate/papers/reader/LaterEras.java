package org.costate.papers.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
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
record LaterEras(SettingsReader in, Model model, OwnKeys own, Warnings warnings) {

  /** Those after time 0. Changes at one time make one era. */
  List<Era> read(List<ModelReader.Change> changes) {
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

      for (Node.Entry entry : change.entries()) {
        if (own.setByEveryGroup().contains(entry.key())) {
          found.accept(entry.key() + " has no effect, since every group has its own value.");
        }
        later.refuseUnread(entry.key(), "this model has no such key. Remove it.");
      }
      doubts.put(change.time(), found);
      eras.put(
          change.time(), new Era(change.time(), era.economy(), era.expectations(), era.policy()));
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
}
