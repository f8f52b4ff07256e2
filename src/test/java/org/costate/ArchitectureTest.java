package org.costate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** In the order of the table in docs/architecture.md, which is the one list of them. */
  private static final List<String> PACKAGES = documentedPackages();

  private static final int MOST_FILES = 24;
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.costate");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.costate." + layer + "..").toArray(String[]::new);
  }

  private static List<String> documentedPackages() {
    try {
      return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
          .matcher(Files.readString(Path.of("docs/architecture.md")))
          .results()
          .map(row -> "org.costate." + row.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(SOURCE.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGES);
    for (int last = 1; last < PACKAGES.size(); last++) {
      noClasses()
          .that()
          .resideInAPackage(PACKAGES.get(last - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(PACKAGES.subList(last, PACKAGES.size()).toArray(String[]::new))
          .check(SOURCE);
    }
  }

  @Test
  void noPackageOutgrowsOneJob() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MOST_FILES));
  }

  /** These serve any disease, so a new state or choice changes none of them. */
  @Test
  void theSharedCodeKnowsNoModel() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.costate.simulation",
            "org.costate.simulation.stepped",
            "org.costate.experiment.statistics",
            "org.costate.report",
            "org.costate.report.files",
            "org.costate.report.population",
            "org.costate.study..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.costate.model.*")
                .or(JavaClass.Predicates.simpleName("Health")))
        .check(SOURCE);
  }

  /** Whatever the library shows becomes a promise. */
  @Test
  void theLibraryShowsNoInternalType() {
    var shown =
        SOURCE.stream()
            .filter(
                type ->
                    type.getPackageName().equals("org.costate.api")
                        && type.getModifiers()
                            .contains(com.tngtech.archunit.core.domain.JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(
                unit ->
                    unit.getModifiers()
                        .contains(com.tngtech.archunit.core.domain.JavaModifier.PUBLIC))
            .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
            .map(type -> type.getName());
    assertThat(shown)
        .isNotEmpty()
        .allMatch(name -> name.matches("org\\.costate\\.api\\..*|java\\..*|[a-z]+"));
  }

  @ParameterizedTest
  @CsvSource({
    "model theory input scenario report, sim.. ec..",
    "model theory simulation experiment, java.io.. java.nio.file..",
    "model theory, tools.jackson..",
    "model theory input scenario simulation experiment, java.awt.. javax.swing.. org.jfree.."
  })
  void layersKnowNothingOf(String layers, String libraries) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of(layers.split(" "))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries.split(" "))
        .check(SOURCE);
  }

  /** Any other parallel stream would run in the common pool, whatever {@code --threads} says. */
  @Test
  void onlyCoresMakesWorkParallel() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Cores")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a parallel method",
                call -> call.getName().matches("parallel|parallel(Stream|SetAll|Sort)")))
        .check(SOURCE);
  }
}
