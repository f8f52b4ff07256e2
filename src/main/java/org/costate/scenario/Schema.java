package org.costate.scenario;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The JSON Schema of scenario and study files, for editors. It describes the proper spellings only.
 */
public final class Schema {
  private Schema() {}

  public static JsonNode ofScenario() {
    ObjectNode root = of(Keys.ALL, "Costate scenario");
    root.putArray("required").add("disease").add("economy").add("population");
    return root;
  }

  public static JsonNode ofStudy() {
    return of(StudyKeys.ALL, "Costate study");
  }

  private static ObjectNode of(Vocabulary vocabulary, String title) {
    ObjectNode root = Form.JSON.objectNode();
    root.put("$schema", "https://json-schema.org/draft/2020-12/schema").put("title", title);
    section(root).withObjectProperty("properties").putObject("$schema").put("type", "string");
    for (Key<?> key : vocabulary.keys()) {
      ObjectNode section =
          key.section().isEmpty()
              ? root
              : section(root.withObjectProperty("properties").withObjectProperty(key.section()));
      String name = Vocabulary.leaf(key.path());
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
    return root;
  }

  private static ObjectNode section(ObjectNode schema) {
    return schema.put("type", "object").put("additionalProperties", false);
  }
}
