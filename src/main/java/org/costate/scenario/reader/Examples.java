package org.costate.scenario.reader;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/**
 * The scenarios, studies and fits built into the jar, in the order in which a newcomer might read
 * them.
 */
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
          "activity",
          "hospitals",
          "vaccine-news",
          "shielding",
          "free-riding",
          "simple-lockdown",
          "sis-declared",
          "sir-declared",
          "stepped-agents",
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

  private static final List<String> STUDIES =
      List.of(
          "policy-comparison",
          "convergence",
          "tipping-chance",
          "regimes",
          "sensitivity",
          "too-little-infection");

  private static final List<String> FITS = List.of("school-fit", "eyam-fit", "fear-fit");

  private Examples() {}

  public static List<String> fits() {
    return FITS;
  }

  public static List<String> studies() {
    return STUDIES;
  }

  static List<String> all() {
    return Stream.of(NAMES, STUDIES, FITS).flatMap(List::stream).toList();
  }

  public static List<String> names() {
    return NAMES;
  }

  public static String text(String name) {
    if (!all().contains(name)) {
      throw new InputException(
          Spelling.shorten(name)
              + ": no such example."
              + Spelling.suggestion(name, all())
              + " \"costate examples\" lists them.");
    }
    try (InputStream in =
        Examples.class.getResourceAsStream("/org/costate/scenario/examples/" + name + ".json")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
