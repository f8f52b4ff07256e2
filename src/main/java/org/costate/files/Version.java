package org.costate.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The version of this build, and the commit that it was built from. */
public final class Version {
  private static final Properties BUILD = read();

  public static final String NUMBER = Objects.requireNonNull(BUILD.getProperty("version"));

  /** It ends in "-dirty" if there were uncommitted changes, and is null outside a git clone. */
  public static final @Nullable String COMMIT = commit(BUILD);

  /** The number with the commit, for people to read and cite. */
  public static final String LABEL = COMMIT == null ? NUMBER : NUMBER + " (commit " + COMMIT + ")";

  private Version() {}

  static @Nullable String commit(Properties build) {
    String commit = build.getProperty("commit", "");
    // Maven leaves the placeholder in place when it knows no commit.
    if (!commit.matches("[0-9a-f]+")) {
      return null;
    }
    return Boolean.parseBoolean(build.getProperty("dirty")) ? commit + "-dirty" : commit;
  }

  private static Properties read() {
    try (InputStream in = Version.class.getResourceAsStream("/org/costate/version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in));
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
