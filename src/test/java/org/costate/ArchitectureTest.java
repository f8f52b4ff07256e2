package org.costate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.costate.core.reader.Keys;
import org.costate.core.scenario.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String TOOLS = "runtime input formula numerics statistics chart files";
  private static final String USES = "study fit gui api cli";

  private static final String THEORY =
      "core.model numerics papers.contagion papers.sis papers.sir papers.contacts papers.classes declared.model declared.solver";
  private static final String READING =
      "input core.scenario core.reader papers.reader declared.reader";
  private static final String RUNNING =
      "core.simulation core.network core.stepped core.experiment statistics papers.engine papers.ledger papers.solution declared.engine declared.solution";
  private static final String REPORTS = "chart files core.report papers.report declared.report";
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.costate");

  private static String[] packages(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "org.costate." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void theManualListsEveryPackage() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> "org.costate." + row.group(1)))
        .containsExactlyInAnyOrderElementsOf(
            SOURCE.stream().map(JavaClass::getPackageName).distinct().toList());
  }

  @Test
  void everyPackageIsInAWing() {
    classes()
        .should()
        .resideInAnyPackage(packages(TOOLS + " core papers declared models " + USES))
        .check(SOURCE);
  }

  /** Only the library's rule, which is one of the sis model, may reach further. */
  @ParameterizedTest
  @CsvSource({
    TOOLS + ", core papers declared models " + USES,
    "core, papers declared models " + USES,
    "papers, declared models " + USES,
    "declared, papers models " + USES,
    "models, " + USES,
    USES + ", papers declared models"
  })
  void aWingUsesNoneOf(String wing, String others) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(wing))
        .and()
        .doNotHaveFullyQualifiedName("org.costate.api.ScannedRules")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(others))
        .check(SOURCE);
  }

  @Test
  void theLibrarysRuleUsesOnlyThePapers() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("api"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("declared models"))
        .check(SOURCE);
  }

  @Test
  void noImportRunsInACycle() {
    slices().matching("org.costate.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  /** With no class of a model in reach, its name is the only way left to test for it. */
  @Test
  void theCoreAndTheUsesTestForNoModel() throws IOException {
    Pattern test =
        Pattern.compile(
            Keys.MODELS.stream()
                .map(Model::name)
                .collect(Collectors.joining("|", "(?<!\\\\)\"(", ")\"|MODELS\\.get\\([^0]")));
    for (String wing : ("core " + USES).split(" ")) {
      try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/costate", wing))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(test.matcher(Files.readString(file)).results().map(MatchResult::group))
              .as(file.toString())
              .isEmpty();
        }
      }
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
    THEORY + " " + READING + " " + REPORTS + ", sim.. ec..",
    THEORY + " " + RUNNING + ", java.io.. java.nio.file..",
    THEORY + ", tools.jackson..",
    THEORY + " " + READING + " " + RUNNING + ", java.awt.. javax.swing.. org.jfree.."
  })
  void layersKnowNothingOf(String layers, String libraries) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layers))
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
