package org.rafda.statespace.expression;

import java.math.BigDecimal;
import java.util.StringJoiner;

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

  private record Piece(String text, Binding binding) {}

  private Printer() {}

  static String print(Expression tree) {
    return piece(tree).text();
  }

  private static Piece piece(Expression tree) {
    if (tree instanceof Expression.Constant number) {
      return new Piece(digits(number.value()), number.value() < 0 ? Binding.SIGN : Binding.ATOM);
    } else if (tree instanceof Expression.Name name) {
      return new Piece(Token.spell(name.name()), Binding.ATOM);
    } else if (tree instanceof Operation operation) {
      return switch (operation.operator()) {
        case ADD -> infix(tree, " + ", Binding.SUM, Binding.PRODUCT);
        case SUBTRACT -> infix(tree, " - ", Binding.SUM, Binding.PRODUCT);
        case MULTIPLY -> infix(tree, "*", Binding.PRODUCT, Binding.POWER);
        case DIVIDE -> infix(tree, "/", Binding.PRODUCT, Binding.POWER);
        case POWER ->
            new Piece(
                operand(tree, 0, Binding.ATOM) + "^" + operand(tree, 1, Binding.POWER),
                Binding.POWER);
        case NEGATE -> new Piece("-" + operand(tree, 0, Binding.POWER), Binding.SIGN);
        default -> call(operation.operator().spelling(), tree);
      };
    }
    return call(Expression.Learned.NAME, tree);
  }

  private static Piece infix(Expression tree, String symbol, Binding own, Binding right) {
    return new Piece(operand(tree, 0, own) + symbol + operand(tree, 1, right), own);
  }

  private static String operand(Expression tree, int index, Binding needed) {
    Piece piece = piece(tree.arguments().get(index));
    return piece.binding().compareTo(needed) < 0 ? "(" + piece.text() + ")" : piece.text();
  }

  private static Piece call(String function, Expression tree) {
    StringJoiner text = new StringJoiner(", ", function + "(", ")");
    tree.arguments().forEach(argument -> text.add(print(argument)));
    return new Piece(text.toString(), Binding.ATOM);
  }

  private static String digits(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
    return digits.scale() <= 0 && Math.abs(value) < 1e15
        ? digits.toPlainString()
        : digits.toString().replace('E', 'e');
  }
}
