package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.List;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;

/** Turns a text that has a line for each variable into one that has a line for each time. */
final class Transposition {
  private Transposition() {}

  static String of(Lines lines, Delimiter delimiter, Delimiter joining, Notes notes) {
    List<List<String>> variables = new ArrayList<>();
    int longest = 0;
    for (int i = 0; i < lines.size(); i++) {
      variables.add(delimiter.split(lines.text(i)));
      longest = Math.max(longest, Cells.filledWidth(variables.get(i)));
      Limits.checkTable(longest, variables.size(), notes);
    }
    List<List<String>> kept = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      List<String> cells = variables.get(i);
      String line = lines.line(i).quoted();
      if (cells.stream().filter(Cells::isValue).limit(2).count() < 2
          || (2 * cells.size() < longest && !Cells.isValue(cells.get(1)))) {
        if (Cells.filledWidth(cells) > 0) {
          notes.warn(line + " is not a series of values, and is left out.");
        }
      } else {
        if (cells.size() < longest) {
          notes.warn(
              "%s has %s cells where others have %s; its last values are taken as missing."
                  .formatted(line, cells.size(), longest));
        }
        kept.add(cells);
      }
    }
    StringBuilder text = new StringBuilder();
    for (int time = 0; time < longest; time++) {
      int at = time;
      text.append(
              joining.join(
                  kept.stream().map(cells -> at < cells.size() ? cells.get(at) : "").toList()))
          .append('\n');
    }
    return text.toString();
  }
}
