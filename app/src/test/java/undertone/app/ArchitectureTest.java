package undertone.app;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;

class ArchitectureTest {
  private static final int MOST_CLASSES = 25;
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("undertone");

  @ParameterizedTest
  @CsvSource({
    "spectra, undertone.models.. undertone.streams.. undertone.dashboards.. undertone.app..",
    "models, undertone.streams.. undertone.dashboards.. undertone.app..",
    "streams, undertone.dashboards.. undertone.app..",
    "dashboards, undertone.models.. undertone.streams.. undertone.app.."
  })
  void modulesDependOneWay(String module, String forbidden) {
    forbid("undertone." + module + "..", (forbidden + " akka.. picocli..").split(" ", -1));
  }

  @Test
  void numericsDoNoInputOrOutput() {
    forbid("undertone.spectra..", "java.nio.file..", "java.nio.channels..", "java.net..");
  }

  /** The public API's package is on top, but for its exception, which every package may throw. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("undertone.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), equivalentTo(BadInputException.class))
        .check(CLASSES);
  }

  @Test
  void eachPackageSaysWhatItIsForAndStaysSmall() throws IOException {
    assertThat(sources().stream().collect(groupingBy(Path::getParent)))
        .isNotEmpty()
        .allSatisfy(
            (folder, files) -> {
              assertThat(folder.resolve("package-info.java")).exists();
              assertThat(files.size())
                  .as("classes in %s", folder)
                  .isLessThanOrEqualTo(MOST_CLASSES);
            });
  }

  @Test
  void noClassNameIsUsedTwice() throws IOException {
    assertThat(sources().stream().map(Path::getFileName)).isNotEmpty().doesNotHaveDuplicates();
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("spectra", "models", "streams", "dashboards", "app", "bench")) {
      Path root = Path.of(System.getProperty("undertone.root"), module, "src", "main", "java");
      try (Stream<Path> files = Files.walk(root)) {
        files
            .filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
            .forEach(sources::add);
      }
    }
    return sources;
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }
}
