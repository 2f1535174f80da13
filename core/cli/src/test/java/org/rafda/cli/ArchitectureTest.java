package org.rafda.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The layers, as docs/architecture.md draws them. */
class ArchitectureTest {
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
        .layer("standard")
        .definedBy("org.rafda.standard..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("standard")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("engine")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("numerics")
        .mayOnlyBeAccessedByLayers("cli", "engine", "standard")
        .check(MAIN);
  }

  @Test
  void internalPackagesFormNoCircle() {
    slices().matching("org.rafda.(*).internal.(**)").should().beFreeOfCycles().check(MAIN);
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
  void theStandardPluginHasNoPrivilege() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.rafda.numerics..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rafda.numerics.internal..")
        .check(MAIN);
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
