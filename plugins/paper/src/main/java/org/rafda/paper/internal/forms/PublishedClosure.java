package org.rafda.paper.internal.forms;

import jakarta.inject.Inject;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;

/**
 * A polynomial closure from the literature, fitted to two-scale Lorenz-96 with K = 8, J = 32, F =
 * 20, h = 1 and b = c = 10. It ignores the training data.
 */
public abstract sealed class PublishedClosure implements Learner {
  /** The quartic of Wilks (2005). */
  public static final class Wilks extends PublishedClosure {
    @Inject
    public Wilks(ModelForm form) {
      super(form, 0.262, 1.45, -0.0121, -0.00713, 0.000296);
    }
  }

  /** The cubic of Arnold, Moroz and Palmer (2013). */
  public static final class Arnold extends PublishedClosure {
    @Inject
    public Arnold(ModelForm form) {
      super(form, 0.341, 1.3, -0.0136, -0.00235);
    }
  }

  private static final String WRONG_FORM =
      "a polynomial closure needs the closure form; add model: closure";

  private final ModelForm form;
  private final PolynomialFunction drag;

  private PublishedClosure(ModelForm form, double... coefficients) {
    this.form = form;
    this.drag = new PolynomialFunction(coefficients);
  }

  @Override
  public final void check(Problem problem, Objections objections) {
    if (!(form instanceof ClosureForm)) {
      objections.add("", WRONG_FORM);
    }
  }

  @Override
  public final boolean needsRows() {
    return false;
  }

  @Override
  public final Surrogate learn(Training training) {
    if (form instanceof ClosureForm closure) {
      return new PolynomialClosure(closure.wire(training.problem()), drag);
    }
    throw new InvalidInputException(WRONG_FORM);
  }
}
