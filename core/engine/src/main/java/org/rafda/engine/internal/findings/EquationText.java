package org.rafda.engine.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Equations;

/** Respells equations for other programs, word by word. */
public final class EquationText {
  private static final String NAME = "(?:`(?:[^`]|``)*`|[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+)";

  /** A number, a function, a name with any lag, or an operator that is spelt otherwise. */
  private static final Pattern WORD =
      Pattern.compile(
          "(\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)|(\\w+)(?=\\()|(" + NAME + "(?:\\[-?\\d+])?)|[*^]");

  /** A line: what makes it a derivative or a next value, the name, and the right side. */
  private static final Pattern LINE =
      Pattern.compile("(d(?=" + NAME + "/dt = )|next |)(" + NAME + ")(?:/dt)? = (.*)");

  private static final String EXPONENT =
      "\\^(\\((?:[^()]|\\([^()]*\\))*\\)|\\\\mathrm\\{[^}]*}|[\\w.]+)";

  private EquationText() {}

  /**
   * Returns a block of settings in which each fitted number is an unknown, with its value as the
   * guess.
   */
  public static String yaml(Equations equations) {
    if (equations.terms().stream().anyMatch(term -> term.variable().isEmpty())) {
      throw new InvalidInputException(
          "these equations were typed, so the settings of their fit have the block already");
    }
    String all = String.join(" ", equations.lines());
    String stem =
        Stream.iterate("k", prefix -> prefix + "k")
            .filter(prefix -> !Pattern.compile("\\b" + prefix + "\\d").matcher(all).find())
            .findFirst()
            .orElseThrow();
    List<String> unknowns = new ArrayList<>();
    Function<Double, String> unknown =
        value -> {
          unknowns.add("    %s%s: %s\n".formatted(stem, unknowns.size() + 1, value));
          return stem + unknowns.size();
        };
    Function<MatchResult, String> freed =
        word ->
            word.group(1) != null && word.group().contains(".")
                ? unknown.apply(Double.valueOf(word.group()))
                : word.group();
    StringBuilder laws = new StringBuilder();
    for (MatchResult line : lines(equations)) {
      String side =
          side(equations, line, term -> unknown.apply(term.value()) + respell(factor(term), freed));
      laws.append("    %s: %s\n".formatted(quoted(plain(line.group(2))), quoted(side)));
    }
    return "model:\n  type: equations\n"
        + (equations.lines().get(0).startsWith("next ") ? "  discrete: true\n" : "")
        + (unknowns.isEmpty() ? "" : "  unknowns:\n" + String.join("", unknowns))
        + "  equations:\n"
        + laws;
  }

  /** Returns the lines with right sides that SymPy parses, to all their digits. */
  public static String sympy(Equations equations) {
    StringBuilder text = new StringBuilder();
    for (MatchResult line : lines(equations)) {
      String side = side(equations, line, term -> term.value() + factor(term)).replace("+ -", "- ");
      text.append(line.group(), 0, line.start(3)).append(respell(side, EquationText::sympy) + "\n");
    }
    return text.toString();
  }

  /** SymPy has its own meanings for names such as I, S and gamma. */
  private static String sympy(MatchResult word) {
    String text = word.group();
    if (word.group(3) != null && !text.matches("[a-z]\\d*")) {
      return "Symbol('%s')".formatted(plain(text).replaceAll("['\\\\]", "\\\\$0"));
    }
    return switch (text) {
      case "^" -> "**";
      case "abs", "min", "max", "mod" -> Character.toUpperCase(text.charAt(0)) + text.substring(1);
      case "step" -> "Lambda(u, Heaviside(u, 1))";
      case "log10" -> "Lambda(u, log(u, 10))";
      default -> text;
    };
  }

  /** Returns an {@code align*} environment. */
  public static String latex(Equations equations) {
    StringJoiner text = new StringJoiner(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n");
    for (MatchResult line : lines(equations)) {
      String left =
          line.group(1).equals("d")
              ? "  \\frac{d%s}{dt}"
              : line.group(1).isEmpty() ? "  %s" : "  {%s}_{n+1}";
      String right = respell(line.group(3), EquationText::latex).replaceAll(EXPONENT, "^{$1}");
      text.add(left.formatted(respell(line.group(2), EquationText::latex)) + " &= " + right);
    }
    return text.toString();
  }

  private static String latex(MatchResult word) {
    String text = word.group();
    if (word.group(1) != null) {
      return text.replaceFirst("[eE]\\+?(-?)0*(\\d+)", "\\\\times 10^{$1$2}");
    } else if (word.group(2) != null) {
      return "\\operatorname{" + text + "}";
    } else if (word.group(3) == null) {
      return text.equals("*") ? "\\," : text;
    }
    return text.matches("[a-zA-Z]\\d*")
        ? text.replaceFirst("\\d+", "_{$0}")
        : "\\mathrm{%s}"
            .formatted(plain(text).replaceAll("[\\\\^~]", " ").replaceAll("[ #$%&_{}]", "\\\\$0"));
  }

  /** Returns a line's right side: the sum of its terms if it has any, and else as it stands. */
  private static String side(
      Equations equations, MatchResult line, Function<Equations.Term, String> spelling) {
    return equations.terms().stream()
        .filter(term -> term.variable().equals(plain(line.group(2))))
        .map(spelling)
        .reduce((a, b) -> a + " + " + b)
        .orElse(line.group(3));
  }

  private static List<MatchResult> lines(Equations equations) {
    return equations.lines().stream().map(EquationText::split).toList();
  }

  private static MatchResult split(String line) {
    Matcher matcher = LINE.matcher(line);
    if (!matcher.matches()) {
      throw new InvalidInputException(
          "only equations such as dx/dt = ... can be respelt, and not " + line);
    }
    return matcher;
  }

  private static String factor(Equations.Term term) {
    return ("*" + term.term()).replaceFirst("^\\*1(?=/|$)", "");
  }

  private static String respell(String text, Function<MatchResult, String> rule) {
    return WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(rule.apply(word)));
  }

  private static String plain(String name) {
    return name.replaceFirst("^`(.*)`", "$1").replace("``", "`");
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
