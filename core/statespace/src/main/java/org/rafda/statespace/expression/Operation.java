package org.rafda.statespace.expression;

import java.util.List;
import java.util.StringJoiner;

/** An operator or a function, applied to its arguments. {@link Operator#of} makes one. */
public final class Operation implements Expression {
  /** How tightly a piece of text holds together, loosest first. */
  private enum Binding {
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  private static final Expression ONE = new Constant(1);
  private static final Expression TWO = new Constant(2);

  private final Operator operator;
  private final List<Expression> arguments;
  private final int hash;

  Operation(Operator operator, List<Expression> arguments) {
    this.operator = operator;
    this.arguments = List.copyOf(arguments);
    this.hash = 31 * arguments.hashCode() + operator.name().hashCode();
  }

  /** Returns what is applied. */
  public Operator operator() {
    return operator;
  }

  @Override
  public List<Expression> arguments() {
    return arguments;
  }

  /** Tells whether it divides by zero, or is arithmetic on numbers that gave no finite result. */
  boolean isUndefined() {
    return (operator == Operator.DIVIDE && arguments.get(1).is(0))
        || arguments.stream().allMatch(Constant.class::isInstance);
  }

  /** Returns its derivative in one of its arguments. */
  Expression partial(int argument) {
    boolean first = argument == 0;
    Expression a = arguments.get(0);
    Expression b = arguments.get(arguments.size() - 1);
    return switch (operator) {
      case ADD -> ONE;
      case SUBTRACT -> first ? ONE : ONE.negated();
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> first ? ONE.over(b) : negated().over(b);
      case POWER -> first ? b.times(a.power(b.minus(ONE))) : times(logarithmOfBase(a));
      case NEGATE -> ONE.negated();
      case SIN -> Operator.COS.of(a);
      case COS -> Operator.SIN.of(a).negated();
      case TAN -> ONE.plus(power(TWO));
      case ASIN -> ONE.over(Operator.SQRT.of(ONE.minus(a.power(TWO))));
      case ACOS -> ONE.negated().over(Operator.SQRT.of(ONE.minus(a.power(TWO))));
      case ATAN -> ONE.over(ONE.plus(a.power(TWO)));
      case ATAN2 -> (first ? b : a.negated()).over(a.power(TWO).plus(b.power(TWO)));
      case SINH -> Operator.COSH.of(a);
      case COSH -> Operator.SINH.of(a);
      case TANH -> ONE.minus(power(TWO));
      case EXP -> this;
      case LOG -> ONE.over(a);
      case LOG10 -> Expression.of(1 / Math.log(10)).over(a);
      case SQRT -> Expression.of(0.5).over(this);
      case ABS -> Operator.SIGN.of(a);
      case SIGN, STEP, FLOOR, STEPS -> Expression.of(0);
      case SMOOTH -> throw new IllegalStateException("a random signal is never differentiated");
      case MOD -> first ? ONE : Operator.FLOOR.of(a.over(b)).negated();
      case MIN -> share(first, Operator.STEP.of(b.minus(a)));
      case MAX -> share(first, Operator.STEP.of(a.minus(b)));
    };
  }

  /** Returns log a, but 0 where a is 0, since 0^b log 0 has the limit 0 and would give NaN. */
  private static Expression logarithmOfBase(Expression a) {
    return Operator.LOG.of(a.plus(ONE.minus(Operator.ABS.of(Operator.SIGN.of(a)))));
  }

  private static Expression share(boolean first, Expression firstIsChosen) {
    return first ? firstIsChosen : ONE.minus(firstIsChosen);
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Operation that
            && hash == that.hash
            && operator == that.operator
            && arguments.equals(that.arguments));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Writes it with only the brackets that keep its structure. */
  @Override
  public String toString() {
    return switch (operator) {
      case ADD -> operand(0, Binding.SUM) + " + " + operand(1, Binding.PRODUCT);
      case SUBTRACT -> operand(0, Binding.SUM) + " - " + operand(1, Binding.PRODUCT);
      case MULTIPLY -> operand(0, Binding.PRODUCT) + "*" + operand(1, Binding.POWER);
      case DIVIDE -> operand(0, Binding.PRODUCT) + "/" + operand(1, Binding.POWER);
      case POWER -> operand(0, Binding.ATOM) + "^" + operand(1, Binding.POWER);
      case NEGATE -> "-" + operand(0, Binding.POWER);
      default -> call(operator.spelling(), arguments);
    };
  }

  private String operand(int index, Binding needed) {
    String text = arguments.get(index).toString();
    return bindingOf(arguments.get(index)).compareTo(needed) < 0 ? "(" + text + ")" : text;
  }

  private static Binding bindingOf(Expression tree) {
    if (!(tree instanceof Operation operation)) {
      return tree.valueOr(0) < 0 ? Binding.SIGN : Binding.ATOM;
    }
    return switch (operation.operator) {
      case ADD, SUBTRACT -> Binding.SUM;
      case MULTIPLY, DIVIDE -> Binding.PRODUCT;
      case NEGATE -> Binding.SIGN;
      case POWER -> Binding.POWER;
      default -> Binding.ATOM;
    };
  }

  static String call(String function, List<Expression> arguments) {
    StringJoiner text = new StringJoiner(", ", function + "(", ")");
    arguments.forEach(argument -> text.add(argument.toString()));
    return text.toString();
  }
}
