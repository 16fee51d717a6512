package dev.rsr.engine.cluster;

/** Connects the command line to a cluster. It is found by {@link java.util.ServiceLoader}. */
public interface ClusterProvider {
  /** Connects to the cluster at an address, such as a Spark master. The caller closes it. */
  Cluster connect(String master);
}
