package org.costate.files;

import java.io.StringWriter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;

/** JSON as Costate writes it: the same bytes on every system, and null for what is not finite. */
public final class Json {
  private Json() {}

  public static String text(JsonNode root) {
    var separators =
        Separators.createDefaultInstance()
            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    var indenter = new DefaultIndenter("  ", "\n");
    var printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    // A bare generator starts much faster than a mapper.
    var context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return printer;
          }
        };
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(context, text)) {
      write(root, out);
    }
    return text + "\n";
  }

  private static void write(JsonNode node, JsonGenerator out) {
    if (node.isObject()) {
      out.writeStartObject();
      node.forEachEntry((name, value) -> write(value, out.writeName(name)));
      out.writeEndObject();
    } else if (node.isArray()) {
      out.writeStartArray();
      node.forEach(item -> write(item, out));
      out.writeEndArray();
    } else if (node.isString()) {
      out.writeString(node.stringValue());
    } else if (node.isBoolean()) {
      out.writeBoolean(node.booleanValue());
    } else if (node.isBigDecimal()) {
      out.writeNumber(node.decimalValue());
    } else if (node.isIntegralNumber()) {
      out.writeNumber(node.longValue());
    } else if (node.isNumber() && Double.isFinite(node.doubleValue())) {
      out.writeNumber(digits(node.doubleValue()));
    } else {
      out.writeNull();
    }
  }

  /** The shortest digits that read back exactly; Double.toString differs between Java versions. */
  public static String digits(double value) {
    return NumberOutput.toString(value + 0.0, true);
  }
}
