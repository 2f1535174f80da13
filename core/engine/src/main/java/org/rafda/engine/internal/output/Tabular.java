package org.rafda.engine.internal.output;

import java.util.List;
import java.util.function.Consumer;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.internal.data.table.Label;

/** Results that are laid out line by line, and may be made only as they are written. */
public interface Tabular {
  /** Takes the cells of each line in turn, and then its end. */
  interface Lines {
    /** Adds a cell, which is empty for NaN. */
    void add(double value);

    /** Adds a time or a trial. */
    void add(Label label);

    /** Ends the line. */
    void end();

    /** Adds a whole number, such as a row's. */
    default void add(int count) {
      add(new Label(Integer.toString(count), count));
    }

    /** Adds a cell of text, which has no number. */
    default void add(String text) {
      add(new Label(text, Double.NaN));
    }

    /** Adds a whole line of text. */
    default void addLine(List<String> cells) {
      cells.forEach(this::add);
      end();
    }

    /** Adds a cell for each value. */
    default void add(double[] values) {
      for (double value : values) {
        add(value);
      }
    }
  }

  /** Returns the table of the lines that {@code body} gives. */
  static Tabular of(List<String> header, Consumer<Lines> body) {
    record Plain(List<String> header, Consumer<Lines> body) implements Tabular {
      @Override
      public void write(Lines lines) {
        body.accept(lines);
      }
    }
    return new Plain(header, body);
  }

  /** Returns the names of the columns. */
  List<String> header();

  /** Gives every line. */
  void write(Lines lines);

  /** Returns the same numbers as arrays; none if these would be just the columns. */
  default List<DataArray> arrays(DataWriter.Layout layout) {
    return List.of();
  }
}
