package org.costate.core.reader;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.costate.core.model.Expectations;
import org.costate.core.model.Policy;
import org.costate.core.scenario.Model;
import org.costate.input.Names;
import org.costate.input.keys.SettingsReader;

/** Reads the parts of an era that every model has, and refuses what this one lacks. */
public record EraReader(SettingsReader in, Model model) {
  public Expectations expectations() {
    Expectations expectations =
        in.get(
            Keys.EXPECTATIONS,
            model.has(Expectations.FORESIGHT) ? Expectations.FORESIGHT : Expectations.STATIC);
    if (!model.has(expectations)) {
      in.refuse(
          Keys.EXPECTATIONS,
          "in the " + model.name() + " model, say which foresight: optimistic or pessimistic.");
    }
    return expectations;
  }

  public Policy.Type policy() {
    Policy.Type type = in.get(Keys.POLICY, Policy.Type.NONE);
    if (!model.has(type)) {
      String choices =
          Arrays.stream(Policy.Type.values())
              .filter(model::has)
              .map(Names::of)
              .collect(Collectors.joining(", "));
      in.refuse(
          Keys.POLICY,
          "the "
              + model.name()
              + " model has no "
              + Names.of(type)
              + " policy. Use one of "
              + choices
              + ".");
    }
    return type;
  }
}
