package org.costate.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.CaseUtils;

/** How Java's constants and users' names are written in files. */
public final class Names {
  private static final int LONGEST_FOLDER = 80;

  private Names() {}

  /** INFECTION_TAX is infectionTax. */
  public static String of(Enum<?> constant) {
    // The library lowers the case in the default locale, where a Turkish I loses its dot.
    return CaseUtils.toCamelCase(constant.name().toLowerCase(Locale.ROOT), false, '_');
  }

  /** transmissionRate is "Transmission rate". */
  public static String words(String camelCase) {
    return StringUtils.capitalize(
        camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT));
  }

  /** A sentence that offers the nearest of the candidates, or nothing. */
  public static String suggestion(String typed, Collection<String> candidates) {
    return Spelling.suggestion(typed, candidates);
  }

  /** One folder name that every system accepts, so that a name cannot steer output elsewhere. */
  public static String folder(String name) {
    String folder =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^\\p{L}\\p{N}_.-]+", "-")
            .replaceAll("^[.-]+|[.-]+$", "");
    int length = Math.min(LONGEST_FOLDER, folder.codePointCount(0, folder.length()));
    return length == 0 ? "scenario" : folder.substring(0, folder.offsetByCodePoints(0, length));
  }
}
