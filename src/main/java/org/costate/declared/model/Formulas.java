package org.costate.declared.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.costate.formula.Formula;
import org.costate.input.keys.Fault;
import org.costate.input.keys.Numbers;

/**
 * A declared model that is read once and bound late. Each largest part of a formula that holds only
 * parameters is a <em>coefficient</em>, and an input of the compiled programs. So groups, events
 * and the trials of a fit share those programs, and cost only a {@link Binding}. Safe to share
 * among threads.
 */
public final class Formulas {

  private final Declaration model;
  private final Map<String, Integer> parameters = new LinkedHashMap<>();

  /** The choices' defaults come first. */
  private final List<Formula> coefficients = new ArrayList<>();

  private final IdentityHashMap<Formula, Integer> numbers = new IdentityHashMap<>();
  private final Map<Declared.Form, Map<Class<?>, Object>> compiled = new ConcurrentHashMap<>();

  public Formulas(Declaration model) {
    this.model = model;
    model.parameters().forEach(name -> parameters.put(name, parameters.size()));
    model.choices().forEach(choice -> coefficients.add(choice.idle().formula()));
    model.flows().forEach(term -> collect(term.formula()));
  }

  private void collect(Formula formula) {
    List<Formula.Name> names = formula.names();
    if (!names.isEmpty() && names.stream().allMatch(name -> parameters.containsKey(name.name()))) {
      numbers.put(formula, coefficients.size());
      coefficients.add(formula);
    } else if (formula instanceof Formula.Call call) {
      call.arguments().forEach(this::collect);
    }
  }

  public Declaration declaration() {
    return model;
  }

  /** A parameter's place in a binding; empty if there is none of that name. */
  public OptionalInt placeOf(String parameter) {
    Integer place = parameters.get(parameter);
    return place == null ? OptionalInt.empty() : OptionalInt.of(place);
  }

  /** Empty unless this very part of a formula is a coefficient. */
  OptionalInt numberOf(Formula part) {
    Integer number = numbers.get(part);
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }

  /** What has been compiled for the economies of one form, by its class. */
  Map<Class<?>, Object> compiled(Declared.Form form) {
    return compiled.computeIfAbsent(form, any -> new ConcurrentHashMap<>());
  }

  /** With a definition for each parameter. After a fault, what depends on it is not a number. */
  public Binding bind(List<Declaration.Term> definitions, Consumer<Fault> faults) {
    ParameterValues values = new ParameterValues(parameters, definitions, faults);
    Bounds[] bounds = new Bounds[model.choices().size()];
    for (int choice = 0; choice < bounds.length; choice++) {
      Declaration.ChoiceTerms terms = model.choices().get(choice);
      bounds[choice] =
          new Bounds(values.of(terms.min()), values.of(terms.max()), values.of(terms.idle()));
      if (bounds[choice].min() > bounds[choice].max()) {
        faults.accept(
            terms
                .min()
                .fault(
                    "is above max, which is "
                        + Numbers.plain(bounds[choice].max())
                        + ". Lower it, or raise max."));
      }
    }
    double[] terminals = new double[model.states().size()];
    Arrays.setAll(terminals, state -> values.of(model.states().get(state).terminal()));
    double[] worked = new double[coefficients.size()];
    Arrays.setAll(worked, number -> coefficients.get(number).value(values) + 0.0);
    return new Binding(
        values.all(),
        bounds,
        terminals,
        worked,
        values.of(model.discountRate()),
        values.of(model.endsAt()));
  }

  /** A formula of the parameters alone, which must be finite. */
  double valueOf(Declaration.Term term, Binding binding, Consumer<Fault> faults) {
    return ParameterValues.finite(
        term, name -> binding.parameters()[Objects.requireNonNull(parameters.get(name))], faults);
  }
}
