package org.costate.input;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.CaseUtils;

/** How Java's constants and users' names are written in files. */
public final class Names {
  private static final int LONGEST_FOLDER = 80;

  /** Systems allow 255, and a folder's name may gain suffixes. */
  private static final int LONGEST_FOLDER_BYTES = 232;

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

  /**
   * One folder name that every system accepts, so that a name cannot steer output elsewhere. Latin
   * letters lose their accents. In other scripts the marks are part of the letters, and stay.
   */
  public static String folder(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("(?<![\\p{L}\\p{M}&&\\P{IsLatin}])\\p{M}+", "");
    String folder =
        Normalizer.normalize(plain, Normalizer.Form.NFC)
            .replaceAll("[^\\p{L}\\p{M}\\p{N}_.-]+", "-")
            .replaceAll("^[.-]+|[.-]+$", "");
    while (folder.codePointCount(0, folder.length()) > LONGEST_FOLDER
        || folder.getBytes(StandardCharsets.UTF_8).length > LONGEST_FOLDER_BYTES) {
      folder = folder.substring(0, folder.offsetByCodePoints(folder.length(), -1));
    }
    return folder.isEmpty() ? "scenario" : folder;
  }
}
