package flamesweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data goes one way: spec, trials, results, table, render. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("flamesweep");

  /** From the bottom up. */
  private static final List<String> MODULES =
      List.of("common", "flame", "kernels", "render", "worker", "store", "dashboards", "driver");

  @Test
  void eachModuleKnowsOnlyThoseBelowIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      aPartKnowsNothingOf(MODULES.get(i), String.join(" ", MODULES.subList(i + 1, MODULES.size())));
    }
  }

  @Test
  void noPackagesReferToEachOtherInACircle() {
    slices().matching("flamesweep.internal.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.spark,      driver.spark driver.render",
    "org.apache.parquet,    store.table",
    "org.apache.hadoop,     store.files store.table driver.spark",
    "org.snakeyaml,         driver.spec",
    "picocli,               driver.cli",
    "jdk.incubator.vector,  kernels.cpu",
    "uk.ac.manchester,      kernels"
  })
  void eachLibraryStaysAtItsEdge(String library, String edge) {
    noClasses()
        .that()
        .resideOutsideOfPackages(internal(edge))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "driver.search,                 store driver.schedule driver.spark driver.cli",
    "driver.schedule,               driver.spark driver.cli",
    "driver.spec driver.spark,      driver.cli",
    "driver store dashboards,       kernels.training kernels.layout",
    "driver store dashboards worker render, kernels.cpu kernels.reference kernels.device.code",
    "kernels.cpu kernels.device,    kernels.reference"
  })
  void aPartKnowsNothingOf(String part, String others) {
    noClasses()
        .that()
        .resideInAnyPackage(internal(part))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal(others))
        .check(PRODUCT);
  }

  @Test
  void onlyMainIsSupported() {
    classes()
        .that()
        .resideOutsideOfPackage("flamesweep.internal..")
        .should()
        .haveNameMatching("flamesweep\\.(Main|package-info)")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineOwnsTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "flamesweep", "flamesweep.internal.driver.cli", "flamesweep.internal.formulas")
        .and()
        .doNotHaveSimpleName("RenderMain")
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .accessField(System.class, "out")
        .check(PRODUCT);
  }

  /** On a cluster, executors keep their machine's locale. */
  @Test
  void nothingChangesCaseByTheMachinesLocale() {
    noClasses()
        .should()
        .callMethod(String.class, "toLowerCase")
        .orShould()
        .callMethod(String.class, "toUpperCase")
        .orShould()
        .callMethod(Locale.class, "getDefault")
        .check(PRODUCT);
  }

  /** Takes package names under {@code flamesweep.internal}, separated by spaces. */
  private static String[] internal(String packages) {
    return packages.replaceAll("\\S+", "flamesweep.internal.$0..").split(" ");
  }
}
