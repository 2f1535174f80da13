package org.rafda.cli.internal.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that override what the reader decides about a data file. */
final class DataOptions {
  @Spec CommandSpec self = CommandSpec.create();

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "The state columns, by name or by number from 1, or a range such as 3:6.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--inputs",
      paramLabel = "A,B",
      description =
          "Columns that are given and never forecast. A forecast takes them from the rows after its origin.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--periodic",
      paramLabel = "NAME=360",
      description = "A column that wraps, such as a direction, and its period. May be repeated.")
  List<String> periodic = new ArrayList<>();

  @Option(
      names = "--positive",
      paramLabel = "A,B",
      description = "Columns that cannot be negative, even if noise has made some values so.")
  List<String> positive = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "VALUE",
      description =
          "A value that means missing, such as -99.99; COLUMN=VALUE for one column. May be repeated.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The time column, or those of year,month,day,..., or none.")
  @Nullable String time;

  @Option(
      names = "--trial",
      paramLabel = "COLUMN",
      description = "The column that tells trajectories apart, or none.")
  @Nullable String trial;

  @Option(
      names = "--interval",
      paramLabel = "DT",
      description = "The time between rows. Uneven rows are then taken as even.")
  @Nullable String interval;

  @Option(
      names = "--gaps",
      paramLabel = "missing|break|keep",
      description =
          "Make every gap in time missing rows, or the end of a trajectory; or keep each row at its own time, replicates too.")
  @Nullable String gaps;

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, blanks or one character.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set, such as windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--header",
      paramLabel = "LINE",
      description = "The line with the column names, or none.")
  @Nullable String header;

  @Option(names = "--skip", paramLabel = "LINES", description = "Lines to ignore at the top.")
  @Nullable String skip;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year.")
  @Nullable String dates;

  @Option(
      names = "--variable",
      paramLabel = "A,B",
      description = "The arrays to take from a file, or the sheet of a workbook.")
  @Nullable String variable;

  @Option(
      names = "--time-axis",
      paramLabel = "rows|columns",
      description = "Whether each row of a matrix is one time, or each column.")
  @Nullable String timeAxis;

  @Option(
      names = "--layout",
      paramLabel = "long|years|rows",
      description =
          "A line for each time and variable; for each year of months; or for each variable. The default is columns: a line for each time.")
  @Nullable String layout;

  @Option(
      names = "--grid",
      paramLabel = "64|32x48",
      description =
          "The columns are the points of a grid, with the last axis running fastest; or none.")
  @Nullable String grid;

  @Option(
      names = "--wrap",
      arity = "0..1",
      paramLabel = "x|y",
      preprocessor = BareWrap.class,
      description =
          "The grid is periodic: along every axis, or along the one named. Alone, it makes the columns a ring.")
  @Nullable String wrap;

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
    for (OptionSpec option : self.options()) {
      Object value = option.getValue();
      if (value != null && !value.equals(List.of())) {
        given.put(
            option.longestName().substring(2),
            value instanceof List<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString());
      }
    }
    return given;
  }
}
