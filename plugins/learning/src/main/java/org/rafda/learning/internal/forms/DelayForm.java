package org.rafda.learning.internal.forms;

import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.wiring.WindowWiring;

/** A delay embedding, for series that show only part of the state. */
public record DelayForm(
    @Setting(
            help = "The number of past rows that the features see",
            defaultValue = "16",
            min = 1,
            max = 10_000)
        int window,
    @Setting(
            help = "Learn the change from the newest row, not the next row itself",
            defaultValue = "false")
        boolean skip)
    implements ModelForm {
  @Override
  public void check(Problem problem, Objections objections) {
    if (!problem.isEven() && window > 1) {
      objections.add(
          "",
          "the delay form needs evenly spaced rows, and these are not; use direct, skip or local, which can be learned as a vector field");
    }
    if (problem.rows() <= window) {
      objections.add(
          "window",
          "a window of %s needs more rows than that, but there are %s"
              .formatted(window, problem.rows()));
    }
  }

  @Override
  public Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), window, skip);
  }
}
