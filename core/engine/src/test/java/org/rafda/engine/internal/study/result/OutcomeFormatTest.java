package org.rafda.engine.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Table;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;

class OutcomeFormatTest {
  @Test
  void keepsEveryReadingAndFinding() throws IOException {
    Axes axes = new Axes("τ", "x", "y", true);
    double[] x = {1, 2};
    CollectedFindings findings = new CollectedFindings();
    findings.add(Curve.reference(axes, "truth", x, new double[] {3, 4}).asPoints());
    findings.add(Curve.of(axes, "", x, x).withBand(new double[] {0, 1}, new double[] {5, 6}));
    findings.add(Field.of(axes, x, new double[] {7, 8, 9}, new double[][] {{1, 2, 3}, {4, 5, 6}}));
    findings.add(new Table("t", List.of("a", "b"), List.of(List.of("1", ""))));
    findings.note("a note");
    findings.warn("a warning");
    List<Reading> readings =
        List.of(
            new Reading("m", OptionalDouble.of(0.5), 1e-300, Reading.OK),
            new Reading("n", OptionalDouble.empty(), 0, "broke"));
    Outcome outcome = new Outcome(Trial.of(3, 4), readings, 1.5, 2.5, findings, false);

    assertThat(OutcomeFormat.decode(OutcomeFormat.encode(outcome)))
        .usingRecursiveComparison()
        .ignoringFields("findings.next")
        .isEqualTo(outcome);
  }
}
