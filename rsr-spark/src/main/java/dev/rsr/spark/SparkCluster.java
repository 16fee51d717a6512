package dev.rsr.spark;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.ClusterException;
import dev.rsr.engine.cluster.Job;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs an analysis on Spark's executors, with the result that local threads give.
 *
 * {@snippet :
 * Result result = Analysis.of(components, system).cluster(SparkCluster.of(context)).analyze();
 * }
 *
 * <p>The system function and any sampler must be serialisable, or a stage throws {@link
 * IllegalArgumentException} before it starts a job. Their own exceptions arrive as they do locally,
 * and are not retried. A failure of Spark itself is a {@link ClusterException}. Several analyses
 * may use one cluster at once.
 */
public final class SparkCluster implements Cluster {
  private final JavaSparkContext context;
  private final boolean ownsContext;

  SparkCluster(JavaSparkContext context, boolean ownsContext) {
    this.context = Objects.requireNonNull(context);
    this.ownsContext = ownsContext;
  }

  /** Returns the cluster behind a context, which stays the caller's to configure and to stop. */
  public static SparkCluster of(JavaSparkContext context) {
    return new SparkCluster(context, false);
  }

  @Override
  public Session open(Job job) {
    return new DriverSession(context, job);
  }

  @Override
  public void close() {
    if (ownsContext) {
      context.stop();
    }
  }
}
