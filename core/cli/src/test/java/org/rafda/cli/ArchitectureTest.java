package org.rafda.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.cli.testing.Program;
import org.rafda.engine.internal.plugins.Registry;

/** The layers, as docs/architecture.md draws them. */
class ArchitectureTest {
  private static final List<String> PLUGINS =
      List.of("paper", "estimators", "equations", "learning", "forecasting", "formats", "standard");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.rafda");

  @Test
  void arrowsPointDown() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("api")
        .definedBy("org.rafda.api..")
        .layer("numerics")
        .definedBy("org.rafda.numerics..")
        .layer("engine")
        .definedBy("org.rafda.engine..")
        .layer("cli")
        .definedBy("org.rafda.cli..")
        .layer("statespace")
        .definedBy("org.rafda.statespace..")
        .layer("plugins")
        .definedBy(PLUGINS.stream().map(name -> "org.rafda." + name + "..").toArray(String[]::new))
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("statespace")
        .mayOnlyBeAccessedByLayers("plugins")
        .whereLayer("plugins")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("engine")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("numerics")
        .mayOnlyBeAccessedByLayers("cli", "engine", "statespace", "plugins")
        .check(MAIN);
  }

  @Test
  void internalPackagesFormNoCircle() {
    slices().matching("org.rafda.(*).internal.(**)").should().beFreeOfCycles().check(MAIN);
    slices().matching("org.rafda.statespace.(*)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void noPluginImportsAnother() {
    slices()
        .matching("org.rafda.(*)..")
        .that(
            DescribedPredicate.describe(
                "are plugins", slice -> PLUGINS.contains(slice.getNamePart(1))))
        .should()
        .notDependOnEachOther()
        .check(MAIN);
  }

  @Test
  void noPluginOutgrowsItsRoom() throws IOException {
    try (Stream<Path> plugins = Files.list(Program.ROOT.resolve("plugins"))) {
      for (Path plugin : plugins.filter(Files::isDirectory).toList()) {
        long lines = 0;
        try (Stream<Path> files = Files.walk(plugin.resolve("src/main/java"))) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            lines += Files.readAllLines(file).size();
          }
        }
        assertThat(lines).as(plugin.toString()).isBetween(1L, 14_000L);
      }
    }
  }

  @Test
  void everyComponentComesFromAPlugin() {
    Registry registry = Registry.load(List.of());
    assertThat(
            Stream.of(Kind.values())
                .flatMap(kind -> registry.components(kind).stream())
                .map(component -> component.implementation().getPackageName().split("\\.", 4)[2]))
        .isNotEmpty()
        .isSubsetOf(PLUGINS);
  }

  @Test
  void oneClassGathersTheInputsOfFeatures() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Sites")
        .and()
        .areNotAssignableTo(Wiring.class)
        .should()
        .callMethod(Wiring.class, "source", int.class, int.class)
        .check(MAIN);
  }

  /** A name in the engine's code would be a string constant of one of its classes. */
  @Test
  void theEngineNamesNoComponent() throws IOException {
    Registry registry = Registry.load(List.of());
    List<String> literals =
        Stream.of(Kind.SYSTEM, Kind.FEATURES, Kind.LEARNER, Kind.FILTER, Kind.INFLATION)
            .flatMap(kind -> registry.components(kind).stream())
            .map(Component::name)
            .filter(
                name ->
                    !List.of("mean", "auto")
                        .contains(name)) // Plain words, as in a column's heading.
            .map(name -> '"' + name + '"')
            .toList();
    try (Stream<Path> files = Files.walk(Program.ROOT.resolve("core/engine/src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", ""))
                      .doesNotContain(literals));
    }
  }

  @Test
  void theApiNeedsOnlyTheJdkAndAnnotations() {
    classes()
        .that()
        .resideInAPackage("org.rafda.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.rafda.api..", "java..", "jakarta.inject..", "org.jspecify..", "")
        .check(MAIN);
  }

  @Test
  void noModuleUsesTheInternalsOfAnother() {
    slices()
        .matching("org.rafda.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(),
            JavaClass.Predicates.resideOutsideOfPackage("..internal.."))
        .check(MAIN);
  }

  /** Spark's plugin and the examples are not on the class path, so their sources are read. */
  @Test
  void noSourceNamesTheInternalsOfAnotherModule() throws IOException {
    Pattern internal = Pattern.compile("org\\.rafda\\.(\\w+)\\.internal");
    List<Path> sources = new ArrayList<>();
    for (String folder : List.of("api", "core", "plugins", "examples")) {
      try (Stream<Path> files = Files.walk(Program.ROOT.resolve(folder))) {
        files
            .filter(file -> file.toString().matches(".*src.main.java.*\\.java"))
            .forEach(sources::add);
      }
    }
    assertThat(sources).anyMatch(file -> file.endsWith("SparkRunner.java"));
    for (Path file : sources) {
      assertThat(internal.matcher(Files.readString(file)).results().map(name -> name.group(1)))
          .as(file.toString())
          .allMatch(module -> file.toString().contains(Path.of("org", "rafda", module).toString()));
    }
  }

  @Test
  void guiceAndTheVectorModuleEachStayInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.rafda.engine.internal.injection")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage("org.rafda.numerics.internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(MAIN);
  }

  @Test
  void nothingOfferedMentionsAnInternalType() {
    Stream<JavaClass> mentioned =
        MAIN.stream()
            .filter(
                type ->
                    !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    assertThat(mentioned.map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.contains(".internal."));
  }

  @Test
  void thereIsNoStaticStateAndNoJavaSerialisation() {
    fields().that().areStatic().should().beFinal().check(MAIN);
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(MAIN);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(MAIN.stream().map(JavaClass::getPackage).distinct())
        .allMatch(place -> place.isAnnotatedWith(NullMarked.class));
  }
}
