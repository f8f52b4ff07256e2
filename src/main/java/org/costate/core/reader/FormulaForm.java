package org.costate.core.reader;

import org.costate.input.Node;
import org.costate.input.keys.Form;
import org.costate.input.keys.Numbers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A number or a formula, which the reader of formulas checks. Where a plain number is wanted,
 * {@code number} reads it.
 */
public record FormulaForm(Form<Double> number) implements Form<Double> {
  public static final Form<Double> ANY =
      new FormulaForm(new Numbers.Real(-Numbers.LARGEST, Numbers.LARGEST));

  @Override
  public Double read(Node node) {
    return number.read(node);
  }

  @Override
  public JsonNode write(Double value) {
    return number.write(value);
  }

  @Override
  public String expectation() {
    return this == ANY ? "a number or a formula" : number.expectation();
  }

  @Override
  public void describe(ObjectNode schema) {
    schema.putArray("type").add("number").add("string");
    schema.put("minimum", 0);
  }

  @Override
  public Double placeholder() {
    return number.placeholder();
  }
}
