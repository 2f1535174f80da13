package org.rafda.statespace.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;
import org.rafda.numerics.Dense;
import org.rafda.numerics.VectorField;

/**
 * Trees as straight-line code, in which what they have in common is computed once. Janino compiles
 * it. No text of the user's reaches the source: a name becomes its index, and a number its bits.
 */
public final class Program {
  /** HotSpot never optimises a method of over 8,000 bytes, so long code is cut between trees. */
  private static final int USUAL_METHOD = 120;

  private static final int LONGEST_METHOD = 520;

  /**
   * Compiling takes about 10 kB and 0.3 ms for each line, and HotSpot takes as long again. So a
   * longer program is interpreted, to the same bits.
   */
  private static final int MOST_COMPILED_LINES = 10_000;

  /** What a further call of a method counts as, so that all the calls fit in one method. */
  private static final int LINES_A_CALL = 3;

  /**
   * In a program that is otherwise too long, a row within so many places of a method's first output
   * is counted from there. Along a ring, one method then serves every run of sites. It runs a sixth
   * slower than with fixed places.
   */
  private static final int NEAR = 200;

  private static final int LARGEST_MULTIPLIED_POWER = 8;

  /** Where values lie: their type, their number, the declaration of a row, and its entry at p. */
  private record Layout(String type, String points, String row, String entry) {}

  private static final Layout ROWS =
      new Layout("double[][]", "out[0].length", "double[] @# = @[%s];", "@#[p]");
  private static final Layout FLAT =
      new Layout("double[]", "out.length / %s", "int @# = (%s) * n;", "@[@# + p]");

  /** A value: an operation on two earlier ones, or else the input with that index, or a number. */
  private record Value(@Nullable Operator operator, int a, int b, int input, double number) {}

  private final Map<String, Integer> inputs;
  private final List<Value> values = new ArrayList<>();
  private final Map<Value, Integer> places = new HashMap<>();
  private final List<Integer> results = new ArrayList<>();

  private Program(Map<String, Integer> inputs) {
    this.inputs = inputs;
  }

  private static Map<String, Integer> numbered(List<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      numbers.putIfAbsent(names.get(k), k);
    }
    return numbers;
  }

  /** Compiles one tree for each name to a field on the flat layout. Threads may share it. */
  public static VectorField field(List<Expression> rates, List<String> names) {
    Optional<VectorField> compiled = load(VectorField.class, FLAT, rates, names, 0);
    if (compiled.isPresent()) {
      return compiled.get();
    }
    BatchFunction interpreter = interpret(rates, names);
    return (in, out) -> {
      double[][] states = new double[names.size()][out.length / names.size()];
      double[][] found = Dense.copy(states);
      VectorField.unflatten(in, states);
      interpreter.evaluate(states, found);
      VectorField.flatten(found, out);
    };
  }

  static BatchFunction compile(List<Expression> trees, List<String> names) {
    return load(BatchFunction.class, ROWS, trees, names, 0)
        .orElseGet(() -> interpret(trees, names));
  }

  /** Returns a function that is quick to make, for trees that are met too seldom to compile. */
  public static BatchFunction interpret(List<Expression> trees, List<String> names) {
    Program program = new Program(numbered(names));
    trees.forEach(program::add);
    return program::run;
  }

  private void run(double[][] in, double[][] out) {
    double[][] rows = new double[values.size()][];
    for (int v = 0; v < rows.length; v++) {
      Value value = values.get(v);
      rows[v] = value.input >= 0 ? in[value.input] : new double[out[0].length];
      if (value.operator != null) {
        value.operator.apply(rows[value.a], rows[value.b], rows[v]);
      } else if (value.input < 0) {
        Arrays.fill(rows[v], value.number);
      }
    }
    for (int k = 0; k < results.size(); k++) {
      System.arraycopy(rows[results.get(k)], 0, out[k], 0, out[0].length);
    }
  }

  private void add(Expression tree) {
    IdentityHashMap<Expression, Integer> done = new IdentityHashMap<>();
    for (Expression part : tree.parts()) {
      done.put(part, place(part, part.arguments().stream().map(done::get).toList()));
    }
    results.add(done.get(tree));
  }

  private int place(Expression part, List<Integer> operands) {
    if (part instanceof Expression.Constant constant) {
      return place(new Value(null, 0, 0, -1, constant.value()));
    } else if (part instanceof Expression.Name name && inputs.containsKey(name.name())) {
      return place(new Value(null, 0, 0, inputs.get(name.name()), 0));
    } else if (part instanceof Operation operation) {
      double n = operation.operator() == Operator.POWER ? part.arguments().get(1).valueOr(0) : 0;
      int last = operands.get(operands.size() - 1);
      return n >= 2 && n <= LARGEST_MULTIPLIED_POWER && n == Math.rint(n)
          ? power(operands.get(0), (int) n)
          : place(new Value(operation.operator(), operands.get(0), last, -1, 0));
    }
    throw new IllegalArgumentException(part + " has no value among " + inputs.keySet());
  }

  private int place(Value value) {
    if (places.putIfAbsent(value, values.size()) == null) {
      values.add(value);
    }
    return places.getOrDefault(value, 0);
  }

  private int power(int base, int n) {
    return n == 1 ? base : place(new Value(Operator.MULTIPLY, power(base, n - 1), base, -1, 0));
  }

  private int lines() {
    return values.size() + results.size();
  }

  /** Compiles trees, unless they are too long even with a reach of {@link #NEAR}. */
  private static <T> Optional<T> load(
      Class<T> type, Layout layout, List<Expression> trees, List<String> names, int reach) {
    String parameters = layout.type + " in, " + layout.type + " out";
    Map<String, Integer> inputs = numbered(names);
    StringBuilder source = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    Map<String, Integer> methods = new HashMap<>();
    for (int next = 0, lines = 0; next < trees.size(); ) {
      int first = next;
      Program part = new Program(inputs);
      while (next < trees.size() && part.lines() < USUAL_METHOD) {
        part.add(trees.get(next++));
      }
      String loop = part.loop(layout, first, reach);
      boolean fresh = methods.putIfAbsent(loop, first) == null;
      lines += fresh ? part.lines() : LINES_A_CALL;
      if (part.lines() > LONGEST_METHOD || lines > MOST_COMPILED_LINES) {
        return reach < NEAR ? load(type, layout, trees, names, NEAR) : Optional.empty();
      } else if (fresh) {
        source.append(
            "static void part%s(%s, int n, int first) {\n%s}\n".formatted(first, parameters, loop));
      }
      String points = layout.points.formatted(trees.size());
      calls.append("part%s(in, out, %s, %s);\n".formatted(methods.get(loop), points, first));
    }
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(Program.class.getClassLoader());
    compiler.setImplementedInterfaces(new Class<?>[] {type});
    try {
      compiler.cook(source + "public void evaluate(" + parameters + ") {\n" + calls + "}\n");
      return Optional.of(type.cast(compiler.getClazz().getConstructor().newInstance()));
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot compile the equations", e);
    }
  }

  /** Returns the source that writes the results to the outputs from the first given on. */
  private String loop(Layout layout, int first, int reach) {
    StringBuilder rows = new StringBuilder();
    StringBuilder body = new StringBuilder();
    for (int v = 0; v < values.size(); v++) {
      Value value = values.get(v);
      String source = "Double.longBitsToDouble(" + Double.doubleToLongBits(value.number) + "L)";
      if (value.operator != null) {
        source = value.operator.source("v" + value.a, "v" + value.b);
      } else if (value.input >= 0) {
        rows.append(fill(layout.row, "in", v).formatted(index(value.input, first, reach)));
        source = fill(layout.entry, "in", v);
      }
      body.append("double v" + v + " = " + source + ";\n");
    }
    for (int k = 0; k < results.size(); k++) {
      rows.append(fill(layout.row, "out", k).formatted(index(first + k, first, reach)));
      body.append(fill(layout.entry, "out", k) + " = v" + results.get(k) + ";\n");
    }
    return rows + "\nfor (int p = 0; p < n; p++) {\n" + body + "}\n";
  }

  private static String index(int row, int first, int reach) {
    return Math.abs(row - first) < reach ? "first + " + (row - first) : Integer.toString(row);
  }

  private static String fill(String pattern, String array, int index) {
    return pattern.replace("@", array).replace("#", Integer.toString(index));
  }
}
