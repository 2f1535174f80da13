package org.rafda.engine.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.Format;
import org.rafda.engine.internal.settings.Resolved;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;

class RegistryTest {
  private static final String NAMED = "public String name() { return \"third\"; }";

  @TempDir Path folder;

  private PluginJar jar() throws IOException {
    return new PluginJar(folder);
  }

  private static String offering(String component) {
    return NAMED
        + "static class M implements org.rafda.api.metric.Metric { public List<org.rafda.api.metric.Score>"
        + " score(org.rafda.api.metric.Evaluation e) { return List.of(); } }"
        + "public List<Component> components() { return List.of(Component.of(Kind.METRIC, \""
        + component
        + "\", \"\", M.class)); }";
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> Registry.load(List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void loadsAJarOnceHoweverOftenItIsNamed() throws IOException {
    Path jar = jar().plugin(offering("mine")).write(folder.resolve("third.jar"));
    Files.writeString(folder.resolve("._third.jar"), "left by macOS");
    Files.writeString(folder.resolve("README.txt"), "notes");
    Registry registry = Registry.load(List.of(folder, jar, folder.resolve(".")));
    assertThat(registry.plugins()).map(LoadedPlugin::name).containsExactly("standard", "third");
    assertThat(registry.pluginOf(registry.component(Kind.METRIC, "mine").orElseThrow()).location())
        .contains(jar);
  }

  @Test
  void eachPluginSeesItsOwnLibrariesAndNoneOfOurs() throws IOException {
    for (String name : List.of("a", "b")) {
      jar()
          .plugin("public String name() { return org.yaml.snakeyaml.Yaml.name(); }")
          .source(
              "Yaml",
              "package org.yaml.snakeyaml; public class Yaml { public static String name() { return \""
                  + name
                  + "\"; } }")
          .write(folder.resolve(name + ".jar"));
    }
    List<LoadedPlugin> plugins = Registry.load(List.of(folder)).plugins();
    assertThat(plugins).map(LoadedPlugin::name).containsExactly("standard", "a", "b");
    ClassLoader loader = plugins.get(1).parts().get(0).getClass().getClassLoader();
    assertThatThrownBy(() -> loader.loadClass("com.google.inject.Guice"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThatThrownBy(() -> loader.loadClass(Registry.class.getName()))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void aSubfolderIsOnePluginWithItsLibraries() throws IOException {
    jar()
        .plugin(
            "public String name() { return getClass().getResource(\"/data\") == null ? \"alone\" : \"joined\"; }")
        .write(folder.resolve("third/plugin.jar"));
    jar().file("data", new byte[1]).write(folder.resolve("third/library.jar"));
    assertThat(Registry.load(List.of(folder)).plugins()).map(LoadedPlugin::name).contains("joined");
  }

  @Test
  void twoThirdPartiesThatShareANameClash() throws IOException {
    jar().plugin(offering("rmse")).write(folder.resolve("third.jar"));
    jar().plugin(offering("rmse").replace("third", "fourth")).write(folder.resolve("fourth.jar"));

    assertRefused("'rmse'", "third.jar", "fourth.jar");
  }

  @Test
  void aThirdPartyKeepsANameThatTheStandardPluginUses() throws IOException {
    jar().plugin(offering("rmse")).write(folder.resolve("third.jar"));
    Registry registry = Registry.load(List.of(folder));

    assertThat(List.of("rmse", "third:rmse", "standard:rmse", "standard:bounded"))
        .map(name -> registry.pluginOf(registry.component(Kind.METRIC, name).orElseThrow()).name())
        .containsExactly("third", "third", "standard", "standard");
    assertThat(registry.component(Kind.METRIC, "third:bounded")).isEmpty();
    assertThat(registry.overlay().synonyms().test("rmse", "third:rmse")).isTrue();
    assertThat(registry.overlay().synonyms().test("rmse", "standard:rmse")).isFalse();
    assertThat(registry.names(Kind.METRIC)).containsSequence("rmse", "standard:rmse");
  }

  @Test
  void onlyTheAmbiguousNameIsNotedAndDefaultsStayOurs() throws IOException {
    jar()
        .plugin(
            NAMED
                + "static class F implements org.rafda.api.filter.Filter { public org.rafda.api.filter.Analysis"
                + " analysis(org.rafda.api.filter.Ensemble e, java.util.random.RandomGenerator r) { return null; } }"
                + "public List<Component> components() { return List.of(Component.of(Kind.FILTER, \"enkf\", \"\", F.class)); }")
        .write(folder.resolve("third.jar"));
    Registry registry = Registry.load(List.of(folder));

    assertThat(resolveFilter(registry, "{type: rafda}")).containsExactly("standard:enkf");
    assertThat(resolveFilter(registry, "{type: rafda, filter: third:enkf}"))
        .containsExactly("third:enkf");
    assertThat(
            resolveFilter(registry, "{type: rafda, filter: {type: standard:enkf, centre: false}}"))
        .containsExactly("standard:enkf");
    assertThat(resolveFilter(registry, "{type: rafda, filter: enkf}"))
        .satisfiesExactly(
            name -> assertThat(name).isEqualTo("enkf"),
            note -> assertThat(note).contains("learner.filter", "'third'", "standard:enkf"));
  }

  /** Returns the filter's name once a learner has been resolved and written, then the warnings. */
  private static List<String> resolveFilter(Registry registry, String learner) {
    Mistakes mistakes = new Mistakes();
    Node resolved =
        new Resolver(registry, mistakes)
            .resolve(
                YamlReader.read(learner, "study", mistakes),
                "learner",
                new Shape.Part(Kind.LEARNER))
            .map(Resolved::node)
            .orElseThrow();
    Node name =
        YamlReader.read(YamlWriter.write(resolved), "stored", mistakes)
            .find("filter.type")
            .orElseThrow();
    return Stream.concat(Stream.of(((Scalar) name).text()), mistakes.warnings().stream()).toList();
  }

  @Test
  void aSharedFormatNameReadsBothPluginsFiles() throws IOException {
    jar()
        .plugin(
            NAMED
                + "public List<Format> formats() { return List.of(new Format(\"tanh\", in -> {"
                + " String text = in.text(\"theirs\"); return new Stored() { public String format() { return text; } }; })); }")
        .write(folder.resolve("third.jar"));
    Format format = Registry.load(List.of(folder)).format("tanh").orElseThrow();
    ArrayReader theirs = mock(ArrayReader.class);
    when(theirs.text("theirs")).thenReturn("read by them");
    ArrayReader ours = mock(ArrayReader.class);
    when(ours.text("theirs")).thenThrow(new InvalidInputException("absent"));
    when(ours.matrix("W_in")).thenReturn(new double[1][1]);
    when(ours.vector("b_in", 1)).thenReturn(new double[1]);

    assertThat(format.reader().apply(theirs).format()).isEqualTo("read by them");
    assertThat(format.reader().apply(ours).format()).isEqualTo("tanh");
  }

  @Test
  void twoCopiesOfAPluginClash() throws IOException {
    Files.copy(jar().plugin(NAMED).write(folder.resolve("old.jar")), folder.resolve("new.jar"));
    assertRefused("the name 'third'", "old.jar", "new.jar");
  }

  @Test
  void everyUnusableJarIsNamed() throws IOException {
    jar().file("data", new byte[1]).write(folder.resolve("library.jar"));
    Files.writeString(folder.resolve("broken.jar"), "half a download");
    assertRefused("library.jar holds no plugin", "broken.jar cannot be read as a jar");
  }

  @Test
  void aJarThatStatesANewerApiIsRefused() throws IOException {
    jar()
        .file(
            "META-INF/MANIFEST.MF",
            "Manifest-Version: 1.0\nRafda-Api-Version: 1.999.0\n".getBytes(UTF_8))
        .write(folder.resolve("future.jar"));
    assertRefused("future.jar was built for a newer API, 1.999");
  }

  @Test
  void aJarThatUsesANewerApiWithoutSayingSoIsRefused() throws IOException {
    jar()
        .source("Novel", "package org.rafda.api; public class Novel {}")
        .plugin(
            NAMED
                + "public List<Format> formats() { new org.rafda.api.Novel(); return List.of(); }")
        .write(folder.resolve("future.jar"));
    assertRefused("future.jar", "newer API", "org.rafda.api.Novel");
  }

  @Test
  void aJarForANewerJavaIsRefused() throws IOException {
    byte[] header = {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE, 0, 0, 1, 0, 0, 1};
    jar()
        .file("META-INF/services/" + Plugin.class.getName(), "Third".getBytes(UTF_8))
        .file("Third.class", header)
        .write(folder.resolve("future.jar"));
    assertRefused("future.jar was built for a newer Java");
  }

  @Test
  void aPluginThatThrowsOnLoadingIsNamed() throws IOException {
    jar()
        .plugin(NAMED + "static { if (true) throw new IllegalStateException(\"no licence\"); }")
        .write(folder.resolve("third.jar"));
    assertRefused("third.jar failed", "no licence");
  }

  @Test
  void aPluginThatThrowsWhileListingIsNamed() throws IOException {
    jar().plugin(offering("Not Valid")).write(folder.resolve("third.jar"));
    assertRefused("third.jar", "'Not Valid' is not lower-case");
  }

  @Test
  void aLaterFailureIsTracedToItsJar() throws IOException {
    Path jar =
        jar()
            .plugin(NAMED + "public String toString() { return List.<String>of().get(0); }")
            .write(folder.resolve("third.jar"));
    Plugin plugin = Registry.load(List.of(folder)).plugins().get(1).parts().get(0);
    assertThat(PluginFailure.culprit(catchThrowable(plugin::toString))).contains(jar.toString());
    assertThat(PluginFailure.culprit(new IllegalStateException())).isEmpty();
  }

  @Test
  void aMissingFolderIsRefused() {
    assertThatThrownBy(() -> Registry.load(List.of(folder.resolve("typo"))))
        .hasMessageEndingWith("typo: no such plugin folder");
  }

  @Test
  void theApiVersionIsTheProjects() {
    assertThat(System.getProperty("rafda.version")).startsWith(ApiVersion.CURRENT + ".");
  }
}
