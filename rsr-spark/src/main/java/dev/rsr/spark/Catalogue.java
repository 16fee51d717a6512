package dev.rsr.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/**
 * Tells an executor which broadcasts make up a session's current state. Spark sends a broadcast
 * only to executors that ask for its value, so one that is up to date fetches nothing.
 *
 * @param snapshot all changes up to a version that {@code recent} continues without a gap
 * @param recent the changes of the last few versions, one each, oldest first
 */
record Catalogue(String session, Broadcast<byte[]> blueprint, Entry snapshot, List<Entry> recent)
    implements Serializable {
  /** The version of a replica that has had no changes. The first snapshot is the next. */
  static final int EMPTY = 0;

  /** Changes that bring a replica to a version. */
  record Entry(int version, Broadcast<byte[]> changes) implements Serializable {}

  /** Returns what a replica at this version lacks, in order. */
  List<Entry> after(int version) {
    List<Entry> missing = new ArrayList<>();
    int reached = version;
    boolean continuous = !recent.isEmpty() && recent.getFirst().version <= version + 1;
    if (!continuous && snapshot.version > version) {
      missing.add(snapshot);
      reached = snapshot.version;
    }
    for (Entry entry : recent) {
      if (entry.version > reached) {
        missing.add(entry);
      }
    }
    return missing;
  }
}
