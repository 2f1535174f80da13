package org.rafda.engine.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;

class ResolverTest {
  enum Stage {
    FORECAST,
    AFTER_ANALYSIS
  }

  record Span(
      @Setting(help = "Start", defaultValue = "0") long from,
      @Setting(help = "End", defaultValue = "9") long to) {
    Span {
      if (to < from) {
        throw new InvalidInputException("it ends before it starts");
      }
    }
  }

  record Sample(
      @Setting(help = "Members", min = 2) int members,
      @Setting(help = "Penalty", defaultValue = "4e-5", above = 0, max = 1) double modelNoise,
      @Setting(help = "Whether", defaultValue = "false") boolean rotate,
      @Setting(help = "When", defaultValue = "forecast") Stage stage,
      @Setting(help = "Leads", defaultValue = "[1, 2]", min = 0) List<Double> leads,
      @Setting(help = "Name") Optional<String> label,
      @Setting(help = "Rows", defaultValue = "{}") Span span) {}

  private final Mistakes mistakes = new Mistakes();
  private final Resolver resolver = new Resolver(Registry.of(), mistakes);

  private <T extends Record> Optional<T> bind(String text, Class<T> type) {
    return new Assembly(Registry.of(), Mapping.empty(Origin.NONE), mistakes)
        .bind(YamlReader.read(text, "s.yaml", mistakes), "x", type);
  }

  private Optional<Sample> bind(String text) {
    return bind(text, Sample.class);
  }

  record Rates(
      @Setting(help = "Rates", defaultValue = "{a: 1}", min = 0) Map<String, Double> rates) {}

  private Optional<Rates> rates(String text) {
    return bind(text, Rates.class);
  }

  @Test
  void aMapKeepsItsOrderAndChecksEachValue() {
    assertThat(rates("rates: {z: 2, gone: null, b: 1e1}").orElseThrow().rates())
        .containsExactly(Map.entry("z", 2.0), Map.entry("b", 10.0));
    assertThat(rates("").orElseThrow().rates()).isEqualTo(Map.of("a", 1.0));
    assertThat(rates("rates: {a: -1, b: max(1, c), d=2}")).isEmpty();
    assertThat(rates("rates: 3")).isEmpty();
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageContaining("x.rates.a: expected a number of at least 0, not '-1'")
        .hasMessageContaining("'c)' has no value; between braces a comma ends a value")
        .hasMessageContaining("write 'd: 2', not 'd=2'")
        .hasMessageContaining("x.rates: expected names, each with a number");
  }

  @Test
  void aPlaceInAValueIsShownAsAColumnOfTheFile() {
    String text = "terms:\n  a: 1 + q\n  bb: '1 + q'\n  c: 1\n    + q\n";
    Objections objections = mistakes.at(YamlReader.read(text, "s.yaml", mistakes), "x");
    List.of("a", "bb", "c").forEach(key -> objections.add("terms." + key, 5, "no q"));
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageContaining("s.yaml:2: x.terms.a: column 10: no q")
        .hasMessageContaining("s.yaml:3: x.terms.bb: column 12: no q")
        .hasMessageContaining("s.yaml:4: x.terms.c: column 5 of the value: no q");
  }

  @Test
  void fillsInDefaults() {
    assertThat(bind("members: 1e3\nrotate: null"))
        .contains(
            new Sample(
                1000,
                4e-5,
                false,
                Stage.FORECAST,
                List.of(1.0, 2.0),
                Optional.empty(),
                new Span(0, 9)));
  }

  @Test
  void readsEachScalarByItsSettingsType() {
    assertThat(
            bind(
                "{members: 010, model-noise: 1, rotate: yes, stage: after-analysis, leads: 3, label: no, span: {to: 9007199254740993}}"))
        .contains(
            new Sample(
                10,
                1,
                true,
                Stage.AFTER_ANALYSIS,
                List.of(3.0),
                Optional.of("no"),
                new Span(0, 9007199254740993L)));
  }

  @Test
  void equalSettingsResolveToEqualText() {
    Shape shape = new Shape.Group(Sample.class);
    Node first =
        resolver
            .resolve(YamlReader.read("{model-noise: 0.50, members: 1e2}", "a", mistakes), "", shape)
            .orElseThrow()
            .node();
    String text =
        "{members: 100, model-noise: 0.5, rotate: false, stage: forecast, leads: [1, 2], span: {from: 0, to: 9}}";
    assertThat(YamlWriter.inline(first)).isEqualTo(text);
    assertThat(resolver.resolve(first, "", shape).map(Resolved::node)).contains(first);
  }

  @Test
  void reportsEveryMistakeInTheOrderOfItsLine() {
    assertThat(bind("members: 1\nrotate: maybe\nmodel_noise: 1\nstage: forcast\nleads: [1, -2]"))
        .isEmpty();
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessage(
            """
            5 mistakes in the settings:
              s.yaml:1: x.members: expected a whole number of at least 2, not '1'
              s.yaml:2: x.rotate: expected true or false, not 'maybe'
              s.yaml:3: x: unknown key 'model_noise'; did you mean 'model-noise'? \
            Allowed: members, model-noise, rotate, stage, leads, label, span
              s.yaml:4: x.stage: unknown value 'forcast'; did you mean 'forecast'? \
            Allowed: forecast, after-analysis
              s.yaml:5: x.leads.2: expected a number of at least 0, not '-2'""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                               | x.members: missing; give a whole number of at least 2
          members: 2.5                     | not '2.5'
          members: 3e9                     | which is too large
          members: [2]                     | not a list
          members: 1,000                   | write a decimal point, and no commas
          {members: 2, model-noise: 0}     | a number above 0 and at most 1
          {members: 2, model-noise: .nan}  | not '.nan'
          {members: 2, leads: 1e999}       | which is too large
          {members: 2, model-noise: }      | but there is no value
          {members: 2, leads: 0,5}         | '5' stands alone after a comma
          {members:2}                      | write 'members: 2'
          {members: 2, span: 3}            | a mapping with the keys from, to
          {members: 2, span: {from: 10}}   | s.yaml:1: x.span: it ends before it starts
          {members: 2, zzz: 1}             | unknown key 'zzz'. Allowed
          """)
  void refuses(String text, String words) {
    assertThat(bind(text)).isEmpty();
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining(words);
  }

  @Test
  void aMistakeMetTwiceFailsTwiceButIsToldOnce() {
    assertThat(bind("members: 0")).isEmpty();
    assertThat(bind("members: 0")).isEmpty();
    assertThatThrownBy(mistakes::throwIfAny).hasMessageStartingWith("s.yaml:1: x.members");
  }
}
