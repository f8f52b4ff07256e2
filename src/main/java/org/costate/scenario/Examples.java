package org.costate.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The scenarios built into the jar, in the order in which a newcomer might read them. */
public final class Examples {
  private static final List<String> NAMES =
      List.of(
          "prevention-and-treatment",
          "weak-treatment",
          "skiba-point",
          "treatment-tipping",
          "prevention-only",
          "self-fulfilling",
          "pigouvian-subsidy",
          "second-best",
          "sir-eradication",
          "sir-stemming",
          "boarding-school",
          "contacts-sis",
          "contacts-si",
          "contacts-sirs",
          "contacts-sunspots",
          "unequal-costs",
          "small-world",
          "late-news",
          "disinhibition");

  private Examples() {}

  public static List<String> names() {
    return NAMES;
  }

  public static String text(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          Spelling.shorten(name)
              + ": no such example."
              + Spelling.suggestion(name, NAMES)
              + " \"costate examples\" lists them.");
    }
    try (InputStream in = Examples.class.getResourceAsStream("examples/" + name + ".json")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
