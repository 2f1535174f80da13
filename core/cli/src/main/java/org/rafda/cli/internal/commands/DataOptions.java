package org.rafda.cli.internal.commands;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options that override what the reader decides about a file: too many for a synopsis. */
@Command(sortOptions = false, abbreviateSynopsis = true)
final class DataOptions {
  /** Each one's name, what its value looks like, and its help. */
  private static final String OPTIONS =
      """
      --columns    A,B                 The state columns, by name or by number from 1, or a range such as 3:6.
      --inputs     A,B                 Columns that are given and never forecast. A forecast takes them from the rows after its origin.
      --periodic   NAME=360            A column that wraps, such as a direction, and its period. May be repeated.
      --positive   A,B                 Columns that cannot be negative, even if noise has made some values so.
      --missing    VALUE               A value that means missing, such as -99.99; COLUMN=VALUE for one column. May be repeated.
      --time       COLUMN              The time column, or those of year,month,day,..., or none.
      --trial      COLUMN              The column that tells trajectories apart, or none.
      --interval   DT                  The time between rows. Uneven rows are then taken as even.
      --gaps       missing|break|keep  Make every gap in time missing rows, or the end of a trajectory; or keep each row at its own time, replicates too.
      --delimiter  NAME                comma, semicolon, tab, blanks or one character.
      --decimal    point|comma         The decimal mark.
      --encoding   NAME                The character set, such as windows-1251.
      --header     LINE                The line with the column names, or none.
      --skip       LINES               Lines to ignore at the top.
      --dates      dmy|mdy|ymd         The order of day, month and year.
      --variable   A,B                 The arrays to take from a file, or the sheet of a workbook.
      --time-axis  rows|columns        Whether each row of a matrix is one time, or each column.
      --layout     long|years|rows     A line for each time and variable; for each year of months; or for each variable. The default is columns: a line for each time.
      --grid       64|32x48            The columns are the points of a grid, with the last axis running fastest; or none.
      --wrap       x|y                 The grid is periodic: along every axis, or along the one named. Alone, it makes the columns a ring.
      """;

  private static final Set<String> REPEATED =
      Set.of("--columns", "--inputs", "--periodic", "--positive", "--missing");

  private final List<OptionSpec> options = OPTIONS.lines().map(DataOptions::option).toList();

  private static OptionSpec option(String line) {
    String[] cells = line.split(" +", 3);
    OptionSpec.Builder option =
        OptionSpec.builder(cells[0])
            .paramLabel(cells[1])
            .description(cells[2])
            .type(REPEATED.contains(cells[0]) ? List.class : String.class);
    return (cells[0].equals("--wrap") ? option.arity("0..1").preprocessor(new BareWrap()) : option)
        .build();
  }

  @Spec
  void addTo(CommandSpec mixin) {
    options.forEach(mixin::addOption);
  }

  /** Keeps a file that follows a bare {@code --wrap} from being taken for its value. */
  static final class BareWrap implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The library chose the type.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (!"=".equals(info.get("separator"))
          && (args.isEmpty() || !args.peek().matches("x|y|true|false"))) {
        args.push("true");
      }
      return false;
    }
  }

  /** Returns those that were given, under their names without the dashes. */
  Map<String, String> options() {
    Map<String, String> given = new HashMap<>();
    for (OptionSpec option : options) {
      if (!option.stringValues().isEmpty()) {
        given.put(option.longestName().substring(2), String.join(",", option.stringValues()));
      }
    }
    return given;
  }
}
