package org.costate.input.keys;

import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * The JSON Schema of scenario and study files, for editors. It describes the proper spellings only.
 */
public final class Schema {
  private Schema() {}

  /** {@code sections} are those that a file must have. */
  public static ObjectNode of(KeySet keySet, String title, String... sections) {
    ObjectNode root = Form.JSON.objectNode();
    root.put("$schema", "https://json-schema.org/draft/2020-12/schema").put("title", title);
    section(root).withObjectProperty("properties").putObject("$schema").put("type", "string");
    for (Key<?> key : keySet.keys()) {
      ObjectNode section =
          key.section().isEmpty()
              ? root
              : section(root.withObjectProperty("properties").withObjectProperty(key.section()));
      String name = KeySet.leaf(key.path());
      key.form()
          .describe(
              section
                  .withObjectProperty("properties")
                  .putObject(name)
                  .put("description", key.meaning()));
      if (key.required()) {
        section.withArrayProperty("required").add(name);
      }
    }
    Stream.of(sections).forEach(name -> root.withArrayProperty("required").add(name));
    return root;
  }

  private static ObjectNode section(ObjectNode schema) {
    return schema.put("type", "object").put("additionalProperties", false);
  }
}
