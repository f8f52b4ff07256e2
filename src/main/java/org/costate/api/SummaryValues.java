package org.costate.api;

import java.util.List;
import java.util.stream.Stream;
import org.costate.files.Json;
import org.costate.input.keys.KeyPath;
import tools.jackson.databind.JsonNode;

/** A summary, read by path. */
record SummaryValues(JsonNode root, List<String> notices) {
  JsonNode at(String path) {
    JsonNode found = root.at("/" + KeyPath.dotted(path).replace('.', '/'));
    if (!found.isValueNode()) {
      throw new IllegalArgumentException(
          path + ": the summary has no single value here. summaryJson() shows what it has.");
    }
    return found;
  }

  double number(String path) {
    JsonNode found = at(path);
    if (!found.isNumber() && !found.isNull()) {
      throw new IllegalArgumentException(path + ": this is not a number. Use text().");
    }
    return found.isNumber() && Double.isFinite(found.doubleValue())
        ? found.doubleValue()
        : Double.NaN;
  }

  String json() {
    return Json.text(root);
  }

  List<String> warnings() {
    return Stream.concat(
            notices.stream(), root.path("warnings").valueStream().map(JsonNode::stringValue))
        .toList();
  }
}
