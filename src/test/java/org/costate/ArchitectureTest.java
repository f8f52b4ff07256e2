package org.costate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "runtime",
          "model",
          "theory",
          "scenario",
          "simulation",
          "study",
          "report",
          "sweep",
          "api",
          "gui",
          "cli");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.costate");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.costate." + layer + "..").toArray(String[]::new);
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(SOURCE);
    for (int last = 1; last < LAYERS.size(); last++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, last)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(last, LAYERS.size())))
          .check(SOURCE);
    }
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
    "model theory scenario report, sim.. ec..",
    "model theory simulation study, java.io.. java.nio.file..",
    "model theory, tools.jackson..",
    "model theory scenario simulation study, java.awt.. javax.swing.. org.jfree.."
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
