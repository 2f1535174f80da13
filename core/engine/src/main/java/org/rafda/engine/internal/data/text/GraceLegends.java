package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The column names among the {@code @} lines of a Grace file, such as GROMACS's .xvg. */
final class GraceLegends {
  private final List<String> legends = new ArrayList<>();
  private String across = "";
  private String up = "";
  private int last;

  /** A header may start with {@code @timestamp}, but a directive's first word ends at a blank. */
  static boolean isDirective(String line) {
    return line.charAt(0) == '@' && line.matches("@(\\s|[A-Za-z]+ ).*");
  }

  void read(String directive, int number) {
    int opening = directive.indexOf('"');
    if (opening > 0 && directive.endsWith("\"")) {
      String key = directive.substring(1, opening).replaceAll("\\s", "");
      String quoted = directive.substring(opening);
      across = key.equals("xaxislabel") ? quoted : across;
      up = key.equals("yaxislabel") ? quoted : up;
      if (key.equals("s" + legends.size() + "legend")) {
        legends.add(quoted);
        last = number;
      }
      last = last == 0 ? number : last;
    }
  }

  /** The names as one line, if there are any. */
  Optional<Lines.Line> header() {
    String names = across + " " + (legends.isEmpty() ? up : String.join(" ", legends));
    return across.isEmpty() ? Optional.empty() : Optional.of(new Lines.Line(last, names));
  }
}
