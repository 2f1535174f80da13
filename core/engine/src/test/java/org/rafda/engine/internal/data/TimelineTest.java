package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;

class TimelineTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      t,x / 0,5 / 0.1,3 / 0.2,4 / 0.4,1                            => x: 5, 3, 4, NaN, 1 => 0.1 =>
      t,x / 0,5 / 0.1,3 / 0.2,4 / 0.4,1                            => x: 5, 3, 4; 1 => 0.1 => gaps=break
      t,x / 0,5 / 0.1,3 / 0.2,4 / 90,1                             => x: 5, 3, 4; 1 => 0.1 =>
      t,x / 0,5 / 2,3 / 4,4                                        => x: 5, NaN, 3, NaN, 4 => 1 => interval=1
      t,x / 0,5 / 1,3 / 2,4 / 0,1 / 1,2                            => x: 5, 3, 4; 1, 2 => 1 =>
      t,x / 0,5 / , / 1,3                                          => x: 5, 3 => 1 =>
      t,x / 0,5 / 2,3                                              => t,x: 0 5, 2 3 => 1 => time=none
      T,x / 20,5 / 23,3 / 21,4                                     => T,x: 20 5, 23 3, 21 4 => 1 =>
      0 5 / 0.5 3 / 1 4 / 1.5 1                                    => c2: 5, 3, 4, 1 => 0.5 =>
      ,x / 1,5 / 2,3                                               => x: 5, 3 => 0.2 => interval=0.2
      ,Time (s),x / 1,0,5 / 2,2,3 / 3,4,4 / 4,6,1                  => x: 5, 3, 4, 1 => 2 =>
      k,t,x / 7,0,5 / 7,1,3 / 7,2,4 / 9,0,1 / 9,1,2                => x: 5, 3, 4; 1, 2 => 1 =>
      n,month,x / 1,5,5 / 2,5,3 / 3,5,4 / 4,6,1                    => x: 5, 3, 4, 1 => 1 =>
      run,x / 1,5 / 1,3 / 2,4 / 2,1                                => x: 5, 3; 4, 1 => 1 =>
      t,site,x / 0,a,5 / 0,b,3 / 1,a,4 / 1,b,1                     => x: 5, 4; 3, 1 => 1 => trial=site
      d,x / 2024-01-31,5 / 2024-02-29,3 / 2024-03-31,4 / 2024-05-31,1 => x: 5, 3, 4, NaN, 1 => 1 =>
      d,x / 2024-01-03,5 / 2024-01-02,3 / 2024-01-01,4             => x: 4, 3, 5 => 1 =>
      d,x / 30/01/2024,5 / 31/01/2024,3 / 01/02/2024,4             => x: 5, 3, 4 => 1 =>
      d,x / 01/02/2024,5 / 01/04/2024,3                            => x: 5, 3 => 2 => dates=mdy
      d,x / 31 Dec 2023,5 / 7 Jan 2024,3                           => x: 5, 3 => 7 =>
      d,x / 2023Q4,5 / 2024Q1,3                                    => x: 5, 3 => 3 =>
      date,x / 20240130,5 / 20240131,3 / 20240201,4                => x: 5, 3, 4 => 1 =>
      d,x / 2024-03-31T01:00+01:00,5 / 2024-03-31T03:00+02:00,3    => x: 5, 3 => 1 =>
      when x / 2024-01-01 23:50 5 / 2024-01-02 00:00 3             => x: 5, 3 => 10 =>
      d,x / 11:59:58 PM,5 / 12:00:00 AM,3                          => x: 5, 3 => 2 =>
      YR MON x / 1999 11 5 / 1999 12 3 / 2000 1 4                  => x: 5, 3, 4 => 1 =>
      Year,Month,x / 1999,Dec,5 / 2000,Jan,3                       => x: 5, 3 => 1 =>
      x,Month,Day / 5,5,30 / 3,5,31 / 4,6,1                        => x: 5, 3, 4 => 1 =>
      1999 11 1999.87 5 / 1999 12 1999.96 3 / 2000 1 2000.04 4 / 2000 2 2000.12 1 => c4: 5, 3, 4, 1 => 1 =>
      t,x / 0,5 / 1,3 / 2,4 / 1,3 / 2,4 / 3,1                      => x: 5, 3, 4, 1 => 1 =>
      t,x / 0,5 / 1,3 / 2,4 / 0,5 / 1,2                            => x: 5, 3, 4; 5, 2 => 1 =>
      t x / 0 5 / 1 3 / run again now / t x / 1 3.5 / 2 4          => x: 5, 3, 4 => 1 =>
      mouse,day,x / 7,0,5 / 7,1,3 / 9,1,4 / 9,2,1                  => x: 5, 3; 4, 1 => 1 =>
      d,x / 2023-11-05 00:30,5 / 2023-11-05 01:00,3 / 2023-11-05 01:30,4 / 2023-11-05 01:00,1 / 2023-11-05 01:30,2 => x: 5, 3, 4, 1, 2 => 30 =>
      a,b,x / 1999,12,5 / 2000,2,3                                 => x: 5, 3 => 2 => time=a,b
      """)
  void findsTheTime(String text, String expected, double interval, @Nullable String options) {
    DataFile file = Samples.read(text, options);
    assertThat(Samples.show(file)).isEqualTo(expected);
    assertThat(file.interval()).isEqualTo(interval);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      t,x / 0,5 / 1,3 / 1,4 / 2,1                      => line 4, column 1 (t): the time is the same
      t,x / 0,5 / 1,3 / 2,4 / 4,1 / 3,1 / 5,2          => line 6, column 1 (t): the time goes backwards
      t,x / 0,5 / 1,3 / ,4 / 3,1                       => line 4, column 1 (t): the time is missing
      t,k,x / 0,a,5 / 0,b,3 / 1,a,4 / 1,b,1            => Give --layout long if column 2 (k)
      d,x / 2023-07-05 01:00,5 / 2023-07-05 02:00,3 / 2023-07-05 02:00,4 => line 4, column 1 (d): the time is the same
      d,x / 01/02/2024,5 / 01/03/2024,3                => line 2, column 1 (d): '01/02/2024' is ambiguous
      d,x / 2023-02-27,5 / 2023-02-28,3 / 2023-02-29,4 => line 4, column 1 (d): '2023-02-29' is not a date
      """)
  void refuses(String text, String message) {
    assertThatThrownBy(() -> Samples.read(text, null)).hasMessageContaining(message);
  }

  @Property(seed = "11", tries = 100)
  void stepsThatVaryKeepTheirTimes(@ForAll long seed) {
    Random random = new Random(seed);
    int kind = random.nextInt(4);
    double[] times = new double[40 + random.nextInt(200)];
    for (int i = 1; i < times.length; i++) {
      times[i] =
          switch (kind) {
            case 0 -> times[i - 1] + 0.07 + 0.06 * random.nextDouble();
            case 1 -> times[i - 1] + 0.001 - 0.02 * Math.log(random.nextDouble());
            case 2 -> 0.1 * i + 0.03 * (random.nextDouble() - 0.5);
            default -> times[i - 1] + 7 + random.nextInt(7);
          };
    }
    String text = timed(times);

    Series series = Samples.read(text, null).series().get(0);

    assertThat(series.isEven()).isFalse();
    assertThat(IntStream.range(0, series.rows()).mapToDouble(series::time).toArray())
        .isEqualTo(times);
    Series even =
        Samples.read(text, "interval=" + times[times.length - 1] / (times.length - 1))
            .series()
            .get(0);
    assertThat(even.isEven()).isTrue();
    assertThat(even.rows()).isEqualTo(times.length);
  }

  @Property(seed = "12", tries = 200)
  void roundedTimesAreEven(@ForAll long seed) {
    Random random = new Random(seed);
    double ticks = 2.2 + 20 * Math.pow(random.nextDouble(), 2);
    double start = 1000 * random.nextDouble();
    double[] times =
        IntStream.range(0, 30 + random.nextInt(300))
            .mapToDouble(i -> Math.rint(start + i * ticks) / 1000)
            .toArray();

    DataFile file = Samples.read(timed(times), null);

    assertThat(file.isEven()).isTrue();
    assertThat(file.series().stream().map(Series::rows)).containsExactly(times.length);
    assertThat(file.interval()).isCloseTo(ticks / 1000, withinPercentage(2));
  }

  private static String timed(double[] times) {
    return Arrays.stream(times)
        .mapToObj(t -> t + "," + Math.sin(1e3 * t))
        .collect(Collectors.joining("\n", "t,x\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      t,x / -0.5,5 / -0.4,3 / -0.3,4                               => 0 =>
      x / 5 / 3                                                    => 2 => interval=0.5
      ,x / 0,5 / 1,3                                               => 0.8 => interval=0.2
      d,x / 2023-12-31,5 / 2024-01-31,3 / 2024-02-29,4             => 2024-05-31 =>
      Year,Month,x / 1999,11,5 / 1999,12,3                         => 2000-03-01 =>
      d,x / 2024-02-26,5 / 2024-02-27,3                            => 2024-03-01 =>
      d,x / 2024-03-31T01:00+01:00,5 / 2024-03-31T03:00+02:00,3    => 2024-03-31T06:00:00+02:00 =>
      date,x / 202001012300,5 / 202001012330,3                     => 2020-01-02T01:00:00 =>
      d,x / 0:59.50,5 / 0:59.75,3                                  => 00:01:00.5 =>
      d,x / 0 days 23:00:00,5 / 1 days 00:00:00,3                  => 1 days 03:00:00 =>
      x,Month,Day / 5,5,30 / 3,5,31                                => 06-03 =>
      """)
  void labelsTheTimeThreeStepsOn(String text, String expected, @Nullable String options) {
    DataFile file = Samples.read(text, options);
    assertThat(file.time(file.rows(), 3 * file.interval()).text()).isEqualTo(expected);
  }

  @Test
  void weekendsAreNotGapsInDataFromWorkingDays() {
    String text =
        LocalDate.of(2024, 1, 1)
            .datesUntil(LocalDate.of(2024, 2, 1))
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .map(day -> day + "," + day.getDayOfMonth() % 3)
            .collect(Collectors.joining("\n"));
    assertThat(Samples.rows(Samples.read(text, null).series().get(0))).hasNumberOfRows(23);
  }

  @Test
  void smoothGrowthIsStateAndRoundedTimesAreNot() {
    String growth =
        IntStream.range(0, 200)
            .mapToObj(i -> Math.pow(1.001, i) + " " + i % 3)
            .collect(Collectors.joining("\n"));
    String times =
        IntStream.range(0, 200)
            .mapToObj(i -> Math.rint(i * 100 / 30.0) / 100 + " " + i % 3)
            .collect(Collectors.joining("\n"));
    assertThat(Samples.read(growth, null).names()).containsExactly("c1", "c2");
    assertThat(Samples.read(times, null).names()).containsExactly("c2");
  }

  @Test
  void rowRangesCountDataRowsAndNotGaps() {
    DataFile file = Samples.read("t,x / 0,5 / 1,3 / 3,4 / 4,1 / 5,2", null);
    assertThat(file.series(RowRange.parse("2:3")).get(0).column(0))
        .containsExactly(3, Double.NaN, 4);
    assertThat(Samples.rows(file.series(RowRange.parse("3:")).get(0))).hasNumberOfRows(3);
    assertThatThrownBy(() -> file.series(RowRange.parse("1:6")))
        .hasMessageContaining("5 data rows");
  }

  @Property(seed = "6", tries = 200)
  void droppedRowsNeverMoveTheOthers(@ForAll long seed) {
    Random random = new Random(seed);
    double interval = (1 + random.nextInt(50)) / 100.0;
    int[] kept = IntStream.range(0, 200).filter(i -> i == 0 || random.nextInt(5) > 0).toArray();
    String text =
        Arrays.stream(kept)
            .mapToObj(i -> (float) (7 + i * interval) + " " + Math.sin(i))
            .collect(Collectors.joining("\n"));

    DataFile file = Samples.read(text, null);

    assertThat(file.interval()).isEqualTo(interval);
    assertThat(file.positions().stream().mapToInt(DataFile.Position::row).toArray())
        .isEqualTo(kept);
    double[][] rows = Samples.rows(file.series().get(0));
    for (int i = 0; i < rows.length; i++) {
      assertThat(rows[i])
          .containsExactly(Arrays.binarySearch(kept, i) >= 0 ? Math.sin(i) : Double.NaN);
    }
  }

  @Test
  void aLaterFileIsCountedInTheUnitOfTheFirst(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "d,x\n2024-01-01 00:00,5\n2024-01-01 01:15,3\n2024-01-01 03:00,4\n2024-01-01 04:00,1");

    DataFile later =
        new DataReader(ReadOptions.NONE, Registry.load(List.of()).dataFormats())
            .read(
                List.of(file),
                Optional.of(
                    new ExpectedColumns(List.of("x"), 2, "the model", "minute", 1, Metadata.NONE)),
                rows -> true)
            .get(0);

    assertThat(later.series().get(0).time(2)).isEqualTo(180);
    assertThat(later.time(4, 30).text()).isEqualTo("2024-01-01T04:30:00");
  }
}
