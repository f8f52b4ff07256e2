package org.costate.declared.reader;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.costate.core.model.Policy;
import org.costate.core.reader.Distributions;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Era;
import org.costate.core.scenario.OwnKeys;
import org.costate.core.scenario.PolicyDesign;
import org.costate.declared.model.Declared;
import org.costate.input.Node;
import org.costate.input.keys.Key;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.KeySet;
import org.costate.input.keys.Numbers;
import org.costate.input.keys.SettingsReader;

/** Reads what a declared model's government can do. */
record PolicyDesignReader(SettingsReader in) {
  private static final int MOST_INSTRUMENTS = 6;
  private static final KeySet RANGE = new KeySet();
  private static final Key<Double> FROM =
      RANGE.required("from", Distributions.SIGNED, "its lowest value");
  private static final Key<Double> TO =
      RANGE.required("to", Distributions.SIGNED, "its highest value");

  PolicyDesign read(List<Era> eras, OwnKeys own) {
    boolean uniform = in.has(DeclaredKeys.UNIFORM) && in.get(DeclaredKeys.UNIFORM);
    if (uniform && in.faultCount() == 0) {
      if (eras.stream()
          .anyMatch(
              era ->
                  era.policy().type() == Policy.Type.PIGOUVIAN
                      && era.economy().compartments().kinds() > 1)) {
        in.refuse(
            DeclaredKeys.UNIFORM,
            "Pigouvian prices differ between groups. For one price for all, write it as a transfer and name it in policy.instruments.");
      } else if (!eras.stream()
          .allMatch(era -> ((Declared) era.economy()).as(Declared.Variant.UNIFORM).isFeasible())) {
        in.refuse(
            DeclaredKeys.UNIFORM,
            "no level of some choice is within the bounds of every group. Widen their bounds, or remove this key.");
      }
    }
    List<Node.Entry> entries =
        in.has(Keys.INSTRUMENTS) ? Keys.ALL.changes(in.get(Keys.INSTRUMENTS), in) : List.of();
    if (entries.size() > MOST_INSTRUMENTS) {
      in.refuse(
          Keys.INSTRUMENTS,
          "there can be at most "
              + MOST_INSTRUMENTS
              + ". For more freedom than a simple rule has, use the planner.");
    }
    return new PolicyDesign(
        uniform,
        entries.stream()
            .map(entry -> instrument(entry, own))
            .sorted(Comparator.comparing(PolicyDesign.Instrument::key))
            .toList());
  }

  private PolicyDesign.Instrument instrument(Node.Entry entry, OwnKeys own) {
    String key = KeyPath.dotted(entry.key());
    SettingsReader range = in.within(RANGE, entry.value(), key + ".");
    double from = range.get(FROM);
    double to = range.get(TO);
    if (from >= to && range.isSound(FROM)) {
      range.refuse(TO, "must be above from, which is " + Numbers.plain(from) + ".");
    }
    if (Stream.of(
            Keys.PARAMETERS,
            DeclaredKeys.STATES,
            DeclaredKeys.CHOICES,
            DeclaredKeys.TRANSITIONS,
            Keys.EVENTS,
            Keys.GROUPS)
        .noneMatch(section -> key.startsWith(section.path() + "."))) {
      in.refuse(
          entry.value(),
          key,
          "an instrument is a number of the model, of an event or of a group, as in parameters.subsidy or events.0.time.");
    } else if (own.spread().contains(key) || own.setByEveryGroup().contains(key)) {
      in.refuse(
          entry.value(),
          key,
          "all agents have their own values of this, so it can be no instrument. Multiply them by another parameter, and name that.");
    } else if (!key.startsWith(Keys.GROUPS.path())) {
      // A path that leads nowhere is a fault of the settings that it makes.
      in.instead(
          in.settings().with(key, new Node.Scalar(entry.value().place(), Numbers.plain(from))));
    }
    return new PolicyDesign.Instrument(key, from, to);
  }
}
