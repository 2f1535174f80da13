package org.rafda.engine.internal.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.gson.Gson;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlReader;

/** Holds the schema to an independent validator. */
class StudySchemaTest {
  private static final Registry REGISTRY = Registry.load(List.of());
  private static final JsonSchemaFactory VALIDATORS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
  private static final JsonSchema SCHEMA = VALIDATORS.getSchema(new StudySchema(REGISTRY).json());

  private static String json(Mapping study) {
    return new Gson().toJson(study.toJava());
  }

  @Test
  void isValidDraftSeven() {
    JsonSchema draft = VALIDATORS.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
    assertThat(draft.validate(new StudySchema(REGISTRY).json(), InputFormat.JSON)).isEmpty();
  }

  @Test
  void hasEveryKeyOfAStudy() {
    assertThat(FileKeys.ofStudy()).map(Key::name).isEqualTo(StudyKeys.ALL);
  }

  @Test
  void acceptsEveryExampleStudy() throws IOException {
    Path examples = Path.of(System.getProperty("rafda.root"), "examples");
    List<Mapping> studies;
    try (Stream<Path> files = Files.walk(examples)) {
      studies =
          files
              .filter(
                  file ->
                      file.toString().endsWith(".yaml")
                          && !file.startsWith(examples.resolve("plugin")))
              .map(file -> YamlReader.read(file, new Mistakes()))
              .filter(
                  study ->
                      study.get(StudyKeys.SYSTEM).or(() -> study.get(StudyKeys.DATA)).isPresent())
              .toList();
    }
    assertThat(studies)
        .isNotEmpty()
        .allSatisfy(study -> assertThat(SCHEMA.validate(json(study), InputFormat.JSON)).isEmpty());
  }

  @Test
  void acceptsABlockWhoseTypeIsGivenElsewhere() {
    assertThat(SCHEMA.validate("methods: {a: {learner: {members: 10}}, b: null}", InputFormat.YAML))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sead: 1",
        "realisations: 0",
        "system: lorenz64",
        "observations: {dt: 0}",
        "learner: {type: ridge, members: 10}",
        "learner: {type: rafda, members: 2.5}",
        "methods: {a: {learner: {type: rafda, filter: {type: etkf, rotate: 3}}}}",
        "methods: {a: {system: lorenz63}}",
        "metrics: [{type: forecast-time, threshold: -1}]",
        "sweep: {seed: 3}"
      })
  void refuses(String study) {
    assertThat(SCHEMA.validate(study, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void everyStandardDefaultIsAllowedByItsOwnSetting() {
    Mistakes mistakes = new Mistakes();
    Resolver resolver = new Resolver(REGISTRY, mistakes);
    for (Kind kind : Kind.values()) {
      for (Component component : REGISTRY.components(kind)) {
        resolver.checkPartial(Node.of(component.name()), kind);
        assertThatCode(mistakes::throwIfAny).as(component.name()).doesNotThrowAnyException();
      }
    }
  }
}
