package org.rafda.statespace.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Parses one expression by recursive descent. It goes on after a mistake, to find the others.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name ["[" integer "]"] | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  static final int MOST_NESTING = 50;
  static final int MOST_TOKENS = 4_000;

  /** Stands for a part that has a mistake. It is no number, so that no arithmetic is done on it. */
  private static final Expression MISTAKEN = new Expression.Name("?");

  private final List<Token> tokens;
  private final EquationReader reader;
  private final Optional<RandomSignals> signals;
  private final String key;
  private int position;
  private int nesting;
  private int lastMistake = -1;
  private boolean abandoned;

  /** Takes the reader that says what may be used, and that is told of mistakes under the key. */
  Parser(String key, String text, EquationReader reader, Optional<RandomSignals> signals) {
    this.key = key;
    this.tokens = Token.split(text);
    this.reader = reader;
    this.signals = signals;
  }

  /** Returns the tree, or nothing once the mistakes are reported. */
  Optional<Expression> parse() {
    if (tokens.size() - 1 > MOST_TOKENS) {
      String reason = "an expression has at most " + MOST_TOKENS + " numbers, names and symbols";
      abandon(tokens.get(MOST_TOKENS), reason);
    }
    Expression tree = sum();
    while (next().type() != Token.Type.END) {
      skipStray();
    }
    return lastMistake < 0 ? Optional.of(tree) : Optional.empty();
  }

  private Expression sum() {
    Expression sum = product();
    while (next().is("+") || next().is("-")) {
      Token sign = take();
      sum = apply(sign, sign.is("+") ? Operator.ADD : Operator.SUBTRACT, List.of(sum, product()));
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    while (next().is("*") || next().is("/") || startsAtom(next())) {
      Token sign = next();
      if (startsAtom(sign)) {
        refuse(sign, "an operator is missing before " + sign.quoted() + "; write * to multiply");
      } else {
        take();
      }
      Operator operator = sign.is("/") ? Operator.DIVIDE : Operator.MULTIPLY;
      product = apply(sign, operator, List.of(product, signed()));
    }
    return product;
  }

  private Expression signed() {
    if (nesting > MOST_NESTING) {
      abandon(next(), "brackets, signs and powers nest at most " + MOST_NESTING + " deep");
      return MISTAKEN;
    }
    nesting++;
    Expression result;
    if (next().is("+") || next().is("-")) {
      result = take().is("-") ? signed().negated() : signed();
    } else {
      result = atom();
      if (next().is("^")) {
        result = apply(take(), Operator.POWER, List.of(result, signed()));
      }
    }
    nesting--;
    return result;
  }

  private Expression atom() {
    if (!startsAtom(next())) {
      return refuse(next(), "expected a number, a name or '(', not " + next().quoted());
    }
    Token token = take();
    if (token.type() == Token.Type.NUMBER) {
      double value = Double.parseDouble(token.text());
      return Double.isFinite(value)
          ? Expression.of(value)
          : refuse(token, token.quoted() + " is too large a number");
    } else if (token.is("(")) {
      Expression inner = sum();
      close(token);
      return inner;
    }
    Set<String> names = reader.meanings.keySet();
    boolean function =
        Operator.function(token.text()).isPresent() || token.text().equals(Expression.Learned.NAME);
    if (next().is("(") && (function || !names.contains(token.text()))) {
      return call(token);
    } else if (names.contains(token.text())) {
      return reader.ring.isPresent() && next().is("[")
          ? neighbour(token)
          : Expression.of(token.text());
    } else if (token.text().equals("pi") || token.text().equals("π")) {
      return Expression.of(Math.PI);
    }
    String bare = token.quoted() + " is a function; put its argument in brackets";
    return refuse(token, function ? bare : Suggestions.unknown("name", token.text(), names));
  }

  private Expression neighbour(Token name) {
    Token bracket = take();
    StringBuilder offset = new StringBuilder();
    while (!next().is("]") && next().type() != Token.Type.END) {
      offset.append(take().text()).append(' ');
    }
    return take().is("]") && offset.toString().matches("([-+] )?\\d{1,6} ")
        ? new Ring.Neighbour(name.text(), Integer.parseInt(offset.toString().replace(" ", "")))
            .tree()
        : refuse(bracket, "give a neighbour as a whole number of sites on, as in x[1] or x[-2]");
  }

  private Expression call(Token name) {
    Token bracket = take();
    List<Expression> arguments = new ArrayList<>(List.of(sum()));
    while (next().is(",")) {
      take();
      arguments.add(sum());
    }
    close(bracket);
    if (name.text().equals(Expression.Learned.NAME)) {
      Expression call = new Expression.Learned(arguments);
      return reader.objectionToLearned(call).map(reason -> refuse(name, reason)).orElse(call);
    }
    return function(name, arguments);
  }

  private Expression function(Token name, List<Expression> arguments) {
    String text = name.text();
    Optional<Operator> plain = Operator.function(text);
    int arity = plain.map(Operator::arity).orElse(RandomSignals.ARITIES.getOrDefault(text, 0));
    if (arity == 0) {
      List<String> known =
          new ArrayList<>(Operator.functions().stream().map(Operator::spelling).toList());
      signals.ifPresent(allowed -> known.addAll(new TreeSet<>(RandomSignals.ARITIES.keySet())));
      return refuse(name, Suggestions.unknown("function", text, known));
    } else if (plain.isEmpty() && signals.isEmpty()) {
      return refuse(name, text + "(...) is random, and belongs in the inputs of a system");
    } else if (arity != arguments.size()) {
      String wanted = arity == 1 ? "one argument" : "two arguments";
      return refuse(name, text + " takes " + wanted + ", not " + arguments.size());
    } else if (plain.isPresent()) {
      return apply(name, plain.get(), arguments);
    } else if (arity == 1
        && arguments.get(0) instanceof Expression.Constant scale
        && scale.value() <= 0) {
      return refuse(name, "the time scale of " + text + " must be above 0, not " + scale);
    }
    return signals.orElseThrow().call(text, arguments);
  }

  private Expression apply(Token at, Operator operator, List<Expression> arguments) {
    Expression result = operator.of(arguments);
    if (operator == Operator.DIVIDE && arguments.get(1).is(0)) {
      return refuse(at, "this divides by zero");
    }
    return result instanceof Operation operation && operation.isUndefined()
        ? refuse(at, result + " is not a finite number")
        : result;
  }

  private void close(Token bracket) {
    while (!next().is(")") && next().type() != Token.Type.END) {
      skipStray();
    }
    if (!take().is(")")) {
      refuse(bracket, "this '(' is never closed");
    }
  }

  /** Refuses a symbol that cannot stand where it does, and checks what follows it. */
  private void skipStray() {
    Token stray = take();
    refuse(
        stray,
        switch (stray.text()) {
          case ")" -> "this ')' closes nothing";
          case "," -> "a comma only separates a function's arguments; write a decimal point";
          case "=" -> "'=' has no meaning here; give only the right-hand side";
          case "[", "]" ->
              "only round brackets can be used, but for a neighbour such as x[1] where there are sites";
          case "{", "}" -> "only round brackets can be used";
          case "²", "³" -> "write a power with ^";
          default -> stray.quoted() + " has no meaning in an expression";
        });
    while (next().type() == Token.Type.SYMBOL && !next().is("(") && !next().is(")")) {
      take();
    }
    if (startsAtom(next())) {
      sum();
    }
  }

  private static boolean startsAtom(Token token) {
    return token.type() == Token.Type.NUMBER || token.type() == Token.Type.NAME || token.is("(");
  }

  private Token next() {
    return tokens.get(position);
  }

  private Token take() {
    Token token = next();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  /** A symbol can be refused twice over, as no operand and then as no operator; once will do. */
  private Expression refuse(Token at, String reason) {
    if (!abandoned && (at.column() != lastMistake || at.type() == Token.Type.NAME)) {
      reader.mistakes.add(objections -> objections.add(key, at.column(), reason));
      lastMistake = at.column();
    }
    return MISTAKEN;
  }

  private void abandon(Token at, String reason) {
    refuse(at, reason);
    abandoned = true;
    position = tokens.size() - 1;
  }
}
