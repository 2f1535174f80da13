package org.rafda.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkDriverExecutionException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.Job;
import org.rafda.api.run.Trial;
import scala.Function1;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** One study as one Spark application with one job, whose outcomes are stored as they arrive. */
record SparkStudy(Job job, Map<String, String> properties, int trialsPerTask) {
  void run() {
    try (JavaSparkContext spark = start()) {
      Task task = new Task(ship(spark));
      spark.sc().runJob(trials(spark).rdd(), task, this::store, ClassTag.apply(byte[][].class));
    } catch (Exception failure) {
      throw explained(failure);
    }
  }

  private JavaSparkContext start() {
    SparkConf conf = new SparkConf();
    properties.forEach(conf::set);
    conf.setIfMissing("spark.app.name", "rafda " + job.name());
    conf.setIfMissing("spark.ui.enabled", "false");
    // The limit is on the sum of all results, but none of ours stays in memory.
    conf.setIfMissing("spark.driver.maxResultSize", "0");
    String master = conf.get("spark.master");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    try {
      return new JavaSparkContext(conf);
    } catch (Exception refusal) {
      throw new InvalidInputException(
          "Spark cannot start with the master " + master + ": " + firstLine(refusal), refusal);
    }
  }

  private Broadcast<ShippedEngine> ship(JavaSparkContext spark) {
    spark.addJar(EngineJars.plugin().toUri().toString());
    List<Path> jars = EngineJars.find();
    jars.forEach(jar -> spark.addFile(jar.toUri().toString()));
    spark.addFile(job.bundle().toUri().toString());
    return spark.broadcast(new ShippedEngine(jars, job.bundle()));
  }

  private JavaRDD<int[]> trials(JavaSparkContext spark) {
    List<int[]> trials = job.trials().stream().map(SparkStudy::plain).toList();
    return spark.parallelize(trials, (trials.size() - 1) / trialsPerTask + 1);
  }

  /** An executor's class path has no {@link Trial}. */
  private static int[] plain(Trial trial) {
    return new int[] {trial.variant(), trial.realisation()};
  }

  private BoxedUnit store(Object partition, byte[][] outcomes) {
    for (byte[] outcome : outcomes) {
      job.finish(outcome);
    }
    return BoxedUnit.UNIT;
  }

  /** Unwraps what the engine threw, here or on an executor, and shortens what Spark did. */
  private static RuntimeException explained(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException invalid) {
        return invalid;
      }
    }
    if (failure instanceof SparkDriverExecutionException
        && failure.getCause() instanceof RuntimeException unstored) {
      return unstored;
    }
    if (firstLine(failure).contains("getSubject is")) { // Hadoop's login needs an older Java.
      return new InvalidInputException(
          "this Spark does not run on Java "
              + Runtime.version().feature()
              + "; set JAVA_HOME to Java 17",
          failure);
    }
    return new IllegalStateException("Spark gave up: " + firstLine(failure), failure);
  }

  private static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString());
  }

  /** Executes the trials of one partition. */
  private static final class Task implements Function1<Iterator<int[]>, byte[][]>, Serializable {
    private final Broadcast<ShippedEngine> engine;

    Task(Broadcast<ShippedEngine> engine) {
      this.engine = engine;
    }

    @Override
    public byte[][] apply(Iterator<int[]> trials) {
      List<byte[]> outcomes = new ArrayList<>();
      while (trials.hasNext()) {
        outcomes.add(engine.value().execute(trials.next(), TaskContext.get().cpus()));
      }
      return outcomes.toArray(byte[][]::new);
    }
  }
}
