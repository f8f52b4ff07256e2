package org.costate.declared.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.costate.core.reader.Keys;
import org.costate.declared.model.Declaration;
import org.costate.declared.model.Definitions;
import org.costate.declared.model.Formulas;
import org.costate.input.Location;
import org.costate.input.Node;
import org.costate.input.Spelling;
import org.costate.input.keys.InnerPath;
import org.costate.input.keys.KeyPath;
import org.costate.input.keys.SettingsReader;

/** Reads the parameters that a group or an event sets. */
record ChangeReader(SettingsReader in, FormulaReader reader, Formulas formulas) {

  /** What follows "parameters" in a key that begins so. */
  static Optional<String> nameIn(String key) {
    return InnerPath.after(Keys.PARAMETERS.path(), KeyPath.dotted(key));
  }

  /**
   * Other keys among the entries are passed over. In a fault of a formula, its key comes after
   * {@code before}.
   */
  Definitions.Change read(List<Node.Entry> entries, Location location, String before) {
    Map<Integer, Declaration.Term> terms = new HashMap<>();
    for (Node.Entry entry : entries) {
      nameIn(entry.key())
          .ifPresent(
              name ->
                  formulas
                      .placeOf(name)
                      .ifPresentOrElse(
                          place -> {
                            String key = Keys.PARAMETERS.path() + "." + name;
                            Declaration.Term term = reader.constant(before + key, entry.value());
                            terms.put(
                                place,
                                new Declaration.Term(
                                    term.formula(), term.text(), term.location(), key));
                          },
                          () ->
                              in.refuse(
                                  entry.value(),
                                  entry.key(),
                                  "the scenario declares no such name."
                                      + Spelling.suggestion(
                                          name, formulas.declaration().parameters())
                                      + " Check its spelling and case, or add it to parameters.")));
    }
    return new Definitions.Change(terms, location);
  }
}
