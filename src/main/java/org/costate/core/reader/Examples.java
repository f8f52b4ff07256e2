package org.costate.core.reader;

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
  /** Some scenarios under a heading. */
  public record Group(String title, List<String> names) {
    private Group(String title, String... names) {
      this(title, List.of(names));
    }
  }

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Prevention and treatment",
              "prevention-and-treatment",
              "weak-treatment",
              "skiba-point",
              "pigouvian-subsidy",
              "second-best",
              "finite-horizon",
              "convex-costs",
              "waning-immunity",
              "lasting-prevention",
              "stepped-agents"),
          new Group(
              "Treatment alone",
              "treatment-tipping",
              "self-fulfilling",
              "mixed-equilibrium",
              "treatment-deaths"),
          new Group(
              "Prevention alone",
              "prevention-only",
              "disinhibition",
              "crowding-out",
              "vaccination-choice",
              "abstinence",
              "abstinence-or-prevention"),
          new Group(
              "Acquired immunity",
              "sir-eradication",
              "sir-stemming",
              "boarding-school",
              "vaccinate-or-treat"),
          new Group(
              "Choosing contacts",
              "contacts-sis",
              "contacts-si",
              "contacts-sirs",
              "contacts-sunspots"),
          new Group(
              "Published economies",
              "activity",
              "vaccination-game",
              "lockdown",
              "effort",
              "linear-distancing"),
          new Group(
              "Your own model, and policy",
              "hospitals",
              "vaccine-news",
              "shielding",
              "free-riding",
              "simple-lockdown",
              "sis-declared",
              "sir-declared"),
          new Group(
              "Different agents, networks and news", "unequal-costs", "small-world", "late-news"));

  private static final List<String> NAMES =
      GROUPS.stream().flatMap(group -> group.names.stream()).toList();

  private static final List<String> STUDIES =
      List.of(
          "policy-comparison",
          "convergence",
          "tipping-chance",
          "regimes",
          "sensitivity",
          "too-little-infection",
          "better-prophylactic",
          "vaccine-price",
          "contact-tax",
          "treatment-thresholds",
          "regime-bounds",
          "contact-bounds");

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

  public static List<Group> groups() {
    return GROUPS;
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
