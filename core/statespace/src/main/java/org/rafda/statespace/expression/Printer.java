package org.rafda.statespace.expression;

import java.math.BigDecimal;
import java.util.List;

/** Writes a tree as text, with only the brackets that keep its structure. */
final class Printer {
  /** How tightly a piece of text holds together, loosest first. */
  private enum Binding {
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  private final StringBuilder text = new StringBuilder();

  private Printer() {}

  static String print(Expression tree) {
    Printer printer = new Printer();
    printer.write(tree, Binding.SUM);
    return printer.text.toString();
  }

  private void write(Expression tree, Binding needed) {
    boolean bracketed = binding(tree).compareTo(needed) < 0;
    text.append(bracketed ? "(" : "");
    if (tree instanceof Expression.Constant constant) {
      text.append(number(constant.value()));
    } else if (tree instanceof Expression.Name name) {
      text.append(Token.spell(name.name()));
    } else if (tree instanceof Operation operation) {
      operation(operation.operator(), tree.arguments());
    } else {
      call(Expression.Learned.NAME, tree.arguments());
    }
    text.append(bracketed ? ")" : "");
  }

  private void operation(Operator operator, List<Expression> arguments) {
    switch (operator) {
      case ADD -> infix(arguments, Binding.SUM, " + ", Binding.PRODUCT);
      case SUBTRACT -> infix(arguments, Binding.SUM, " - ", Binding.PRODUCT);
      case MULTIPLY -> infix(arguments, Binding.PRODUCT, "*", Binding.POWER);
      case DIVIDE -> infix(arguments, Binding.PRODUCT, "/", Binding.POWER);
      case POWER -> infix(arguments, Binding.ATOM, "^", Binding.POWER);
      case NEGATE -> {
        text.append('-');
        write(arguments.get(0), Binding.POWER);
      }
      default -> call(operator.spelling(), arguments);
    }
  }

  private void infix(List<Expression> operands, Binding left, String symbol, Binding right) {
    write(operands.get(0), left);
    text.append(symbol);
    write(operands.get(1), right);
  }

  private void call(String function, List<Expression> arguments) {
    text.append(function).append('(');
    for (int i = 0; i < arguments.size(); i++) {
      text.append(i == 0 ? "" : ", ");
      write(arguments.get(i), Binding.SUM);
    }
    text.append(')');
  }

  private static Binding binding(Expression tree) {
    if (!(tree instanceof Operation operation)) {
      return tree instanceof Expression.Constant number && number.value() < 0
          ? Binding.SIGN
          : Binding.ATOM;
    }
    return switch (operation.operator()) {
      case ADD, SUBTRACT -> Binding.SUM;
      case MULTIPLY, DIVIDE -> Binding.PRODUCT;
      case NEGATE -> Binding.SIGN;
      case POWER -> Binding.POWER;
      default -> Binding.ATOM;
    };
  }

  private static String number(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
    return digits.scale() <= 0 && Math.abs(value) < 1e15
        ? digits.toPlainString()
        : digits.toString().replace('E', 'e');
  }
}
