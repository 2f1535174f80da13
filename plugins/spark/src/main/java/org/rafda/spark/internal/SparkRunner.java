package org.rafda.spark.internal;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.plugin.Setting;
import org.rafda.api.run.Job;
import org.rafda.api.run.Runner;

/** Runs trials as Spark tasks. It uses no class of Spark's, so that it loads where Spark is not. */
public record SparkRunner(Settings settings) implements Runner {
  private static final String MASTER = "spark.master";
  private static final Pattern PROPERTY = Pattern.compile("(spark\\.[^=\\s]+)\\s*=\\s*(.*)");

  /** Where and how to run. */
  public record Settings(
      @Setting(
              help = "Spark's master URL, such as spark://host:7077; spark-submit supplies its own")
          Optional<String> master,
      @Setting(
              help = "Spark properties, each written like spark.executor.memory=8g",
              defaultValue = "[]")
          List<String> properties,
      @Setting(
              help = "Trials in one task; those of a realisation then share their truth",
              defaultValue = "1",
              min = 1)
          int trialsPerTask) {}

  @Inject
  public SparkRunner {}

  @Override
  public void check(Problem problem, Objections objections) {
    for (String property : settings.properties()) {
      if (!PROPERTY.matcher(property).matches()) {
        objections.add("properties", "'" + property + "' is not of the form spark.NAME=VALUE");
      }
    }
    if (!properties().containsKey(MASTER) && System.getProperty(MASTER) == null) {
      objections.add(
          "master",
          "is needed unless spark-submit starts the study; try spark://HOST:7077 or 'local[*]'");
    }
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public void run(Job job) {
    // Spark finds its own classes through the thread's loader, and its threads inherit ours.
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(SparkRunner.class.getClassLoader());
    try {
      new SparkStudy(job, properties(), settings.trialsPerTask()).run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private Map<String, String> properties() {
    Map<String, String> properties = new LinkedHashMap<>();
    settings.properties().stream()
        .map(PROPERTY::matcher)
        .filter(Matcher::matches)
        .forEach(property -> properties.put(property.group(1), property.group(2)));
    settings.master().ifPresent(master -> properties.put(MASTER, master));
    return properties;
  }
}
