package org.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.costate.core.experiment.MeanFieldSolver;
import org.costate.core.experiment.Solution;
import org.costate.core.reader.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever is solved is held in a {@code Solution} or a {@code Solved}, so validate loads neither.
 */
class ValidateTest {
  /** Loads Costate afresh, and keeps the names of the classes that were asked for. */
  private static final class Watching extends ClassLoader {
    final Set<String> loaded = ConcurrentHashMap.newKeySet();

    Watching() {
      super(ValidateTest.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("org.costate.") || !loaded.add(name)) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          loaded.remove(name);
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Runs a command in the loader that defined it. */
  public static final class Command implements Consumer<String> {
    @Override
    public void accept(String line) {
      Session session = Session.of(line);
      assertThat(session.status()).as(session.err()).isZero();
    }
  }

  @SuppressWarnings("unchecked") // Command is such a consumer in any loader.
  private static List<String> solversLoadedBy(String line) throws ReflectiveOperationException {
    Watching loader = new Watching();
    ((Consumer<String>) loader.loadClass(Command.class.getName()).getConstructor().newInstance())
        .accept(line);
    List<String> solvers = new ArrayList<>();
    for (String name : loader.loaded) {
      Class<?> type = Class.forName(name, false, ValidateTest.class.getClassLoader());
      if (!type.isInterface()
          && (Solution.class.isAssignableFrom(type)
              || MeanFieldSolver.Solved.class.isAssignableFrom(type))) {
        solvers.add(type.getSimpleName());
      }
    }
    return solvers;
  }

  @Test
  void noScenarioIsSolved() throws ReflectiveOperationException {
    assertThat(solversLoadedBy("validate " + String.join(" ", Examples.names()))).isEmpty();
  }

  @Test
  void noFitIsSolvedEvenToGenerateItsData() throws ReflectiveOperationException {
    assertThat(solversLoadedBy("validate " + String.join(" ", Examples.fits()))).isEmpty();
  }

  @Test
  void noStudyIsSolvedEvenToTellItsLength() throws ReflectiveOperationException {
    assertThat(
            solversLoadedBy(
                "validate policy-comparison --set population.size=1e8 --replications 10000"))
        .isEmpty();
  }

  @Test
  void solvingWouldBeSeen(@TempDir Path folder) throws ReflectiveOperationException {
    assertThat(solversLoadedBy("solve prevention-only --no-charts --out " + folder.resolve("out")))
        .containsExactly("SisSolution");
  }

  @Test
  void warningsThatNeedNoSolvingRemain() {
    assertThat(Session.of("validate prevention-only --set population.size=7").err())
        .contains("which rounds to");
    assertThat(Session.of("validate contacts-sis --set disease.demography=additive").err())
        .contains("No agent can follow");
    assertThat(Session.of("validate " + String.join(" ", Examples.names())).err())
        .doesNotContain("hours or more");
  }
}
