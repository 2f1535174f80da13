package org.rafda.paper.internal.forms;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Integrator;

/** The model dX(k)/dt = G(X) + ψ(X(k)), with the system's own G and one learned ψ for all sites. */
public record ClosureForm(Settings settings, Optional<DynamicalSystem> system)
    implements ModelForm {
  /** How forecasts are integrated. Training always takes one Euler step an observation. */
  public record Settings(
      @Setting(help = "The scheme that integrates forecasts", defaultValue = "rk4")
          Integrator integrator,
      @Setting(
              help =
                  "The longest step of a forecast, in model time; long runs take it even if observations are closer",
              defaultValue = "0.005",
              min = 1e-7)
          double step) {}

  @Inject
  public ClosureForm {}

  @Override
  public void check(Problem problem, Objections objections) {
    new ResolvedPart(system).check("closure", problem, objections);
  }

  @Override
  public ClosureWiring wire(Problem problem) {
    Tendency resolved = new ResolvedPart(system).tendency();
    return new ClosureWiring(
        resolved, problem.variables(), problem.interval(), settings.integrator(), settings.step());
  }

  @Override
  public boolean hasFixedUnits() {
    return true;
  }
}
