import java.util.stream.DoubleStream;
import org.rafda.api.Series;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

/** Learns the logistic map, and prints the error of a forecast of its next value. */
public class Next {
  public static void main(String[] args) {
    double[] x = DoubleStream.iterate(0.3, u -> 3.9 * u * (1 - u)).limit(601).toArray();
    Series past = Series.ofColumns(x).slice(0, 600);
    Model model = Rafda.create().with("learner.type", "ridge").with("learner.beta", 1e-6).fit(past);
    System.out.println(model.forecast(past, 1).value(0, 0) - x[600]);
  }
}
