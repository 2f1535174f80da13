package org.rafda.statespace.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One word of an expression.
 *
 * @param text a number as typed, a name without its quotes, or a symbol in its plain spelling
 * @param column where it starts in the expression, from 1
 */
record Token(Type type, String text, int column) {
  enum Type {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  private static final String PLAIN_NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+";
  private static final Pattern WORD =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+−]?\\d++)?)"
              + "|(?<name>"
              + PLAIN_NAME
              + ")|`(?<quoted>(?:[^`]++|``)*+)`|\\*\\*|[^\\s\\p{Z}]");

  /** Splits text. A character that the language lacks is a symbol, for the parser to refuse. */
  static List<Token> split(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher word = WORD.matcher(text);
    while (word.find()) {
      int column = text.codePointCount(0, word.start()) + 1;
      if (word.group("number") != null) {
        tokens.add(new Token(Type.NUMBER, word.group().replace('−', '-'), column));
      } else if (word.group("name") != null) {
        tokens.add(new Token(Type.NAME, word.group(), column));
      } else if (word.group("quoted") != null) {
        tokens.add(new Token(Type.NAME, word.group("quoted").replace("``", "`"), column));
      } else {
        tokens.add(new Token(Type.SYMBOL, plain(word.group()), column));
      }
    }
    tokens.add(new Token(Type.END, "", text.codePointCount(0, text.length()) + 1));
    return tokens;
  }

  /** Equations pasted from Python or from a paper bring other spellings of the operators. */
  private static String plain(String symbol) {
    return switch (symbol) {
      case "**" -> "^";
      case "−", "–" -> "-";
      case "×", "·", "⋅" -> "*";
      default -> symbol;
    };
  }

  /** Returns a name as an expression must spell it: between backticks, unless it is plain. */
  static String spell(String name) {
    return name.matches(PLAIN_NAME) ? name : "`" + name.replace("`", "``") + "`";
  }

  boolean is(String symbol) {
    return type == Type.SYMBOL && text.equals(symbol);
  }

  /** Returns it as a message shows it. */
  String quoted() {
    return type == Type.END ? "the end" : Suggestions.quote(text);
  }
}
