package org.rafda.engine.internal.study.truth;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.rafda.api.Series;
import org.rafda.api.model.Fold;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.model.Encoding;
import org.rafda.engine.internal.model.FitSettings;
import org.rafda.engine.internal.model.Measurements;

/** The {@code data} block, which names measured series in place of a system. */
public record DataSettings(
    @Setting(help = "The data file, or several with the same columns") Optional<List<String>> file,
    @Setting(help = "Where relative file names start; by default the study file's folder")
        Optional<String> folder,
    @Setting(help = "The data rows to use, as FROM:TO from 1") Optional<String> rows,
    @Setting(
            help =
                "The end of each trajectory that is forecast: a fraction below 1, or a number of rows",
            defaultValue = "0.2",
            above = 0)
        double heldOut,
    @Setting(
            help =
                "Consecutive parts of the held-out rows, which realisations take in turn, training on all rows before",
            defaultValue = "1",
            min = 1,
            max = 1e4)
        int folds,
    @Setting(
            help =
                "Centre and scale each column by its training rows; scores are then in those units",
            defaultValue = "false")
        boolean standardise,
    @Setting(help = "Steps ahead that matter, for a learner that tunes itself", min = 1)
        Optional<Integer> horizon,
    @Setting(help = "The columns to learn, by name or by number from 1")
        Optional<List<String>> columns,
    @Setting(help = "The columns that are given and never forecast") Optional<List<String>> inputs,
    @Setting(help = "Values that mean missing; COLUMN=VALUE is for one column")
        Optional<List<String>> missing,
    @Setting(help = "The time column, or the year, month and day columns, or none")
        Optional<List<String>> time,
    @Setting(help = "The column that tells trajectories apart, or none") Optional<String> trial,
    @Setting(help = "The sampling interval, in the unit of the time column", above = 0)
        Optional<Double> interval,
    @Setting(help = "What a gap in time becomes: missing or break") Optional<String> gaps,
    @Setting(help = "One character, or comma, semicolon, tab or blanks") Optional<String> delimiter,
    @Setting(help = "The decimal mark: point or comma") Optional<String> decimal,
    @Setting(help = "The character set of a text file") Optional<String> encoding,
    @Setting(help = "The line that holds the column names, or none") Optional<String> header,
    @Setting(help = "Lines to ignore at the top", min = 0) Optional<Integer> skip,
    @Setting(help = "The order within dates: dmy, mdy or ymd") Optional<String> dates,
    @Setting(help = "The arrays to take from a file, or the sheet of a workbook")
        Optional<List<String>> variable,
    @Setting(help = "Whether time runs along a matrix's rows or columns") Optional<String> timeAxis,
    @Setting(
            help =
                "What a line holds: one time (columns), one value (long), a year of months (years) or one variable (rows)")
        Optional<String> layout,
    @Setting(help = "The grid on which the columns lie, such as 64 or 32x48")
        Optional<List<String>> grid,
    @Setting(help = "Whether the grid is periodic: true, false, or only along x or y")
        Optional<String> wrap,
    @Setting(
            help =
                "The columns that wrap, each with its period, as in angle=360; their cosines and sines are scored")
        Optional<List<String>> periodic,
    @Setting(help = "The columns whose forecasts cannot be negative")
        Optional<List<String>> positive,
    @Setting(help = "Whether to discount isolated spikes, or keep them, as is the default here")
        Optional<FitSettings.Treatment> outliers) {
  public static final String FILE = "file";
  public static final String ROWS = "rows";
  public static final String FOLDER = "folder";

  /**
   * Returns what is said of the columns. Stored studies kept their outliers, so that is the
   * default.
   */
  Encoding.Choices choices() {
    ReadOptions options =
        ReadOptions.NONE
            .withList(ReadOption.PERIODIC, periodic.orElse(List.of()))
            .withList(ReadOption.POSITIVE, positive.orElse(List.of()));
    boolean keepsOutliers = !outliers.equals(Optional.of(FitSettings.Treatment.DISCOUNT));
    return new Encoding.Choices(options, standardise, keepsOutliers, Measurements.FEWEST_VALUES);
  }

  /**
   * Returns a realisation's fold. The held-out end of each trajectory is divided into consecutive
   * folds, which realisations take in turn: each trains on all the rows before its fold.
   */
  Fold fold(List<Series> trajectories, int realisation) {
    int fold = (realisation - 1) % folds;
    IntUnaryOperator rows = k -> trajectories.get(k).rows();
    return Fold.of(
        trajectories, rows.andThen(n -> start(n, fold)), rows.andThen(n -> start(n, fold + 1)));
  }

  private int start(int rows, int fold) {
    long held = Math.min(rows, Math.round(heldOut < 1 ? heldOut * rows : heldOut));
    return (int) (rows - held + held * fold / folds);
  }
}
