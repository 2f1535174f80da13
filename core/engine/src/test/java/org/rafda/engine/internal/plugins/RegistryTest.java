package org.rafda.engine.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;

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
    ClassLoader loader = plugins.get(1).plugin().getClass().getClassLoader();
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
  void aClashOfComponentsNamesBothSides() throws IOException {
    jar().plugin(offering("forecast-time")).write(folder.resolve("third.jar"));
    assertRefused("'forecast-time'", "plugin 'standard'", "third.jar");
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
    Plugin plugin = Registry.load(List.of(folder)).plugins().get(1).plugin();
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
    assertThat(ApiVersion.parse(System.getProperty("rafda.version"))).contains(ApiVersion.CURRENT);
  }
}
