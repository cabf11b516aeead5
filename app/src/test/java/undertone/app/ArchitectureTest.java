package undertone.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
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
