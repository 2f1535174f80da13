package org.rafda.statespace.expression;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The operators and functions of the language, each with its value and its Java source. */
public enum Operator {
  ADD("#a + #b", (a, b) -> a + b),
  SUBTRACT("#a - #b", (a, b) -> a - b),
  MULTIPLY("#a * #b", (a, b) -> a * b),
  DIVIDE("#a / #b", (a, b) -> a / b),
  POWER("Math.pow(#a, #b)", Math::pow),
  NEGATE("-#a", a -> -a),
  SIN("Math.sin(#a)", Math::sin),
  COS("Math.cos(#a)", Math::cos),
  TAN("Math.tan(#a)", Math::tan),
  ASIN("Math.asin(#a)", Math::asin),
  ACOS("Math.acos(#a)", Math::acos),
  ATAN("Math.atan(#a)", Math::atan),
  ATAN2("Math.atan2(#a, #b)", Math::atan2),
  SINH("Math.sinh(#a)", Math::sinh),
  COSH("Math.cosh(#a)", Math::cosh),
  TANH("Math.tanh(#a)", Math::tanh),
  EXP("Math.exp(#a)", Math::exp),
  LOG("Math.log(#a)", (double a) -> Math.log(a)),
  LOG10("Math.log10(#a)", Math::log10),
  SQRT("Math.sqrt(#a)", Math::sqrt),
  ABS("Math.abs(#a)", (double a) -> Math.abs(a)),
  SIGN("Math.signum(#a)", (double a) -> Math.signum(a)),
  STEP("Math.min(1.0, Math.signum(#a) + 1.0)", a -> Math.min(1, Math.signum(a) + 1)),
  FLOOR("Math.floor(#a)", Math::floor),
  MOD("#a - #b * Math.floor(#a / #b)", (a, b) -> a - b * Math.floor(a / b)),
  MIN("Math.min(#a, #b)", (a, b) -> Math.min(a, b)),
  MAX("Math.max(#a, #b)", (a, b) -> Math.max(a, b)),
  SMOOTH(RandomSignals.class.getName() + ".smooth(#a, #b)", RandomSignals::smooth),
  STEPS(RandomSignals.class.getName() + ".steps(#a, #b)", RandomSignals::steps);

  private final String source;
  private final int arity;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final DoubleBinaryOperator value;

  Operator(String source, DoubleUnaryOperator value) {
    this(source, (a, b) -> value.applyAsDouble(a));
  }

  Operator(String source, DoubleBinaryOperator value) {
    this.source = source;
    this.arity = source.contains("#b") ? 2 : 1;
    this.value = value;
  }

  /** Returns those that are called by name. {@link RandomSignals} applies the last two. */
  static List<Operator> functions() {
    return List.copyOf(EnumSet.range(SIN, MAX));
  }

  static Optional<Operator> function(String name) {
    return functions().stream().filter(function -> function.spelling().equals(name)).findAny();
  }

  String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  int arity() {
    return arity;
  }

  /** Writes its value at each point. One that has a single argument ignores the second. */
  void apply(double[] a, double[] b, double[] result) {
    if (this == MULTIPLY) { // Most operations are, and cost far less than a call through the field.
      for (int p = 0; p < result.length; p++) {
        result[p] = a[p] * b[p];
      }
    } else {
      Arrays.setAll(result, p -> value.applyAsDouble(a[p], b[p]));
    }
  }

  /** Returns Java source that applies it to local variables. */
  String source(String a, String b) {
    return source.replace("#a", a).replace("#b", b);
  }

  /** Applies it. Arithmetic on numbers is done at once, and needless zeros and ones are dropped. */
  public Expression of(Expression... arguments) {
    return of(List.of(arguments));
  }

  Expression of(List<Expression> arguments) {
    if (arguments.size() != arity) {
      throw new IllegalArgumentException(spelling() + " cannot take " + arguments);
    }
    Expression a = arguments.get(0);
    Expression b = arguments.get(arity - 1);
    if (a instanceof Expression.Constant x && b instanceof Expression.Constant y) {
      double result = value.applyAsDouble(x.value(), y.value());
      return Double.isFinite(result) ? Expression.of(result) : new Operation(this, arguments);
    }
    return shortened(a, b).orElseGet(() -> new Operation(this, arguments));
  }

  private Optional<Expression> shortened(Expression a, Expression b) {
    return switch (this) {
      case ADD ->
          when(a.is(0), b).or(() -> when(b.is(0), a)).or(() -> withoutMinus(b).map(a::minus));
      case SUBTRACT ->
          a.is(0)
              ? Optional.of(b.negated())
              : when(b.is(0), a).or(() -> withoutMinus(b).map(a::plus));
      case MULTIPLY ->
          a.is(-1)
              ? Optional.of(b.negated())
              : when(a.is(0) || b.is(1), a).or(() -> when(b.is(0) || a.is(1), b));
      case DIVIDE -> when(a.is(0) || b.is(1), a);
      case POWER -> when(b.is(1), a).or(() -> when(b.is(0), Expression.of(1)));
      case NEGATE -> withoutMinus(a);
      default -> Optional.empty();
    };
  }

  private static Optional<Expression> when(boolean applies, Expression result) {
    return applies ? Optional.of(result) : Optional.empty();
  }

  /** Returns the negative of a term that starts with a minus sign, so that none prints as "+ -". */
  private static Optional<Expression> withoutMinus(Expression term) {
    if (!(term instanceof Operation operation)) {
      return term instanceof Expression.Constant number && number.value() < 0
          ? Optional.of(term.negated())
          : Optional.empty();
    }
    Expression first = term.arguments().get(0);
    return switch (operation.operator()) {
      case NEGATE -> Optional.of(first);
      case MULTIPLY, DIVIDE ->
          withoutMinus(first).map(rest -> operation.operator().of(rest, term.arguments().get(1)));
      default -> Optional.empty();
    };
  }
}
