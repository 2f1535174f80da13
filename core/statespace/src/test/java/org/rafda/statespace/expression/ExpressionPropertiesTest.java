package org.rafda.statespace.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExpressionPropertiesTest {
  private static final List<String> NAMES = List.of("x", "y", "a `b");
  private static final double[] NUMBERS = {0, 1, -1, 2, 3, -0.5, 1e-9, 7.25e20};
  private static final List<String> WORDS =
      List.of(
          "x",
          "y",
          "x",
          "1",
          "0",
          "2.5",
          "1e308",
          "+",
          "-",
          "*",
          "/",
          "^",
          "(",
          ")",
          "(",
          ")",
          ",",
          " ",
          "sin(",
          "max(",
          "learned(",
          "`",
          "\"",
          ";",
          ".",
          "e",
          "\n",
          "é",
          "😀",
          "//");

  private static Expression tree(SplittableRandom random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return random.nextInt(3) == 0
          ? Expression.of(NUMBERS[random.nextInt(NUMBERS.length)])
          : Expression.of(NAMES.get(random.nextInt(NAMES.size())));
    }
    Operator[] all = EnumSet.range(Operator.ADD, Operator.MAX).toArray(Operator[]::new);
    Operator operator = all[random.nextInt(random.nextBoolean() ? 6 : all.length)];
    return operator.of(
        Stream.generate(() -> tree(random, depth - 1)).limit(operator.arity()).toList());
  }

  private static EquationReader reader() {
    EquationReader reader = new EquationReader();
    reader.allow(NAMES, "a variable");
    reader.allowLearned(true);
    return reader;
  }

  private static List<String> mistakes(EquationReader reader) {
    List<String> mistakes = new ArrayList<>();
    reader.report((key, reason) -> mistakes.add(reason));
    return mistakes;
  }

  @Test
  void printedTreesParseBack() {
    for (long seed = 0; seed < 1000; seed++) {
      Expression tree = tree(new SplittableRandom(seed), 5);
      EquationReader reader = reader();
      Expression read = reader.read("e", tree.toString());
      if (reader.isSound()) {
        assertThat(read).isEqualTo(tree);
      } else {
        assertThat(mistakes(reader)).allMatch(line -> line.matches(".*(by zero|finite number)"));
      }
    }
  }

  @Test
  void anyTextIsReadOrRefusedAtAColumn() {
    for (long seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          random
              .ints(random.nextInt(12), 0, WORDS.size())
              .mapToObj(WORDS::get)
              .collect(Collectors.joining());
      EquationReader reader = reader();
      Expression read = reader.read("e", text);
      assertThat(reader().read("e", read.toString())).isEqualTo(read);
      for (String mistake : mistakes(reader)) {
        assertThat(Integer.parseInt(mistake.split(" ", 3)[1])).isBetween(1, text.length() + 1);
        assertThat(mistake).doesNotContain("\n");
      }
    }
  }

  /** Forty trees make a program of several methods, which hand values to each other. */
  @Test
  void compiledCodeAgreesWithArithmeticOnTheTree() {
    for (long seed = 0; seed < 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Expression> trees = Stream.generate(() -> tree(random, 4)).limit(40).toList();
      double[][] in = new double[3][];
      Arrays.setAll(in, name -> random.doubles(5, 0.1, 0.9).toArray());
      double[][] out = new double[trees.size()][5];
      BatchFunction.compile(trees, NAMES).evaluate(in, out);
      int compared = 0;
      for (int p = 0; p < 5; p++) {
        Map<String, Expression> point =
            Map.of(
                "x",
                Expression.of(in[0][p]),
                "y",
                Expression.of(in[1][p]),
                "a `b",
                Expression.of(in[2][p]));
        for (int e = 0; e < trees.size(); e++) {
          if (trees.get(e).substitute(point) instanceof Expression.Constant exact
              && Double.isFinite(out[e][p])) {
            assertThat(out[e][p]).isCloseTo(exact.value(), within(1e-9 * Math.abs(exact.value())));
            compared++;
          }
        }
      }
      assertThat(compared).isGreaterThan(100);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Operator.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SMOOTH", "STEPS"})
  void derivativesMatchCentralDifferences(Operator operator) {
    List<Expression> inner = List.of(reader().read("e", "x*y"), reader().read("e", "y - x/3"));
    Expression tree = operator.of(inner.subList(0, operator.arity()));
    BatchFunction function =
        BatchFunction.compile(List.of(tree, tree.derivative("x"), tree.derivative("y")), NAMES);
    double h = 1e-6;
    for (double x : new double[] {0.3, 0.95}) {
      double[][] in = {{x, x + h, x - h, x, x}, {0.7, 0.7, 0.7, 0.7 + h, 0.7 - h}};
      double[][] out = new double[3][5];
      function.evaluate(in, out);
      assertThat(out[1][0]).isCloseTo((out[0][1] - out[0][2]) / (2 * h), within(1e-7));
      assertThat(out[2][0]).isCloseTo((out[0][3] - out[0][4]) / (2 * h), within(1e-7));
    }
  }

  @Test
  void aProgramTooLongToCompileGivesTheBitsOfItsCompiledParts() {
    List<String> names = IntStream.range(0, 60).mapToObj(i -> "x" + i).toList();
    List<Expression> rates = new ArrayList<>();
    for (String own : names) {
      // Three lines for each pair, and so over 10,000 in all.
      rates.add(
          names.stream()
              .map(other -> Operator.SIN.of(Expression.of(other).minus(Expression.of(own))))
              .reduce(Expression.of(0.5), Expression::plus));
    }
    double[][] in = new double[names.size()][];
    Arrays.setAll(in, name -> new SplittableRandom(name).doubles(2).toArray());
    double[][] whole = new double[names.size()][2];
    BatchFunction.compile(rates, names).evaluate(in, whole);
    double[] flat = new double[2 * names.size()];
    Program.field(rates, names)
        .evaluate(Arrays.stream(in).flatMapToDouble(Arrays::stream).toArray(), flat);

    double[][] last = new double[1][2];
    BatchFunction.compile(rates.subList(59, 60), names).evaluate(in, last);
    assertThat(whole[59]).containsExactly(last[0]);
    assertThat(flat)
        .containsExactly(Arrays.stream(whole).flatMapToDouble(Arrays::stream).toArray());
  }

  /**
   * Away from the ends of the ring and from t, which stands last, its sites share compiled code.
   */
  @Test
  void aLongRingGivesTheBitsOfTheInterpreter() {
    Ring ring = Ring.of(Optional.of(1000), List.of("x", "y"));
    EquationReader reader = new EquationReader();
    reader.allow(List.of("x", "y", "t"), "a name");
    reader.allowNeighbours(ring);
    Map<String, String> texts = Map.of("x", "(x[1] - y[-2])*x[-1] - t", "y", "y[3]/x + 8");
    Map<String, Expression> laws = ring.writeOut(reader.read("e", new TreeMap<>(texts)));
    laws.put("t", Expression.of(1));
    List<String> names = List.copyOf(laws.keySet());
    List<Expression> rates = List.copyOf(laws.values());
    double[][] in = new double[names.size()][];
    Arrays.setAll(in, name -> new SplittableRandom(name).doubles(2).toArray());
    double[][] expected = new double[names.size()][2];
    Program.interpret(rates, names).evaluate(in, expected);

    double[][] rows = new double[names.size()][2];
    BatchFunction.compile(rates, names).evaluate(in, rows);
    double[] flat = new double[2 * names.size()];
    Program.field(rates, names)
        .evaluate(Arrays.stream(in).flatMapToDouble(Arrays::stream).toArray(), flat);

    assertThat(reader.isSound()).isTrue();
    assertThat(rows).isDeepEqualTo(expected);
    assertThat(flat).isEqualTo(Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray());
  }
}
