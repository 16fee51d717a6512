package dev.rsr.spark;

import dev.rsr.engine.cluster.Job;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The driver's broadcasts of one session: the blueprint, the new references of the last few rounds,
 * and a snapshot of all before, for an executor that is new or has long been idle.
 */
final class Broadcasts {
  static final int RECENT_VERSIONS = 16;

  private final JavaSparkContext context;
  private final Job job;
  private final String session;
  private final byte[] blueprintBytes;
  private final Deque<Catalogue.Entry> recent = new ArrayDeque<>();
  private @Nullable Broadcast<byte[]> blueprint;
  private Catalogue.@Nullable Entry snapshot;
  private Job.@Nullable Changes sent;
  private int version = Catalogue.EMPTY;

  /** Throws IllegalArgumentException if the job cannot be serialised. Spark is not yet touched. */
  Broadcasts(JavaSparkContext context, Job job, String session) {
    this.context = context;
    this.job = job;
    this.session = session;
    blueprintBytes = Wire.writeUsers(job.blueprint());
  }

  /** Broadcasts what the job has learned since the last call, and frees what that outdates. */
  Catalogue publish() {
    if (blueprint == null) {
      blueprint = context.broadcast(blueprintBytes);
    }
    Job.Changes changes = job.changesSince(sent);
    if (snapshot == null) {
      snapshot = entry(++version, changes);
    } else if (changes.size() > 0) {
      recent.add(entry(++version, changes));
      if (recent.size() > RECENT_VERSIONS) {
        Catalogue.Entry oldest = recent.remove();
        oldest.changes().destroy();
        if (snapshot.version() < oldest.version()) {
          Catalogue.Entry outdated = snapshot;
          snapshot = entry(version, job.changesSince(null));
          outdated.changes().destroy();
        }
      }
    }
    sent = changes;
    return new Catalogue(session, blueprint, snapshot, List.copyOf(recent));
  }

  private Catalogue.Entry entry(int number, Job.Changes changes) {
    return new Catalogue.Entry(number, context.broadcast(Wire.write(changes)));
  }

  void destroy() {
    while (!recent.isEmpty()) {
      recent.remove().changes().destroy();
    }
    if (snapshot != null) {
      snapshot.changes().destroy();
      snapshot = null;
    }
    if (blueprint != null) {
      blueprint.destroy();
      blueprint = null;
    }
  }
}
