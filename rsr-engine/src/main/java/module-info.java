import org.jspecify.annotations.NullMarked;

/** Both stages of the RSR method, for any coherent system. */
@NullMarked
module dev.rsr.engine {
  requires static org.jspecify;
  requires transitive dev.rsr.kernels;
  requires org.apache.commons.statistics.distribution;

  exports dev.rsr.engine;
  exports dev.rsr.engine.cluster;
}
