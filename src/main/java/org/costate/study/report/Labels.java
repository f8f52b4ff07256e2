package org.costate.study.report;

import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.reader.Parameter;
import org.costate.files.Format;
import org.costate.study.design.Factor;
import org.costate.study.design.Study;

/** A study's keys and outcomes in words, with their units. */
record Labels(String timeUnit) {
  private static final Pattern PER_TIME =
      Pattern.compile(
          "disease\\.\\w+Rate|economy\\.(healthPremium|discountRate|recoveredLoss)|(treatment|prevention)\\.(cost|efficacy|leakRate)|policy\\.(treatment|prevention)");
  private static final Pattern TIME =
      Pattern.compile(
          "simulation\\.horizon|observation\\.(delay|interval)|disease\\.infectiousPeriod|economy\\.endsAt|behavior\\.\\w*[iI]nterval|.*(\\.time|Time)");

  static Labels of(Study study) {
    return new Labels(study.typical().timeUnit());
  }

  static String words(String key) {
    String words = Parameter.label(key);
    String section = StringUtils.substringBefore(key, ".");
    return switch (key) {
      case "policy.type" -> "Policy";
      case "policy.contacts" -> "Tax rate on contacts";
      default ->
          key.chars().filter(letter -> letter == '.').count() > 1
              ? key
              : Set.of("treatment", "prevention", "network", "observation").contains(section)
                  ? StringUtils.capitalize(section) + " " + StringUtils.uncapitalize(words)
                  : words;
    };
  }

  private String unit(String path) {
    return PER_TIME.matcher(path).matches()
        ? " (per " + timeUnit + ")"
        : TIME.matcher(path).matches() ? " (" + Format.units(timeUnit) + ")" : "";
  }

  String of(Factor factor) {
    return words(factor.name()) + unit(factor.name());
  }

  /** For an axis, under a title that says whose figure it is. */
  String of(OutcomeColumn outcome, boolean difference) {
    String words = outcome.title().replaceFirst(" \\([^(]*\\)$", "");
    return (difference ? "Change in " + StringUtils.uncapitalize(words) : words)
        + (outcome.path().matches("(?i).*(welfare\\w*|outlay\\w*|Gain)")
            ? " per head"
            : outcome.path().endsWith("Time") ? unit(outcome.path()) : "");
  }
}
