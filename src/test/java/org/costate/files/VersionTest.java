package org.costate.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionTest {
  @ParameterizedTest
  @CsvSource({
    "245a727, false, 245a727",
    "245a727, true, 245a727-dirty",
    "${git.commit.id.abbrev}, ${git.dirty},"
  })
  void aCommitIsCleanDirtyOrUnknown(String commit, String dirty, @Nullable String expected) {
    Properties build = new Properties();
    build.setProperty("commit", commit);
    build.setProperty("dirty", dirty);
    assertThat(Version.commit(build)).isEqualTo(expected);
  }
}
